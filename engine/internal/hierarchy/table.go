package hierarchy

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// table holds the distance between every two clusters. A cluster is known by one of its rows.
//
// To spare a search of the whole table at each merge, every cluster remembers its nearest among the later ones
// (Anderberg 1973). Of equally near ones it takes the first, and keeps it until that one merges. Ties then fall as
// they do in R's hclust.
type table struct {
	rule
	clusters []int // that are left, in order
	sizes    []float64
	later    [][]float64 // later[a][b-a-1] is the distance from a to b
	nearest  []neighbour
	// toKept holds the distances from the cluster that the last merge made, and toFreed is room for another's.
	toKept, toFreed []float64
}

// neighbour is a cluster, and how far away it is.
type neighbour struct {
	cluster  int
	distance float64
}

// newTable makes a cluster of each row.
func newTable(ctx context.Context, pairs metric.Pairs, r rule, workers int) (*table, error) {
	rows := pairs.Data.Rows()
	t := &table{
		rule: r, clusters: upTo(rows), sizes: slices.Repeat([]float64{1}, rows), later: make([][]float64, rows),
		nearest: make([]neighbour, rows), toKept: make([]float64, rows), toFreed: make([]float64, rows),
	}
	entries := make([]float64, rows*(rows-1)/2)
	points.AskForHugePages(entries)
	for row := range t.later {
		t.later[row], entries = entries[:rows-row-1], entries[rows-row-1:]
	}
	return t, parallel.For(ctx, workers, rows, func(_, row int) {
		pairs.RowFrom(t.later[row], row, row+1)
		// R's hclust squares the rounded distances. Doing the same makes the same distances tie.
		if r.squared {
			for i, distance := range t.later[row] {
				t.later[row][i] = distance * distance
			}
		}
		t.findNearest(row)
	})
}

func infinities(n int) []float64 { return slices.Repeat([]float64{math.Inf(1)}, n) }

// upTo lists 0 to n-1.
func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// place is where a cluster is in t.clusters.
func (t *table) place(cluster int) int {
	place, _ := slices.BinarySearch(t.clusters, cluster)
	return place
}

// between is the entry for two different clusters.
func (t *table) between(a, b int) float64 {
	a, b = min(a, b), max(a, b)
	return t.later[a][b-a-1]
}

// height is the distance between two different clusters, unsquared.
func (t *table) height(a, b int) float64 {
	if t.squared {
		return math.Sqrt(t.between(a, b))
	}
	return t.between(a, b)
}

// read sets out[other] to the distance from a cluster to each other.
func (t *table) read(out []float64, cluster int) {
	for _, other := range t.clusters[:t.place(cluster)] {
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
func (t *table) nearestPair() (a, b int) {
	a = t.clusters[0]
	least := t.nearest[a].distance
	for _, candidate := range t.clusters[:len(t.clusters)-1] {
		if distance := t.nearest[candidate].distance; distance < least {
			a, least = candidate, distance
		}
	}
	return a, t.nearest[a].cluster
}

// merge puts one cluster into another, and works out how far each other cluster is from the two together.
func (t *table) merge(kept, freed int) clustering.Link {
	link := clustering.Link{A: kept, B: freed, Height: t.height(kept, freed)}
	t.read(t.toFreed, freed)
	t.read(t.toKept, kept)
	t.clusters = slices.Delete(t.clusters, t.place(freed), t.place(freed)+1)
	between, p, q := t.toKept[freed], t.sizes[kept], t.sizes[freed]
	for _, other := range t.clusters {
		t.toKept[other] = t.distance(t.toKept[other], t.toFreed[other], between, p, q, t.sizes[other])
	}
	for _, other := range t.clusters[:t.place(kept)] {
		t.later[other][kept-other-1] = t.toKept[other]
	}
	copy(t.later[kept], t.toKept[kept+1:])
	t.sizes[kept] += q
	return link
}

// renewNearest follows the merge of b into a.
func (t *table) renewNearest(a, b int) {
	for place, cluster := range t.clusters {
		switch nearest := t.nearest[cluster]; {
		case cluster < a && t.toKept[cluster] < nearest.distance:
			t.nearest[cluster] = neighbour{a, t.toKept[cluster]}
		case nearest.cluster == a || nearest.cluster == b:
			t.findNearest(place)
		}
	}
}
