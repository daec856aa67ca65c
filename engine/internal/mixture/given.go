package mixture

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// given returns the mixture with these means, and the method's variances and weights.
func (m Method) given(means [][]float64) (*clustering.Mixture, error) {
	weights, err := givenWeights(m.Weights, len(means))
	if err != nil {
		return nil, err
	}
	covariances, err := givenCovariances(m.Variances, m.Kind, len(means), len(means[0]))
	return &clustering.Mixture{
		Covariance: m.Kind, Weights: weights, Means: points.Clone(means), Covariances: covariances,
	}, err
}

// givenWeights are equal by default. Rounded ones, such as three of 0.33, are made to add up to 1.
func givenWeights(weights []float64, k int) ([]float64, error) {
	const rounding = 0.0051 // of each weight, at two decimals
	if weights == nil {
		return slices.Repeat([]float64{1 / float64(k)}, k), nil
	}
	switch sum := num.Sum(weights); {
	case len(weights) != k:
		return nil, fmt.Errorf("the start has %s and %s: give a weight for each",
			text.Count(k, "centre"), text.Count(len(weights), "weight"))
	case slices.Min(weights) > 0 && math.Abs(sum-1) <= rounding*float64(k):
		shares := make([]float64, k)
		num.AddScaled(shares, 1/sum, weights)
		return shares, nil
	}
	return nil, errors.New("the weights must be above 0 and add up to 1: write them like 0.3,0.7 or 1/3,2/3")
}

// givenCovariances takes the one reading of some groups of numbers that gives covariances of this kind.
func givenCovariances(groups [][]float64, kind clustering.Covariance, k, dims int) (found [][]float64, _ error) {
	failure := fmt.Errorf("the variances do not suit %s in %s: for each, or once for all, give a variance, "+
		"one for each column, or a matrix row by row, with semicolons between the components",
		text.Count(k, "component"), text.Count(dims, "column"))
	for _, reading := range readings(groups, k, dims) {
		covariances, err := ofKind(slices.Repeat(reading, k/len(reading)), kind, dims)
		switch {
		case err != nil:
			failure = err
		case found != nil && !slices.EqualFunc(found, covariances, slices.Equal):
			return nil, errors.New("the variances may be one for each component, or shared by all: " +
				"write out each component's whole matrix, as in '2,0,0,1;1,0,0,2'")
		default:
			found = covariances
		}
	}
	if found == nil {
		return nil, failure
	}
	return found, nil
}

// readings lists the ways to deal the groups out to k components, or to one that stands for all.
// The plainest, in which each group is a component's, comes last.
func readings(groups [][]float64, k, dims int) (all [][][]float64) {
	hasOnly := func(lengths ...int) bool {
		return !slices.ContainsFunc(groups, func(group []float64) bool { return !slices.Contains(lengths, len(group)) })
	}
	if len(groups) == 1 && hasOnly(k) {
		all = append(all, slices.Collect(slices.Chunk(groups[0], 1)))
	}
	if (len(groups) == dims || len(groups) == k*dims) && hasOnly(dims) { // each group is a row of a matrix
		all = append(all, slices.Collect(slices.Chunk(slices.Concat(groups...), dims*dims)))
	}
	if (len(groups) == 1 || len(groups) == k) && hasOnly(1, dims, dims*dims) {
		all = append(all, groups)
	}
	return all
}

// ofKind lays out each component's variance, variances or matrix as a covariance of the kind, if it is one.
func ofKind(components [][]float64, kind clustering.Covariance, dims int) ([][]float64, error) {
	covariances := points.NewMatrix(len(components), kind.Values(dims))
	for c, values := range components {
		matrix := wholeMatrix(values, dims)
		if !isPositiveDefinite(points.Clone(matrix)) {
			return nil, fmt.Errorf("component %d's variances are impossible: give ones above 0, "+
				"or a symmetric matrix that is positive definite", c+1)
		}
		suits := true
		for i, row := range matrix {
			for j, value := range row {
				if i == j || !kind.AlongAxes() {
					covariances[c][kind.Cell(dims, i, j)] = value
				} else if value != 0 {
					suits = false
				}
			}
		}
		if own := covariances[c]; !suits || kind == clustering.CovarianceTied && !slices.Equal(own, covariances[0]) ||
			kind == clustering.CovarianceSpherical && slices.Min(own) < slices.Max(own) {
			return nil, fmt.Errorf("component %d's variances are not those of %s covariance: use --covariance full",
				c+1, kind)
		}
	}
	return covariances, nil
}

// wholeMatrix takes one variance for every column, one for each, or a matrix row after row.
func wholeMatrix(values []float64, dims int) [][]float64 {
	if len(values) == dims*dims {
		return slices.Collect(slices.Chunk(values, dims))
	}
	matrix := points.NewMatrix(dims, dims)
	for i := range matrix {
		matrix[i][i] = values[i%len(values)]
	}
	return matrix
}

// isPositiveDefinite checks that a matrix is symmetric, and that every pivot of its elimination is above 0.
// It overwrites the matrix.
func isPositiveDefinite(matrix [][]float64) bool {
	const rounding = 1e-9
	for i, row := range matrix {
		if !num.Finite(row[i]) || row[i] <= 0 {
			return false
		}
		for j := i + 1; j < len(row); j++ {
			if !(math.Abs(row[j]-matrix[j][i]) <= rounding*math.Sqrt(math.Abs(row[i]*matrix[j][j]))) {
				return false
			}
			if matrix[j][i] != 0 {
				num.AddScaled(matrix[j], -matrix[j][i]/row[i], row)
			}
		}
	}
	return true
}
