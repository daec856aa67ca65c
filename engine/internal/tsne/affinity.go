package tsne

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/internal/num"
)

// Neighbors is how many neighbours each of so many rows needs. The perplexity, which is the number that count in
// effect, is a third of it: 30, unless the rows are few. Farther rows would have next to no affinity.
func Neighbors(rows int) int { return min(90, rows-1) }

// link joins a row to a later one.
type link struct {
	other    int32
	affinity float32
}

// affinities links the neighbours by p = (p(j|i) + p(i|j)) / 2n, which sums to 1 over all ordered pairs.
func affinities(ctx context.Context, graph [][]knn.Neighbor) ([][]link, error) {
	conditionals := make([][]float64, len(graph))
	err := parallel.For(ctx, parallel.Workers(), len(graph), func(_, i int) { conditionals[i] = conditional(graph[i]) })
	if err != nil {
		return nil, err
	}
	links := make([][]link, len(graph))
	for i, neighbors := range graph {
		for at, neighbor := range neighbors {
			first, later := min(int32(i), neighbor.Index), max(int32(i), neighbor.Index)
			links[first] = append(links[first], link{later, float32(conditionals[i][at] / float64(2*len(graph)))})
		}
	}
	for i, halves := range links {
		slices.SortFunc(halves, func(a, b link) int { return cmp.Compare(a.other, b.other) })
		for at := 1; at < len(halves); at++ {
			if halves[at].other == halves[at-1].other {
				halves[at-1].affinity += halves[at].affinity
			}
		}
		links[i] = slices.Clone(slices.CompactFunc(halves, func(a, b link) bool { return a.other == b.other }))
	}
	return links, nil
}

// conditional returns p(j|i) for the neighbours j of a row i, in proportion to exp(-β·distance²). It finds by
// bisection the β at which their entropy is the log of the perplexity.
func conditional(neighbors []knn.Neighbor) []float64 {
	const leastPerplexity, tolerance, mostTries = 2, 1e-4, 200
	// Squares are taken from the nearest's, as shares of the farthest's, so that the data's units do not matter.
	squares, p := make([]float64, len(neighbors)), make([]float64, len(neighbors))
	nearest, farthest := neighbors[0].Distance, max(neighbors[len(neighbors)-1].Distance, 1e-300)
	for j, neighbor := range neighbors {
		squares[j] = (neighbor.Distance - nearest) / farthest * ((neighbor.Distance + nearest) / farthest)
	}
	wanted := num.Log(max(float64(len(neighbors))/3, leastPerplexity))
	low, beta, high, sum := 0.0, 8.0, math.Inf(1), 0.0
	for range mostTries {
		for j, square := range squares {
			p[j] = kernel.Ratio(float64(-beta * square))
		}
		sum = num.Sum(p)
		excess := num.Log(sum) + beta*num.Dot(p, squares)/sum - wanted
		if math.Abs(excess) < tolerance {
			break
		}
		if excess > 0 {
			low = beta
		} else {
			high = beta
		}
		beta = min(2*beta, (low+high)/2)
	}
	for j := range p {
		p[j] /= sum
	}
	return p
}
