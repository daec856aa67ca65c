package density

import (
	"math"
	"slices"
)

// nthGap is the gap from a row to its n-th nearest point, counting the row itself as the first.
func (s search) nthGap(row, n int) float64 {
	if s.tree == nil {
		gaps := make([]float64, s.Data.Rows())
		s.gaps(gaps, row)
		slices.Sort(gaps)
		return gaps[n-1]
	}
	least := leastGaps{n: n, bound: math.Inf(1)}
	s.tree.nearest(&least, s.Data.Row(row), 0)
	least.trim()
	return least.bound
}

// leastGaps keeps the n smallest of the gaps that it is offered. It gathers up to 2n and then drops the larger half,
// after which bound is the n-th smallest so far, and any gap that large can be ignored.
type leastGaps struct {
	n     int
	gaps  []float64
	bound float64
}

func (l *leastGaps) offer(gap float64) {
	if gap >= l.bound {
		return
	}
	l.gaps = append(l.gaps, gap)
	if len(l.gaps) == 2*l.n {
		l.trim()
	}
}

func (l *leastGaps) trim() {
	slices.Sort(l.gaps)
	l.gaps = l.gaps[:l.n]
	l.bound = l.gaps[l.n-1]
}

// nearest offers least the gaps from a point to those in a node, and skips the boxes that are too far away to matter.
func (t *tree) nearest(least *leastGaps, point []float64, id int32) {
	node := t.nodes[id]
	if node.upper == 0 {
		// A leaf of more than leafSize holds copies of one point, of which 2n are enough.
		end := min(int(node.to), int(node.from)+max(leafSize, 2*least.n))
		for place := node.from; place < int32(end); place++ {
			least.offer(t.gap(point, place, least.bound))
		}
		return
	}
	near, far, _ := t.halves(point, id)
	for _, half := range [...]int32{near, far} {
		if t.leastGap(point, half) < least.bound {
			t.nearest(least, point, half)
		}
	}
}
