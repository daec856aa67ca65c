package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestRootsAndAddChange(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for n := range 70 {
			sums, squares := randomMatrix(r, 1, n+1)[0], make([]float64, n+1)
			for i := range squares {
				squares[i] = []float64{0, 1e-320, 1, 1, 1, 1e300}[r.IntN(6)] * r.Float64()
			}
			from, to := r.Float64(), []float64{r.Float64(), math.Inf(1)}[n%2]
			wantRoots, wantSums := slices.Clone(squares), slices.Clone(sums) // the last of each must stay as it is
			for i := range n {
				wantRoots[i] = math.Sqrt(squares[i])
				wantSums[i] += min(wantRoots[i], to) - min(wantRoots[i], from)
			}
			f.roots(squares[:n])
			f.addChange(sums[:n], squares[:n], from, to)
			if !slices.Equal(squares, wantRoots) || !slices.Equal(sums, wantSums) {
				t.Fatalf("%d values: roots %v and sums %v, want %v and %v", n, squares, sums, wantRoots, wantSums)
			}
		}
	})
}

func TestAddDifferences(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for n := range 70 {
			m := randomMatrix(r, 4, n+1)
			sums, gaps, values, marks, own, gap := m[0], m[1], m[2], m[3], r.Float64(), []float64{0.5, math.NaN()}[n%2]
			wantSums, wantGaps := slices.Clone(sums), slices.Clone(gaps) // the last of each must stay as it is
			for i := range n {
				if r.IntN(3) == 0 {
					marks[i] = gap
				}
				if marks[i] == 0.5 {
					wantGaps[i]++
				} else {
					wantSums[i] += math.Abs(values[i] - own)
				}
			}
			f.addDifferences(sums[:n], gaps, values, marks, own, gap)
			if !slices.Equal(sums, wantSums) || !slices.Equal(gaps, wantGaps) {
				t.Fatalf("%d values: sums %v and gaps %v, want %v and %v", n, sums, gaps, wantSums, wantGaps)
			}
		}
	})
}
