package spectral

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"
)

// cholesky is an approximate factorisation of a Laplacian (Kyng and Sachdeva 2016, "Approximate Gaussian elimination
// for Laplacians"). It is about as good on a long chain as on any other graph, which is what makes the search for
// eigenvectors quick where their eigenvalues are tiny.
type cholesky struct {
	shares   []link    // from each node, in the order of elimination, to later ones: shares of its total weight
	inverses []float64 // by node: of that total, or 0 for the last node of a piece
}

// mostFill limits the factor to so many entries for each end of a link, so that memory is linear. The nodes that are
// left by then are linked so densely that their degrees alone are a fair approximation.
const mostFill = 2

// approximateCholesky eliminates the nodes, those with few edges first. Exact elimination would link all of a node's
// neighbours to each other. This links them by a random tree that has the same weights on average.
func approximateCholesky(ctx context.Context, graph [][]edge) (*cholesky, error) {
	ends, left := 0, make([]int32, len(graph))
	for node, edges := range graph {
		ends, left[node] = ends+len(edges), int32(node)
	}
	lists, counts := newLists(len(graph), 2*ends/len(graph)+8), make([]int, len(graph))
	for node, edges := range graph {
		lists[node], counts[node] = append(lists[node], edges...), len(edges)
	}
	c := &cholesky{shares: make([]link, 0, ends), inverses: make([]float64, len(graph))}
	random, places := rand.New(rand.NewPCG(1, 1)), make([]int32, len(graph))
	var sums []float32
	for few := 2; len(left) > 0 && ctx.Err() == nil; few += 1 + few/8 {
		left = slices.DeleteFunc(left, func(node int32) bool {
			if counts[node] > few {
				return false
			}
			for _, e := range lists[node] {
				counts[e.to]--
			}
			star := merge(lists[node], places)
			slices.SortFunc(star, func(a, b edge) int { return cmp.Compare(a.weight, b.weight) })
			total := float32(0)
			sums = sums[:0]
			for _, e := range star {
				total += e.weight
				sums = append(sums, total)
			}
			if total > 0 {
				c.inverses[node] = 1 / float64(total)
			}
			if len(c.shares) > mostFill*ends {
				return true
			}
			for _, e := range star {
				c.shares = append(c.shares, link{node, edge{e.to, e.weight / total}})
			}
			lists[node], places[node] = nil, -1
			// Each neighbour is linked to one of the heavier ones, which is drawn by its weight.
			for i := range len(star) - 1 {
				heavier := total - sums[i]
				drawn, _ := slices.BinarySearch(sums[i+1:len(star)-1], sums[i]+float32(random.Float32()*heavier))
				a, b, weight := star[i].to, star[i+1+drawn].to, star[i].weight*heavier/total
				lists[a], lists[b] = append(lists[a], edge{b, weight}), append(lists[b], edge{a, weight})
				counts[a]++
				counts[b]++
			}
			return true
		})
	}
	return c, ctx.Err()
}

// solve replaces b, which sums to 0 on each piece, by roughly an x for which Lx = b.
func (c *cholesky) solve(b []float64) {
	for _, l := range c.shares {
		b[l.to] += float64(float64(l.weight) * b[l.from])
	}
	for node, inverse := range c.inverses {
		b[node] *= inverse
	}
	for i := len(c.shares) - 1; i >= 0; i-- {
		l := &c.shares[i]
		b[l.from] += float64(float64(l.weight) * b[l.to])
	}
}
