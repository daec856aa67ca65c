package kdtree

import "github.com/kstep/kstep/engine/internal/exactsum"

// totals adds up both coordinates of some points.
type totals struct{ x, y exactsum.Sum }

func (a totals) plus(b totals) totals  { return totals{a.x.Plus(b.x), a.y.Plus(b.y)} }
func (a totals) minus(b totals) totals { return totals{a.x.Minus(b.x), a.y.Minus(b.y)} }

const prefixStep = 16

func (t *Tree) sumPrefixes() {
	t.prefixes = make([]totals, len(t.points)/prefixStep+1)
	for i := range t.prefixes[1:] {
		t.prefixes[i+1] = t.prefixes[i].plus(t.addUp(int32(i*prefixStep), int32((i+1)*prefixStep)))
	}
}

// totalsOf adds up the points from..to-1, in a time that does not grow with their number.
func (t *Tree) totalsOf(from, to int32) totals {
	first, last := (from+prefixStep-1)/prefixStep, to/prefixStep
	if first >= last {
		return t.addUp(from, to)
	}
	ends := t.addUp(from, first*prefixStep).plus(t.addUp(last*prefixStep, to))
	return ends.plus(t.prefixes[last]).minus(t.prefixes[first])
}

func (t *Tree) addUp(from, to int32) totals {
	var x, y exactsum.Sum
	for _, p := range t.points[from:to] {
		x, y = x.Plus(t.grids[0].Term(p[0])), y.Plus(t.grids[1].Term(p[1]))
	}
	return totals{x, y}
}
