// Package badge places the centroids' badges so that none covers another's number, and their order stays true.
//
// A badge never moves up or down. Across, it moves a little at most, and never past another, in any row.
// Where that leaves too little room, it shrinks.
package badge

import (
	"cmp"
	"slices"
)

// Size is how far a badge extends to the left and right of its place, and how high it is, in cells or pixels. Two
// badges do not overlap if they are Right of one plus Left of the other apart across, or half their two heights apart
// vertically. A badge of the zero Size is a dot, which may lie anywhere.
type Size struct {
	Left, Right, Height int
	Precise             bool // a badge of this size shrinks rather than move more than a third of the reach
}

// Badge is the numbered label of one centroid.
type Badge struct {
	Cluster  int
	X        float64 // the centroid's true place across, which decides the order
	Col, Row int     // where it belongs; Place sets Col to where it goes
	Sizes    []Size  // largest first; Place drops those that do not fit. With none left, it is a dot
	home     int
}

// Size is the badge's present size.
func (b *Badge) Size() Size {
	if len(b.Sizes) == 0 {
		return Size{}
	}
	return b.Sizes[0]
}

// Place sorts the badges from left to right, and moves each by at most reach, within the columns 0 to width.
func Place(badges []Badge, width, reach int) {
	slices.SortStableFunc(badges, func(a, b Badge) int { return cmp.Compare(a.X, b.X) })
	for i := range badges {
		badges[i].home = badges[i].Col
	}
	for {
		spread(badges, width)
		if !slices.ContainsFunc(badges, func(b Badge) bool { return b.tooFar(reach) || b.Col+max(b.Size().Right, 1) > width }) {
			return
		}
		// As few as possible shrink: those that are pressed, or else those that moved, or else all.
		pressed := pressedNear(badges, reach)
		if !shrinkLargest(badges, func(i int) bool { return pressed[i] }) &&
			!shrinkLargest(badges, func(i int) bool { return badges[i].shift() > 0 }) &&
			!shrinkLargest(badges, func(int) bool { return true }) {
			return
		}
	}
}

func (b *Badge) tooFar(reach int) bool {
	return b.shift() > reach || b.Size().Precise && 3*b.shift() > reach
}

// pressedNear marks the badges that have gone beyond reach and touch another, and those that they touch.
func pressedNear(badges []Badge, reach int) []bool {
	pressed := make([]bool, len(badges))
	for i := range badges {
		if !badges[i].tooFar(reach) {
			continue
		}
		for j := range badges {
			left, right := &badges[min(i, j)], &badges[max(i, j)]
			if gap := apart(left, right); i != j && gap > 0 && right.Col-left.Col <= gap+1 {
				pressed[i], pressed[j] = true, true
			}
		}
	}
	return pressed
}

func (b *Badge) shift() int { return max(b.Col-b.home, b.home-b.Col) }

// spread moves the badges until none overlaps. It pushes them apart once rightwards and once leftwards, and takes the
// mean of the two, which keeps them as far apart and moves them less.
func spread(badges []Badge, width int) {
	rightwards, leftwards := make([]int, len(badges)), make([]int, len(badges))
	widest := 0
	for i, b := range badges {
		rightwards[i], leftwards[i], widest = b.home, b.home, max(widest, b.Size().Left+b.Size().Right)
	}
	push := func(cols []int, direction int) {
		for n := range badges {
			i := n
			if direction < 0 {
				i = len(badges) - 1 - n
			}
			for j := i - direction; j >= 0 && j < len(badges) && direction*(cols[i]-cols[j]) < 2*widest; j -= direction {
				if short := apart(&badges[min(i, j)], &badges[max(i, j)]) - direction*(cols[i]-cols[j]); short > 0 {
					cols[i] += direction * short
				}
			}
		}
	}
	push(rightwards, 1)
	push(leftwards, -1)
	cols := rightwards
	for i, b := range badges {
		cols[i] = min((rightwards[i]+leftwards[i]+1)>>1, width-max(b.Size().Right, 1))
	}
	push(cols, -1) // back from the right edge
	for i, b := range badges {
		cols[i] = max(cols[i], b.Size().Left)
	}
	push(cols, 1) // and from the left
	for i := range badges {
		badges[i].Col = cols[i]
	}
}

// apart is how far to the right of a the badge b must be, given that b follows a. It is 0 if they cannot overlap.
func apart(a, b *Badge) int {
	left, right := a.Size(), b.Size()
	if left.Height == 0 || right.Height == 0 || 2*max(a.Row-b.Row, b.Row-a.Row) >= left.Height+right.Height {
		return 0
	}
	return left.Right + right.Left
}

// shrinkLargest shrinks those of the chosen badges that have the most sizes left, and says whether there were any.
func shrinkLargest(badges []Badge, chosen func(i int) bool) bool {
	most := 0
	for i, b := range badges {
		if chosen(i) {
			most = max(most, len(b.Sizes))
		}
	}
	for i, b := range badges {
		if most > 0 && len(b.Sizes) == most && chosen(i) {
			badges[i].Sizes = b.Sizes[1:]
		}
	}
	return most > 0
}
