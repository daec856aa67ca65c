package knn

import (
	"context"
	"math/bits"
)

// In up to planeColumns, a row has so few leaves to look at that filling a packet would take longer.
const planeColumns = 2

// takeOneByOne is Take without packets. It reorders the tree's points, and leaves their narrow copies behind.
func (r *Radius) takeOneByOne(ctx context.Context, rows []int32, tell func(taken []int32, by int32)) error {
	var room [planeColumns]float64
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		r.taken = r.taken[:0]
		r.takeAlone(append(room[:0], r.Point(r.placeOf[rows[i]])...), 0)
		tell(r.taken, rows[i])
	}
	return ctx.Err()
}

// takeAlone adds to r.taken those neighbours of a point that a node has left, first those across each cut.
func (r *Radius) takeAlone(point []float64, id int32) {
	for r.left[id] > 0 {
		if r.Nodes[id].Upper == 0 {
			r.takeFromLeaf(point, id)
			return
		}
		near, far, toCut := r.Halves(point, id)
		if toCut <= r.limit && r.left[far] > 0 && r.LeastGap(point, far) <= r.limit {
			r.takeAlone(point, far)
		}
		id = near
	}
}

// takeFromLeaf swaps the neighbours behind the points that are left in the leaf, and lowers the counts up to the root.
func (r *Radius) takeFromLeaf(point []float64, id int32) {
	from := r.Nodes[id].From
	end := from + r.left[id]
	if r.left[id] <= LeafSize {
		for near := r.Within(point, from, end, r.limit); near != 0; {
			last := from + int32(bits.Len32(near)) - 1
			near &^= 1 << (last - from)
			end--
			r.Swap(last, end)
			r.placeOf[r.Rows[last]], r.placeOf[r.Rows[end]] = last, end
		}
	} else if r.LeastGap(point, id) <= r.limit { // a larger leaf holds copies of one point
		end = from
	}
	taken := r.Rows[end : from+r.left[id]]
	r.taken = append(r.taken, taken...)
	for ; id >= 0 && len(taken) > 0; id = r.Nodes[id].Parent {
		r.left[id] -= int32(len(taken))
	}
}
