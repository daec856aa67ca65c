package metric

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/internal/num"
)

// curve raises the floors of Euclidean sums by their curvature, which in many columns rules out far more than tangents.
//
// Take an origin amid the members, and let a member u have the length r. For any v of the length t,
//
//	|u - v| ≥ a - u·v/a - 2(u·v)²/(a(a+b)²), where a = √(r² + t²) and b = |r - t|.
//
// Summed over the members, that is one quadratic form in v. It bounds the sum on a small sphere, and by convexity the
// sum rises beyond the sphere at least as steeply as it does up to there.
func (f *floors) curve(ctx context.Context, origin []float64, local bool) {
	const inside = 8 // the members within the sphere, which get no floor
	radii := f.settle(origin, local)
	m, sum := float64(len(radii)), num.Sum(radii)
	t := max(num.Quantile(slices.Clone(radii), inside/m), 1e-6*sum/m, 1e6*vanishing)
	weights, scales, slope := make([]float64, len(radii)), make([]float64, len(radii)), 0.0
	for i, r := range radii {
		a := math.Sqrt(float64(r*r) + float64(t*t))
		weights[i], scales[i], slope = 1/a, math.Sqrt(2*t/a)/(a+math.Abs(r-t)), slope+t/(a+r)
	}
	forms := f.forms(ctx, origin, scales)
	for k, rise := range f.rises(origin, f.gradient(origin, weights)) {
		if i := f.open[k]; radii[i] >= t && forms != nil {
			f.of[i] = max(f.of[i], float64(sum*(1-rounding))+float64(slope*radii[i])+rise-forms[i]/radii[i])
		}
	}
}

// settle moves a point by a few of Weiszfeld's steps towards the geometric median: that of all the members or, for a
// cluster that is made of several groups, of those near it. It returns each member's distance from where it ends.
func (f *floors) settle(point []float64, local bool) (radii []float64) {
	const steps, near = 3, 128
	radii, weights := make([]float64, len(f.of)), make([]float64, len(f.of))
	for step := 0; ; step++ {
		nearestFrom(radii, Euclidean{}, f.columns, 0, [][]float64{point})
		kernel.Roots(radii)
		if step == steps {
			return radii
		}
		reach := math.Inf(1)
		if local {
			reach = num.Quantile(slices.Clone(radii), near/float64(len(radii)))
		}
		for i, r := range radii {
			switch {
			case r > reach:
				weights[i] = 0
			case step == 0: // to the mean, since a member would hold the point where it is
				weights[i] = 1
			default:
				weights[i] = 1 / (r + vanishing)
			}
		}
		num.AddScaled(point, -1/num.Sum(weights), f.gradient(point, weights))
	}
}

// forms returns Σ (scale · u·v)² for each member v, where u runs over the members, both taken from origin.
// That is v'Mv for one matrix M, or |Uv|² for its Cholesky factor U. It returns nil if there is no such factor.
func (f *floors) forms(ctx context.Context, origin, scales []float64) []float64 {
	dims, m := len(origin), len(scales)
	strips, moments, forms := kernel.NewStrips(dims), mat.NewSymDense(dims, nil), make([]float64, m)
	eachStrip := func(use func(from int)) {
		for from := 0; from < m && ctx.Err() == nil; from += kernel.StripRows {
			for j := range strips {
				copy(strips[j][:], f.columns[j][from:])
				kernel.Subtract(&strips[j], &strips[j], origin[j])
			}
			use(from)
		}
	}
	eachStrip(func(from int) {
		var scale kernel.Strip // which is 0 past the last member
		copy(scale[:], scales[from:])
		for j := dims - 1; j >= 0; j-- {
			kernel.Multiply(&strips[j], &strips[j], &scale)
			kernel.AddDots(moments.RawSymmetric().Data[j*dims:][j:dims], &strips[j], strips[j:])
		}
	})
	ridge := float64(1e-6 * moments.Trace()) // a larger M only lowers the floors
	for j := range dims {
		moments.SetSym(j, j, moments.At(j, j)+ridge)
	}
	var factor mat.Cholesky
	if !factor.Factorize(moments) {
		return nil
	}
	upper := factor.RawU().(mat.RawTriangular).RawTriangular()
	eachStrip(func(from int) {
		var sums kernel.Strip
		for j := range dims {
			kernel.AddSquare(&sums, strips[j:], upper.Data[j*upper.Stride:][j:dims])
		}
		copy(forms[from:], sums[:])
	})
	return forms
}
