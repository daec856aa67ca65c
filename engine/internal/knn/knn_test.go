package knn

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Whole numbers make many ties and copies. Every search must find the distances that sorting them all gives.
func TestGraphHoldsTheNearest(t *testing.T) {
	const rows, k = 400, 7
	random := rand.New(rand.NewPCG(1, 2))
	var among []int
	for row := 1; row < rows; row += 2 {
		among = append(among, row)
	}
	distances := []metric.Distance{metric.Func(metric.Manhattan), metric.CityBlocks(), metric.Euclidean{}}
	for _, dims := range []int{1, 3, 6, 200} {
		columns := points.NewMatrix(dims, rows)
		for _, column := range columns {
			for row := range column {
				column[row] = float64(random.IntN(5))
			}
		}
		data, _ := points.New(columns)
		for power, distance := range distances {
			pairs := metric.Pairs{Distance: distance, Data: data}
			graph, err := New(t.Context(), pairs, power, among).Graph(t.Context(), k)
			if err != nil {
				t.Fatal(err)
			}
			checkGraph(t, graph, pairs, among, k)
		}
	}
}

func checkGraph(t *testing.T, graph [][]Neighbor, pairs metric.Pairs, among []int, k int) {
	for i, found := range graph {
		var got, want []float64
		for _, neighbor := range found {
			if int(neighbor.Index) != i && neighbor.Distance == pairs.Between(among[i], among[neighbor.Index]) {
				got = append(got, neighbor.Distance)
			}
		}
		for _, other := range among {
			want = append(want, pairs.Between(among[i], other))
		}
		if slices.Sort(want); !slices.Equal(got, want[1:k+1]) {
			t.Fatalf("%d columns, %T, row %d: got %v, want %v", pairs.Data.Dims(), pairs.Distance, among[i], found, want[1:k+1])
		}
	}
}
