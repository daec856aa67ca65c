package knn

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// In up to fewColumns, a query finds its nearest points in so few leaves that it is quicker without a packet.
const fewColumns = 5

// nearest keeps the nearest of the rows that it is offered, in a heap whose top is the farthest of them.
// Of equally near rows, it keeps those that came first.
type nearest []Neighbor

// newNearests returns so many empty heaps of k rows each.
func newNearests(count, k int) []nearest {
	return slices.Collect(slices.Chunk(slices.Repeat(nearest{{Distance: math.Inf(1)}}, count*k), k))
}

// bound is how near a row has to be to get in.
func (h nearest) bound() float64 { return h[0].Distance }

// replaceFarthest takes in a row that is within the bound.
func (h nearest) replaceFarthest(row int32, distance float64) {
	at := 0
	for child := 1; child < len(h); child = 2*at + 1 {
		if child+1 < len(h) && h[child+1].Distance > h[child].Distance {
			child++
		}
		if h[child].Distance <= distance {
			break
		}
		h[at], at = h[child], child
	}
	h[at] = Neighbor{row, distance}
}

// sorted puts the nearest first, after which h is no heap.
func (h nearest) sorted() []Neighbor {
	slices.SortFunc(h, func(a, b Neighbor) int {
		return cmp.Or(cmp.Compare(a.Distance, b.Distance), cmp.Compare(a.Index, b.Index))
	})
	return h
}

// Nth returns the n-th least of some gaps.
func Nth(gaps []float64, n int) float64 {
	found := newNearests(1, n)[0]
	found.offer(gaps, 0)
	return found.bound()
}

// offer takes in what it can of the gaps to the rows that begin at from.
func (h nearest) offer(gaps []float64, from int) {
	for i, gap := range gaps {
		if gap < h.bound() {
			h.replaceFarthest(int32(from+i), gap)
		}
	}
}

// NthGaps returns the gap from each of some rows to its n-th nearest point, in no particular order.
func (x *Index) NthGaps(ctx context.Context, rows []int, n int, report parallel.Progress) ([]float64, error) {
	places, gaps := make([]int32, len(rows)), make([]float64, len(rows))
	for i, row := range rows {
		places[i] = x.placeOf[row]
	}
	slices.Sort(places)
	return gaps, x.inPackets(ctx, places, math.Inf(1), report, func(p *packet, some []int32) {
		found := newNearests(len(some), n)
		x.nearest(found, p.queries[:len(some)])
		first, _ := slices.BinarySearch(places, some[0])
		for lane, heap := range found {
			gaps[first+lane] = heap.bound()
		}
	})
}

// nearest fills an empty heap for each query, of which there are at most a packet.
func (x *Index) nearest(found []nearest, queries [][]float64) {
	if x.dims <= fewColumns {
		for i, query := range queries {
			x.search(found[i], query, 0)
		}
		return
	}
	p := x.newPacket()
	for lane, query := range queries {
		p.set(lane, query, math.Inf(1))
	}
	p.meet = func(place int32, lanes uint32) {
		for lane := range eachLane(lanes) {
			heap := found[lane]
			if gap := p.gap(p.queries[lane], place); gap < heap.bound() {
				heap.replaceFarthest(p.Rows[place], gap)
				p.setLimit(lane, math.Nextafter(heap.bound(), -1))
			}
		}
	}
	p.walk(0, p.open)
}

// search offers the gaps from a point to those in a node, and skips the boxes that are too far away to matter.
func (t *Tree) search(found nearest, point []float64, id int32) {
	node := t.Nodes[id]
	if node.Upper == 0 {
		// A leaf of more than LeafSize holds copies of one point, of which no more are needed than can be kept.
		end := min(int(node.To), int(node.From)+max(LeafSize, len(found)))
		if t.dims == 2 && t.squared { // the commonest case is far quicker without the loop in gap
			for place, x, y := int(node.From), point[0], point[1]; place < end; place++ {
				across, up := t.points[2*place]-x, t.points[2*place+1]-y
				if gap := float64(across*across) + float64(up*up); gap < found.bound() {
					found.replaceFarthest(t.Rows[place], gap)
				}
			}
			return
		}
		for place := node.From; place < int32(end); place++ {
			if gap := t.gap(point, place); gap < found.bound() {
				found.replaceFarthest(t.Rows[place], gap)
			}
		}
		return
	}
	near, far, _ := t.Halves(point, id)
	for _, half := range [...]int32{near, far} {
		if t.LeastGap(point, half) < found.bound() {
			t.search(found, point, half)
		}
	}
}
