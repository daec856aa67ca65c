// Package pca finds the principal components of data held as columns, and the principal coordinates of a table of
// distances. Its results have the same bits on every processor.
package pca

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/eigen"
)

const (
	// Up to this size, forming a matrix and solving it costs less than iterating.
	directSize = 160
)

// passesFor bounds the iterations that find count directions, so that their basis stays small. Only data without a
// leading direction needs more, and there one drawing is as good as another.
func passesFor(count int) int { return max(80/count, 5) }

// ErrOverflow is the error for values so large that the sum of their squares is not finite.
var ErrOverflow = errors.New("the values are so large that their squares overflow: give them in larger units")

// Components are the first principal components of some columns. Saved fits hold them under these names.
type Components struct {
	Mean      []float64   `json:"mean"`
	Loadings  [][]float64 `json:"loadings"`  // per component, a unit vector whose largest entry is positive
	Explained []float64   `json:"explained"` // per component, its share of the variance
}

// Fit finds count components, at most one for each column. Its time grows with the cube of the number of columns
// or, if they are fewer, of the rows.
func Fit(ctx context.Context, columns [][]float64, count int) (*Components, error) {
	data := center(columns)
	if rows := len(columns[0]); len(columns) > max(rows, directSize) && count <= rows {
		return fitWide(ctx, data, count)
	}
	pairs, total, err := data.largest(ctx, count)
	if err != nil {
		return nil, err
	}
	return newComponents(data.mean, pairs, total), nil
}

// largest returns the first eigenpairs of the scatter matrix, and its trace.
func (c centered) largest(ctx context.Context, count int) (pairs []eigen.Pair, total float64, err error) {
	scatter, err := c.scatterMatrix(ctx)
	if err != nil {
		return nil, 0, err
	}
	for j, row := range scatter {
		total += row[j]
	}
	if !(total <= math.MaxFloat64) {
		return nil, 0, ErrOverflow
	}
	pairs, err = eigen.Largest(ctx, scatter, count)
	return pairs, total, err
}

// Approximate is Fit to the precision that a drawing needs. For a few components of many columns it is much faster.
func Approximate(ctx context.Context, columns [][]float64, count int) (*Components, error) {
	if rows := len(columns[0]); len(columns) <= directSize || count <= rows && rows <= directSize {
		return Fit(ctx, columns, count)
	}
	data := center(columns)
	shares, err := data.scatterShares()
	if err != nil {
		return nil, err
	}
	pairs, err := shares.Largest(ctx, count, passesFor(count))
	return newComponents(data.mean, pairs, 1), err
}

// newComponents takes the eigenpairs of a scatter matrix whose trace is total.
func newComponents(mean []float64, pairs []eigen.Pair, total float64) *Components {
	c := &Components{Mean: mean}
	for _, pair := range pairs {
		c.Loadings = append(c.Loadings, orient(pair.Vector))
		c.Explained = append(c.Explained, max(pair.Value, 0)/max(total, math.SmallestNonzeroFloat64))
	}
	return c
}

// orient makes the largest entry of an axis positive. Of entries that differ only by rounding, the first counts.
func orient(axis []float64) []float64 {
	largest := max(slices.Max(axis), -slices.Min(axis))
	first := slices.IndexFunc(axis, func(v float64) bool { return math.Abs(v)*(1+1e-9) >= largest })
	if axis[first] < 0 {
		for j := range axis {
			axis[j] = -axis[j]
		}
	}
	return axis
}

// Score returns a point's coordinate along one component.
func (c *Components) Score(point []float64, component int) (score float64) {
	for j, loading := range c.Loadings[component] {
		score += float64((point[j] - c.Mean[j]) * loading)
	}
	return score
}

// Project returns a point's coordinate along each component.
func (c *Components) Project(point []float64) []float64 {
	scores := make([]float64, len(c.Loadings))
	for i := range scores {
		scores[i] = c.Score(point, i)
	}
	return scores
}

// Scores projects every row, with the same bits as Project, and returns a column for each component.
func (c *Components) Scores(ctx context.Context, columns [][]float64) ([][]float64, error) {
	scores := make([][]float64, len(c.Loadings))
	for i, loadings := range c.Loadings {
		sums := make([]float64, len(columns[0]))
		for j, loading := range loadings {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			mean := c.Mean[j]
			for row, value := range columns[j][:len(sums)] {
				sums[row] += float64((value - mean) * loading)
			}
		}
		scores[i] = sums
	}
	return scores, nil
}

// Restore returns the point that has these scores, and lies in the space that the components span about the mean.
func (c *Components) Restore(scores []float64) []float64 {
	point := slices.Clone(c.Mean)
	for i, loadings := range c.Loadings {
		num.AddScaled(point, scores[i], loadings)
	}
	return point
}
