package quantile

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The values are from quantile(c(7, 1, 30, 4, 4, 12), p) in R.
func TestQuantilesAreThoseOfR(t *testing.T) {
	for p, want := range map[float64]float64{0: 1, 0.01: 1.15, 0.25: 4, 0.5: 5.5, 0.99: 29.1, 1: 30} {
		if got := Of([]float64{7, 1, 30, 4, 4, 12}, p); math.Abs(got-want) > 1e-12 {
			t.Errorf("quantile %g is %g, want %g", p, got, want)
		}
	}
}

func TestSelectionAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		values, distinct := make([]float64, 1+random.IntN(200)), 1+random.IntN(300)
		for i := range values {
			values[i] = float64(random.IntN(distinct))
		}
		sorted, rank := slices.Sorted(slices.Values(values)), random.IntN(len(values))
		selectRank(values, rank)
		if want := sorted[rank]; values[rank] != want || slices.Max(values[:rank+1]) != want || slices.Min(values[rank:]) != want {
			t.Fatalf("rank %d of %v is not in its place", rank, values)
		}
	}
}
