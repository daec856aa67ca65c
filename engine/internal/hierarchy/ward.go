package hierarchy

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// wardChain is Ward's linkage on Euclidean distances without the table, at squared heights and in no order.
// It goes from a cluster to its nearest, and to that one's nearest, until two are each other's nearest. No other
// merge can come between those two, so they can merge at once (Murtagh 1983, the nearest-neighbour chain).
func wardChain(ctx context.Context, data *points.Set, meter *parallel.Meter) ([]clustering.Link, error) {
	c := newCentroids(data)
	links, heights := make([]clustering.Link, 0, data.Rows()-1), make([]float64, data.Rows())
	var chain []neighbour // each with its distance from the one before
	for len(links) < cap(links) && ctx.Err() == nil {
		if len(chain) == 0 {
			chain = append(chain, neighbour{c.first(), math.Inf(1)})
		}
		last := chain[len(chain)-1]
		c.chained[last.cluster] = true
		if next := c.nearerThan(last); next != last {
			chain = append(chain, next)
			continue
		}
		a, b := chain[len(chain)-2].cluster, last.cluster
		chain = chain[:len(chain)-2]
		c.chained[a] = false
		c.merge(a, b)
		heights[a] = max(last.distance, heights[a], heights[b]) // rounding must not put a merge below its parts
		links = append(links, clustering.Link{A: a, B: b, Height: heights[a]})
		meter.Reach(share(data.Rows()-len(links), data.Rows()))
	}
	return links, ctx.Err()
}

// wardWeight turns the squared distance between two centroids into twice what merging adds to the within SS.
func wardWeight(sizeA, sizeB float64) float64 { return 2 * sizeA * sizeB / (sizeA + sizeB) }
