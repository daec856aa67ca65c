// Package gaussian says how likely a point is under a mixture of normal distributions.
package gaussian

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/internal/num"
)

// Component is one of a mixture's distributions, in the form that its density needs.
type Component struct {
	kind clustering.Covariance
	mean []float64
	// whitening is the inverse of the covariance's Cholesky factor: each row, from kind.FirstColumn to the diagonal.
	whitening [][]float64
	// LogPeak is the log of the density at the mean.
	LogPeak   float64
	logWeight float64
	// Collapsed says that in some direction it has hardly any spread of its own.
	Collapsed bool
}

// Components prepares the densities, on up to workers goroutines.
func Components(ctx context.Context, m *clustering.Mixture, workers int) ([]Component, error) {
	components := make([]Component, len(m.Weights))
	shapes := len(components)
	if m.Covariance == clustering.CovarianceTied {
		shapes = 1
	}
	err := parallel.For(ctx, workers, shapes, func(_, c int) {
		components[c] = shape(m, c)
	})
	for c := range components {
		components[c] = components[c%shapes]
		components[c].mean, components[c].logWeight = m.Means[c], num.Log(m.Weights[c])
	}
	return components, err
}

// shape factors a covariance as L·Lᵀ, and inverts L, a row at a time.
func shape(m *clustering.Mixture, component int) Component {
	const logTwoPi, roundingShare = 1.8378770664093454836, 1e-13
	kind, covariance, dims := m.Covariance, m.Covariances[component], len(m.Means[component])
	c := Component{kind: kind, whitening: make([][]float64, dims)}
	for i := range dims {
		first, own := kind.FirstColumn(i), covariance[kind.Cell(dims, i, i)]
		factor, inverse := make([]float64, i-first), make([]float64, i-first+1)
		for j := range factor {
			factor[j] = dot(c.whitening[j], covariance[i*dims:])
		}
		// What the earlier columns leave of a variance is never less than the ridge, but among large values the ridge
		// is lost in rounding.
		least := max(m.RidgeOf(i), roundingShare*own)
		left := max(own-dot(factor, factor), least)
		inverse[i-first] = 1 / math.Sqrt(left)
		for j, value := range factor {
			value *= inverse[i-first]
			for column, earlier := range c.whitening[j] {
				inverse[column] -= float64(value * earlier)
			}
		}
		c.whitening[i] = inverse
		c.LogPeak -= float64((logTwoPi + num.Log(left)) / 2)
		var ridgeShare float64 // of the variance in this row's direction, which whitening has made 1
		for j, value := range inverse {
			ridgeShare += float64(value * m.RidgeOf(first+j) * value)
		}
		c.Collapsed = c.Collapsed || left == least || ridgeShare > 0.5
	}
	return c
}

// dot ignores what b has more than a.
func dot(a, b []float64) (sum float64) {
	for i, value := range a {
		sum += float64(value * b[i])
	}
	return sum
}

// Squared is the square of the Mahalanobis distance from the mean to a point.
func (c *Component) Squared(point []float64) (sum float64) {
	for i, row := range c.whitening {
		var z float64
		first := c.kind.FirstColumn(i)
		for j, factor := range row {
			z += float64(factor * (point[first+j] - c.mean[first+j]))
		}
		sum += float64(z * z)
	}
	return sum
}

// LogWeighted is the log of weight × density, at a point whose Squared is given.
func (c *Component) LogWeighted(squared float64) float64 {
	return c.logWeight + c.LogPeak - float64(squared/2)
}

// Normalize turns logs of weight × density into shares that add up to 1, in place. It returns the place of the
// largest, the first of equals, and the log of the sum, which is not finite if every distance overflowed.
func Normalize(values []float64) (largest int, logSum float64) {
	top := slices.Max(values)
	for c, value := range values {
		values[c] = kernel.Ratio(value - top)
	}
	largest, sum := slices.Index(values, 1), num.Sum(values)
	for c := range values {
		values[c] *= 1 / sum
	}
	return largest, top + num.Log(sum)
}
