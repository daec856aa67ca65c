package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// eighths returns values from -1 to 3, of which many are equal and a few are NaN.
func eighths(r *rand.Rand, n int) []float32 {
	values := make([]float32, n)
	for i := range values {
		if values[i] = float32(r.IntN(32))/8 - 1; r.IntN(12) == 0 {
			values[i] = float32(math.NaN())
		}
	}
	return values
}

// renewed is what Rivals makes of the bound for centre c.
func renewed(bound, step float32, m *Measures, c int) float32 {
	if m != nil {
		if square := m.Square + m.Squares[c] - (m.Products[c]+m.Slack)*m.Scale*m.Scales[c]; square >= 0 {
			bound = max(bound, float32(math.Sqrt(float64(square))))
		}
	}
	return float32(bound*(1-0x1p-22)) - step
}

func TestRivalsAreTheCentersWhoseBoundReachesTheUpperOne(t *testing.T) {
	same := func(a, b float32) bool { return a == b || math.IsNaN(float64(a)) && math.IsNaN(float64(b)) }
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for k := f.dotLanes(); k < 200; k += f.dotLanes() {
			measures := &Measures{eighths(r, k), eighths(r, k), eighths(r, k), 0.5, 2, 0.25}
			for _, m := range []*Measures{nil, measures} {
				lower, steps, upper := eighths(r, k), eighths(r, k), float32(r.IntN(3))
				wantLower, want, wantCount := slices.Clone(lower), make([]uint64, (k+63)/64), 0
				for c := range k {
					if wantLower[c] = renewed(lower[c], steps[c], m, c); wantLower[c] <= upper {
						want[c/64] |= 1 << (c % 64)
						wantCount++
					}
				}
				got := slices.Repeat([]uint64{math.MaxUint64}, len(want))
				count := f.rivals(got, lower, steps, upper, m)
				if count != wantCount || !slices.Equal(got, want) || !slices.EqualFunc(lower, wantLower, same) {
					t.Fatalf("k = %d: %d rivals %x with bounds %v, want %x with %v", k, count, got, lower, want, wantLower)
				}
			}
		}
	})
}
