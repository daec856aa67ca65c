package engine

import (
	"fmt"
	"math"
	"testing"
	"time"
)

// benchShapes are three cases of docs/performance.md, then many clusters and small data.
var benchShapes = []struct {
	rows, dims, k, groups int
	spread                float64
}{
	{1_000_000, 2, 16, 16, 5},
	{500_000, 8, 16, 12, 2},
	{100_000, 64, 32, 20, 0.6},
	{100_000, 2, 100, 100, 30},
	{150, 4, 3, 3, 3},
}

// benchFits times NewData and Fit together, as kstep's --timing does.
func benchFits(b *testing.B, config func(k int) Config) {
	for _, shape := range benchShapes {
		b.Run(fmt.Sprintf("%dx%d", shape.rows, shape.dims), func(b *testing.B) {
			columns := normalGroups(1, shape.rows, shape.dims, shape.groups, shape.spread)
			for b.Loop() {
				if _, err := Fit(b.Context(), dataOfColumns(b, columns...), config(shape.k)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkFiftyIterations(b *testing.B) {
	benchFits(b, func(k int) Config {
		rows := make([]int, k)
		for i := range rows {
			rows[i] = i
		}
		return Config{StartRows: rows, Stop: StopOnShift, MaxIter: 50}
	})
}

func BenchmarkGreedyStart(b *testing.B) {
	benchFits(b, func(k int) Config { return Config{K: k, Init: GreedyPlusPlus, MaxIter: 1} })
}

func BenchmarkTenStarts(b *testing.B) {
	benchFits(b, func(k int) Config { return Config{K: k, Init: GreedyPlusPlus, Starts: 10} })
}

// BenchmarkFrame times one iteration of the explorer on a million points, forwards and then backwards.
func BenchmarkFrame(b *testing.B) {
	const iterations = 40
	d := dataOfColumns(b, normalGroups(1, 1_000_000, 2, 16, 5)...)
	for _, direction := range []string{"on", "back"} {
		b.Run(direction, func(b *testing.B) {
			var slowest time.Duration
			for b.Loop() {
				b.StopTimer()
				run, err := NewRun(b.Context(), d, Config{K: 16, Stop: StopOnShift, MaxIter: iterations})
				if err != nil {
					b.Fatal(err)
				}
				first, stride := 1, 1
				if direction == "back" {
					first, stride = frameAt(b, run, math.MaxInt).Iteration-1, -1
				}
				b.StartTimer()
				for i := range iterations {
					began := time.Now()
					frameAt(b, run, run.StepOf(first+i*stride))
					slowest = max(slowest, time.Since(began))
				}
			}
			b.ReportMetric(slowest.Seconds()*1000, "ms/slowest")
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*iterations), "ms/frame")
		})
	}
}

// BenchmarkTransfers times the algorithms that go point by point.
func BenchmarkTransfers(b *testing.B) {
	for _, shape := range []struct{ rows, dims, k, groups int }{{50_000, 8, 16, 12}, {100_000, 2, 3, 1}, {5000, 200, 40, 10}, {150, 4, 3, 3}} {
		d := dataOfColumns(b, normalGroups(1, shape.rows, shape.dims, shape.groups, 2)...)
		for _, algorithm := range []Algorithm{MacQueen, HartiganWong} {
			b.Run(fmt.Sprintf("%s/%dx%d", algorithm, shape.rows, shape.dims), func(b *testing.B) {
				for b.Loop() {
					if _, err := Fit(b.Context(), d, Config{Algorithm: algorithm, K: shape.k, MaxIter: 50}); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
