package density

import (
	"math"
	"slices"
)

// nthGap is the gap from a row to its n-th nearest point, of which it is itself the first.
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

// leastGaps keeps the n least of the gaps that it is offered. No gap of bound or more can change them.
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

func (t *tree) nearest(least *leastGaps, point []float64, id int32) {
	node := t.nodes[id]
	if node.upper == 0 {
		end := min(int(node.to), int(node.from)+max(leafSize, 2*least.n)) // a larger leaf is one point repeated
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
