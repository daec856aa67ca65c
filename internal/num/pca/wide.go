package pca

import (
	"context"
	"math"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/eigen"
)

// fitWide is Fit for fewer rows than columns. XXᵀ has the eigenvalues of XᵀX, and is far smaller; each of its
// eigenvectors u gives the component Xᵀu.
func fitWide(ctx context.Context, data centered, count int) (*Components, error) {
	rows := make([][]float64, len(data.columns[0]))
	for i := range rows {
		for j, values := range data.columns {
			rows[i] = append(rows[i], values[i]-data.mean[j])
		}
	}
	// The scatter matrix of the rows, taken as columns about a mean of zero, is XXᵀ.
	pairs, total, err := centered{rows, make([]float64, len(rows))}.largest(ctx, count)
	if err != nil {
		return nil, err
	}
	for i, pair := range pairs {
		axis := make([]float64, len(data.columns))
		for row, weight := range pair.Vector {
			num.AddScaled(axis, weight, rows[row])
		}
		// Where the rows span no further direction, what is left is rounding, and any direction will do.
		for j := 0; !orthonormalize(axis, pairs[:i]); j++ {
			clear(axis)
			axis[j] = 1
		}
		pairs[i].Vector = axis
	}
	return newComponents(data.mean, pairs, total), ctx.Err()
}

// orthonormalize takes the earlier directions out of an axis, and scales it to length 1. It reports false if too
// little of the axis is left to trust.
func orthonormalize(axis []float64, earlier []eigen.Pair) bool {
	const leastShare = 1e-6
	before := num.Dot(axis, axis)
	for _, pair := range earlier {
		num.AddScaled(axis, -num.Dot(axis, pair.Vector), pair.Vector)
	}
	after := num.Dot(axis, axis)
	length := math.Sqrt(after)
	for j := range axis {
		axis[j] /= length
	}
	return after > leastShare*before
}
