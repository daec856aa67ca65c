package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// longestVector has nearly the length ShortLength. Every value lies just under a half, so that rounding errors pile up.
func longestVector(r *rand.Rand, dims int) []float32 {
	values, spike := make([]float32, dims), r.IntN(3) == 0
	sign := float32(1 - 2*r.IntN(2))
	for j := range values {
		if values[j] = sign * 0.499; !spike {
			values[j] += sign * float32(int(ShortLength/math.Sqrt(float64(dims)))-1)
		}
	}
	if spike {
		values[r.IntN(dims)] = sign * (ShortLength - 1)
	}
	return values
}

func TestShortDotsAreExactAndWithinTheirError(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		if f.dotLanes() < 8 {
			t.Skip("this form has no short products")
		}
		for dims := 2 * DotStep; dims < 1600; dims += 2 * DotStep {
			var vectors, short [DotPoints + DotCenters][]float32
			for i := range vectors {
				vectors[i], short[i] = longestVector(r, dims), make([]float32, dims/2)
				Shorten(short[i], vectors[i], 1)
			}
			var got Products
			f.dots(&got, (*[DotPoints][]float32)(short[:]), (*[DotCenters][]float32)(short[DotPoints:]), short[0], true)
			for p, point := range vectors[:DotPoints] {
				for c, center := range vectors[DotPoints:] {
					var exact, rounded float64
					for j := range point {
						exact += float64(point[j]) * float64(center[j])
						rounded += math.Round(float64(point[j])) * math.Round(float64(center[j]))
					}
					if got[p][c] != float32(rounded) || math.Abs(float64(got[p][c])-exact) > float64(ShortError(dims)) {
						t.Fatalf("%d columns: point %d by centre %d is %v, want %v, near %v", dims, p, c, got[p][c], rounded, exact)
					}
				}
			}
		}
	})
}
