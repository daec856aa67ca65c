package num

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The values are from quantile(c(7, 1, 30, 4, 4, 12), p) in R.
func TestQuantilesAreThoseOfR(t *testing.T) {
	for p, want := range map[float64]float64{0: 1, 0.01: 1.15, 0.25: 4, 0.5: 5.5, 0.99: 29.1, 1: 30} {
		if got := Quantile([]float64{7, 1, 30, 4, 4, 12}, p); math.Abs(got-want) > 1e-12 {
			t.Errorf("quantile %g is %g, want %g", p, got, want)
		}
	}
}

func TestQuantilesAreThoseOfTheSortedValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		n, distinct := 1+4*random.IntN(1200), 1+random.IntN(1<<random.IntN(20))
		values := make([]float64, n)
		for i := range values {
			values[i] = float64(random.IntN(distinct))
		}
		sorted := slices.Sorted(slices.Values(values))
		if got, want := Quantiles(values, 0, 0.25, 0.5, 1), []float64{sorted[0], sorted[n/4], sorted[n/2], sorted[n-1]}; !slices.Equal(got, want) {
			t.Fatalf("of %d values below %d: got %v, want %v", n, distinct, got, want)
		}
	}
}
