package hierarchy

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// table holds the distance between every two clusters. A cluster is known by its first row.
//
// To spare a search of the whole table at each merge, every cluster remembers its nearest among the later ones
// (Anderberg 1973). Of equally near ones it takes the first, and keeps it until that one merges. Ties then fall as
// they do in R's hclust.
type table struct {
	clusters []int // that are left, in order
	sizes    []float64
	later    [][]float64 // later[a][b-a-1] is the distance from a to b
	nearest  []neighbour
}

// neighbour is a cluster, and how far away it is.
type neighbour struct {
	cluster  int
	distance float64
}

// newTable makes a cluster of each row.
func newTable(ctx context.Context, pairs metric.Pairs, squared bool, workers int) (*table, error) {
	rows := pairs.Data.Rows()
	t := &table{clusters: make([]int, rows), sizes: make([]float64, rows), later: make([][]float64, rows), nearest: make([]neighbour, rows)}
	for row := range rows {
		t.clusters[row], t.sizes[row] = row, 1
	}
	return t, parallel.For(ctx, workers, rows, func(_, row int) {
		t.later[row] = laterDistances(pairs, row)
		// R's hclust squares the rounded distances. Doing the same makes the same distances tie.
		if squared {
			for i, distance := range t.later[row] {
				t.later[row][i] = distance * distance
			}
		}
		t.findNearest(row)
	})
}

// laterDistances measures a row against those after it.
func laterDistances(pairs metric.Pairs, row int) []float64 {
	data := pairs.Data
	if data.Given != nil {
		return slices.Clone(data.Given[row][row+1:])
	}
	distances := infinities(data.Rows() - row - 1)
	pairs.Distance.Nearer(distances, distances, data.Columns, row+1, data.Row(row))
	for i, squared := range distances {
		distances[i] = math.Sqrt(squared)
	}
	return distances
}

func infinities(n int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, n) }

// read sets out[other] to the distance from a cluster to each other.
func (t *table) read(out []float64, cluster int) {
	place, _ := slices.BinarySearch(t.clusters, cluster)
	for _, other := range t.clusters[:place] {
		out[other] = t.later[other][cluster-other-1]
	}
	copy(out[cluster+1:], t.later[cluster])
}

// findNearest renews the neighbour of the cluster at a place in t.clusters. The last has none.
func (t *table) findNearest(place int) {
	a := t.clusters[place]
	best, distances := neighbour{}, t.later[a]
	for i, b := range t.clusters[place+1:] {
		if distance := distances[b-a-1]; i == 0 || distance < best.distance {
			best = neighbour{b, distance}
		}
	}
	t.nearest[a] = best
}

// nearestPair returns a before b.
func (t *table) nearestPair() (a, b int, distance float64) {
	a = t.clusters[0]
	for _, candidate := range t.clusters[:len(t.clusters)-1] {
		if t.nearest[candidate].distance < t.nearest[a].distance {
			a = candidate
		}
	}
	return a, t.nearest[a].cluster, t.nearest[a].distance
}

// merge puts b into a, given how far each other cluster is from the two together.
func (t *table) merge(a, b int, distances []float64) {
	place, _ := slices.BinarySearch(t.clusters, b)
	t.clusters = slices.Delete(t.clusters, place, place+1)
	place, _ = slices.BinarySearch(t.clusters, a)
	for _, other := range t.clusters[:place] {
		t.later[other][a-other-1] = distances[other]
		if distances[other] < t.nearest[other].distance { // a merge can bring a cluster nearer only by rounding
			t.nearest[other] = neighbour{a, distances[other]}
		}
	}
	copy(t.later[a], distances[a+1:])
	t.sizes[a] += t.sizes[b]
	for place, cluster := range t.clusters {
		if nearest := t.nearest[cluster].cluster; nearest == a || nearest == b {
			t.findNearest(place)
		}
	}
}
