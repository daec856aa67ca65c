package exact

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func within(sorted []float64) float64 {
	mean, sum := 0.0, 0.0
	for _, v := range sorted {
		mean += (v - sorted[0]) / float64(len(sorted))
	}
	for _, v := range sorted {
		sum += (v - sorted[0] - mean) * (v - sorted[0] - mean)
	}
	return sum
}

// leastWithin tries every start for every last cluster.
func leastWithin(sorted []float64, k int) float64 {
	best := slices.Repeat([]float64{math.Inf(1)}, len(sorted)+1)
	best[0] = 0
	for range k {
		for end := len(sorted); end > 0; end-- {
			for start := range end {
				best[end] = min(best[end], best[start]+within(sorted[start:end]))
			}
		}
	}
	return best[len(sorted)]
}

func TestLowestAgreesWithThePlainProgramme(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	shapes := map[string]func() float64{
		"normal":       random.NormFloat64,
		"duplicates":   func() float64 { return float64(random.IntN(12)) / 10 },
		"large offset": func() float64 { return 1.7e12 + float64(random.IntN(200)) },
		"far groups":   func() float64 { return float64(random.IntN(3))*1e13 + random.NormFloat64() },
		"skewed":       func() float64 { return math.Exp(10 * random.NormFloat64()) },
		"tiny":         func() float64 { return 1e-100 * random.Float64() },
	}
	for _, name := range slices.Sorted(maps.Keys(shapes)) {
		for range 80 {
			column := make([]float64, 1+random.IntN(70))
			for i := range column {
				column[i] = shapes[name]()
			}
			sorted := slices.Sorted(slices.Values(column))
			k := 1 + random.IntN(min(9, len(slices.Compact(slices.Clone(sorted)))))
			lowest, err := lowestValues(t.Context(), column, k, func(int) {})
			if err != nil {
				t.Fatal(err)
			}
			got, end := 0.0, len(sorted)
			for _, value := range slices.Backward(lowest) {
				start := slices.Index(sorted, value)
				got, end = got+within(sorted[start:end]), start
			}
			if want := leastWithin(sorted, k); end != 0 || math.Abs(got-want) > 1e-11*want+1e-300 {
				t.Fatalf("%s, k = %d, %v: within SS %g, want %g", name, k, sorted, got, want)
			}
		}
	}
}

func TestLowestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	layers := 0
	_, err := lowestValues(ctx, []float64{1, 2, 3, 4, 5, 6}, 5, func(int) { layers++; cancel() })
	if !errors.Is(err, context.Canceled) || layers != 1 {
		t.Errorf("got %v after %d layers, want cancellation after 1", err, layers)
	}
}

func BenchmarkMillionValues(b *testing.B) {
	random := rand.New(rand.NewPCG(5, 6))
	column := make([]float64, 1_000_000)
	for i := range column {
		column[i] = random.NormFloat64()
	}
	for _, k := range []int{3, 10, 50} {
		b.Run(fmt.Sprint("k=", k), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := lowestValues(b.Context(), column, k, func(int) {}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
