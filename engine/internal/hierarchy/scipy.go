package hierarchy

import (
	"container/heap"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// This file has the three algorithms of Müllner (2011, "Modern hierarchical, agglomerative clustering algorithms"),
// which SciPy and scikit-learn use. They make the merges of agglomerate, but take other pairs where distances tie.

// scipyFormulas stand in for the rules on squares. SciPy takes a root after each merge, and so rounds otherwise.
var scipyFormulas = map[Linkage]formula{
	Ward: func(pr, qr, pq, p, q, r float64) float64 {
		t := 1 / (p + q + r)
		return math.Sqrt(float64((p+r)*t*pr*pr) + float64((q+r)*t*qr*qr) - float64(r*t*pq*pq))
	},
	Centroid: func(pr, qr, pq, p, q, _ float64) float64 {
		return math.Sqrt((float64(p*pr*pr) + float64(q*qr*qr) - p*q*pq*pq/(p+q)) / (p + q))
	},
	Median: func(pr, qr, pq, _, _, _ float64) float64 {
		return math.Sqrt(float64((float64(pr*pr)+float64(qr*qr))/2) - float64(pq*pq/4))
	},
}

// primInOrder is single linkage. It grows the minimum spanning tree from the first row, by the first of the nearest.
func primInOrder(ctx context.Context, pairs metric.Pairs, meter *parallel.Meter) ([]clustering.Link, error) {
	rows := pairs.Data.Rows()
	var links []clustering.Link
	left, fromTree, fromLatest := upTo(rows)[1:], infinities(rows), make([]float64, rows)
	for latest := 0; len(left) > 0 && ctx.Err() == nil; {
		pairs.Row(fromLatest, latest)
		nearest, least := 0, math.Inf(1)
		for place, row := range left {
			if fromTree[row] = min(fromTree[row], fromLatest[row]); fromTree[row] < least {
				nearest, least = place, fromTree[row]
			}
		}
		links = append(links, clustering.Link{A: latest, B: left[nearest], Height: least})
		latest = left[nearest]
		left = slices.Delete(left, nearest, nearest+1)
		meter.Reach(share(len(left), rows))
	}
	return lowestFirst(links), ctx.Err()
}

// followChain is the nearest-neighbour chain, as wardChain describes it, on the table.
func followChain(ctx context.Context, t *table, meter *parallel.Meter) ([]clustering.Link, error) {
	var links []clustering.Link
	var chain []int
	for len(t.clusters) > 1 && ctx.Err() == nil {
		if len(chain) == 0 {
			chain = append(chain, t.clusters[0])
		}
		last := chain[len(chain)-1]
		t.read(t.toKept, last)
		t.toKept[last] = math.Inf(1)
		nearest := chain[max(len(chain)-2, 0)] // the one before wins a tie, or the chain might never end
		least := t.toKept[nearest]
		for _, other := range t.clusters {
			if t.toKept[other] < least {
				nearest, least = other, t.toKept[other]
			}
		}
		switch {
		case nearest == last:
			return nil, errOverflow
		case len(chain) == 1 || nearest != chain[len(chain)-2]:
			chain = append(chain, nearest)
		default:
			chain, links = chain[:len(chain)-2], append(links, t.merge(max(last, nearest), min(last, nearest)))
			meter.Reach(share(len(t.clusters), len(t.sizes)))
		}
	}
	return lowestFirst(links), ctx.Err()
}

// followQueue is for the linkages under which a merge can bring a cluster nearer, so that a chain would go wrong. Each
// cluster's nearest is only a lower bound here, which is made exact when it comes to the head of a queue.
func followQueue(ctx context.Context, t *table, meter *parallel.Meter) ([]clustering.Link, error) {
	var links []clustering.Link
	q := &queue{nearest: t.nearest, clusters: upTo(len(t.sizes) - 1), places: upTo(len(t.sizes) - 1)}
	heap.Init(q)
	renew := func(cluster int) {
		t.findNearest(t.place(cluster))
		heap.Fix(q, q.places[cluster])
	}
	for len(t.clusters) > 1 && ctx.Err() == nil {
		a := q.clusters[0]
		b := t.nearest[a].cluster
		if t.nearest[a].distance < t.between(a, b) {
			renew(a)
			continue
		}
		heap.Pop(q)
		links = append(links, t.merge(b, a))
		for _, other := range t.clusters[:t.place(b)] {
			if t.toKept[other] < t.nearest[other].distance {
				t.nearest[other] = neighbour{b, t.toKept[other]}
				heap.Fix(q, q.places[other])
			} else if t.nearest[other].cluster == a {
				t.nearest[other].cluster = b
			}
		}
		if b < len(q.places) {
			renew(b)
		}
		meter.Reach(share(len(t.clusters), len(t.sizes)))
	}
	return links, ctx.Err()
}

// queue is a heap of clusters, by the distance to their nearest.
type queue struct {
	clusters []int
	places   []int       // by cluster
	nearest  []neighbour // by cluster
}

func (q *queue) Len() int { return len(q.clusters) }

func (q *queue) Less(i, j int) bool {
	return q.nearest[q.clusters[i]].distance < q.nearest[q.clusters[j]].distance
}

func (q *queue) Swap(i, j int) {
	q.clusters[i], q.clusters[j] = q.clusters[j], q.clusters[i]
	q.places[q.clusters[i]], q.places[q.clusters[j]] = i, j
}

func (*queue) Push(any) { panic("no cluster joins the queue later") }

func (q *queue) Pop() any {
	q.clusters = q.clusters[:len(q.clusters)-1]
	return nil
}
