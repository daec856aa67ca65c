package knn

import (
	"context"
	"math/bits"
)

// In up to planeColumns, a row has so few leaves to look at that filling a packet would take longer.
const planeColumns = 2

// takeOneByOne is Take without packets. It reorders the tree's points, and leaves their narrow copies behind.
func (t *Taker) takeOneByOne(ctx context.Context, rows []int32, tell func(taken []int32, by int32)) error {
	var room [planeColumns]float64
	for i := 0; i < len(rows) && ctx.Err() == nil; i++ {
		t.taken = t.taken[:0]
		t.takeAlone(append(room[:0], t.Point(t.placeOf[rows[i]])...), 0)
		tell(t.taken, rows[i])
	}
	return ctx.Err()
}

// takeAlone adds to t.taken those neighbours of a point that a node has left, first those across each cut.
func (t *Taker) takeAlone(point []float64, id int32) {
	for t.left[id] > 0 {
		if t.Nodes[id].Upper == 0 {
			t.takeFromLeaf(point, id)
			return
		}
		near, far, toCut := t.Halves(point, id)
		if toCut <= t.limit && t.left[far] > 0 && t.LeastGap(point, far) <= t.limit {
			t.takeAlone(point, far)
		}
		id = near
	}
}

// takeFromLeaf swaps the neighbours behind the points that are left in the leaf, and lowers the counts up to the root.
func (t *Taker) takeFromLeaf(point []float64, id int32) {
	from := t.Nodes[id].From
	end := from + t.left[id]
	if t.left[id] <= LeafSize {
		for near := t.Within(point, from, end, t.limit); near != 0; {
			last := from + int32(bits.Len32(near)) - 1
			near &^= 1 << (last - from)
			end--
			t.Swap(last, end)
			t.placeOf[t.Rows[last]], t.placeOf[t.Rows[end]] = last, end
		}
	} else if t.LeastGap(point, id) <= t.limit { // a larger leaf holds copies of one point
		end = from
	}
	taken := t.Rows[end : from+t.left[id]]
	t.taken = append(t.taken, taken...)
	for ; id >= 0 && len(taken) > 0; id = t.Nodes[id].Parent {
		t.left[id] -= int32(len(taken))
	}
}
