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
