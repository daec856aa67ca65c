package eigen

import (
	"context"
	"math"

	"github.com/kstep/kstep/internal/num"
)

// reflection is I - vvᵀ, where v has length √2 and covers the last coordinates.
type reflection []float64

func (v reflection) apply(x []float64) {
	x = x[len(x)-len(v):]
	num.AddScaled(x, -dot(v, x), v)
}

// tridiagonalize clears each row beyond the entry beside the diagonal, with Householder's reflections.
// They are kept where those entries were.
func tridiagonalize(ctx context.Context, matrix [][]float64) (tridiagonal, []reflection, error) {
	var t tridiagonal
	var reflections []reflection
	for i, row := range matrix {
		if err := ctx.Err(); err != nil {
			return t, nil, err
		}
		t.diagonal = append(t.diagonal, row[i])
		v := row[i+1:]
		if len(v) == 0 {
			break
		}
		if math.Sqrt(dot(v[1:], v[1:])) < negligible {
			t.beside = append(t.beside, v[0])
			continue
		}
		length := math.Copysign(math.Sqrt(dot(v, v)), v[0])
		v[0] += length
		scale := math.Sqrt(length * v[0])
		for j := range v {
			v[j] /= scale
		}
		reflection(v).applyToBothSides(matrix[i+1:])
		t.beside, reflections = append(t.beside, -length), append(reflections, v)
	}
	return t, reflections, nil
}

// applyToBothSides turns the last rows, A, into A - vwᵀ - wvᵀ, where w = Av - (vᵀAv/2)v.
func (v reflection) applyToBothSides(rows [][]float64) {
	upper := func(i int) []float64 { return rows[i][len(rows[i])-len(v)+i:] }
	w := make([]float64, len(v))
	for i := range v {
		w[i] += dot(upper(i), v[i:])
		num.AddScaled(w[i+1:], v[i], upper(i)[1:])
	}
	num.AddScaled(w, -dot(v, w)/2, v)
	for i := range v {
		num.AddScaled(upper(i), -v[i], w[i:])
		num.AddScaled(upper(i), -w[i], v[i:])
	}
}

// dot sums in order, unlike num.Dot, because fitted components depend on the last bit.
func dot(a, b []float64) (sum float64) {
	for i, value := range b[:len(a)] {
		sum += float64(a[i] * value)
	}
	return sum
}
