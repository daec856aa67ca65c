package engine_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kstep/kstep/engine"
)

// BenchmarkSpectral fits 10,000 rows whose graph is in one piece, with scikit-learn's ten starts.
func BenchmarkSpectral(b *testing.B) {
	const rows = 10_000
	blobs := func(spread float64) func(*rand.Rand, int, int) float64 {
		return func(r *rand.Rand, row, column int) float64 {
			return 10*math.Sin(float64((row%5+1)*(column+2))) + spread*r.NormFloat64()
		}
	}
	for _, c := range []struct {
		name    string
		dims, k int
		value   func(r *rand.Rand, row, column int) float64
	}{
		{"ring", 2, 3, func(_ *rand.Rand, row, column int) float64 {
			return math.Sin(2*math.Pi*float64(row)/rows + float64(column)*math.Pi/2)
		}},
		{"blobs/2", 2, 5, blobs(2)}, {"blobs/10", 10, 5, blobs(5)}, {"blobs/50", 50, 5, blobs(12)},
	} {
		random, columns := rand.New(rand.NewPCG(1, 1)), make([][]float64, c.dims)
		for i := range rows * c.dims {
			columns[i%c.dims] = append(columns[i%c.dims], c.value(random, i/c.dims, i%c.dims))
		}
		config := engine.Config{Method: engine.Spectral, K: c.k, Init: engine.GreedyPlusPlus, Starts: 10}
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				data, _ := engine.NewData(columns) // anew, since it remembers its graph
				if r, err := engine.Fit(b.Context(), data, config); err != nil || len(r.Embedding.Pieces) > 1 {
					b.Fatalf("the graph is in pieces, or the fit failed: %v", err)
				}
			}
		})
	}
}
