package knn

import "math"

// nearest keeps the nearest of the rows that it is offered, in a heap whose top is the farthest of them.
// Of equally near rows, it keeps those that came first.
type nearest []Neighbor

func newNearest(k int) nearest {
	heap := make(nearest, k)
	for i := range heap {
		heap[i].Distance = math.Inf(1)
	}
	return heap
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

// NthGap is the gap from a point to the n-th nearest in the tree.
func (t *Tree) NthGap(point []float64, n int) float64 {
	found := newNearest(n)
	t.search(found, point, 0)
	return found.bound()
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
			if gap := t.gap(point, place, found.bound()); gap < found.bound() {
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
