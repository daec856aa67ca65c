package voronoi

import (
	"math"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

// lattice is the owners of evenly spaced nodes, from one corner of a box to the other.
type lattice struct {
	diagram    general
	origin     spec.Point
	dx, dy     float64
	cols, rows int // of squares; there is one node more each way
	owners     []int32
}

type node struct{ col, row int }

// exit is a step from a node to a neighbour with another owner. The first node's outline crosses it.
type exit struct{ inside, outside node }

func newLattice(d general, box spec.Bounds, cols, rows int) lattice {
	l := lattice{diagram: d, origin: box.Min, cols: cols, rows: rows, owners: make([]int32, (cols+1)*(rows+1))}
	l.dx, l.dy = (box.Max.X-box.Min.X)/float64(cols), (box.Max.Y-box.Min.Y)/float64(rows)
	for row := range rows + 1 {
		d.Scan(l.owners[row*(cols+1):][:cols+1], l.origin.X, l.dx, l.origin.Y+float64(row)*l.dy)
	}
	return l
}

func (l lattice) holds(n node) bool {
	return n.col >= 0 && n.col <= l.cols && n.row >= 0 && n.row <= l.rows
}

func (l lattice) owner(n node) int32 {
	if !l.holds(n) {
		return -1
	}
	return l.owners[n.row*(l.cols+1)+n.col]
}

// trace follows every outline anticlockwise, by marching squares.
func (l lattice) trace() []Region {
	exits, next := l.link()
	var regions []Region
	for _, e := range exits {
		region := Region{Site: int(l.owner(e.inside))}
		var corners []geom.Pos
		for following, ok := next[e]; ok; following, ok = next[e] {
			corners = appendCorner(corners, l.crossing(e))
			delete(next, e)
			e = following
		}
		for _, at := range corners {
			region.Outline = append(region.Outline, l.pointAt(at))
		}
		if corners != nil {
			regions = append(regions, region)
		}
	}
	return regions
}

// link finds every exit, and the one that its outline crosses next.
func (l lattice) link() (exits []exit, next map[exit]exit) {
	next = map[exit]exit{}
	for row := -1; row <= l.rows; row++ {
		for col := -1; col <= l.cols; col++ {
			square := [4]node{{col, row}, {col + 1, row}, {col + 1, row + 1}, {col, row + 1}}
			for first := range square {
				owner, before := l.owner(square[first]), square[(first+3)%4]
				if owner < 0 || l.owner(before) == owner {
					continue
				}
				last := first
				for l.owner(square[(last+1)%4]) == owner {
					last++
				}
				from := exit{square[last%4], square[(last+1)%4]}
				exits, next[from] = append(exits, from), exit{square[first], before}
			}
		}
	}
	return exits, next
}

// crossing is where the border lies along an exit, in columns and rows, found by bisection.
func (l lattice) crossing(e exit) geom.Pos {
	inside, outside := geom.Pos{X: float64(e.inside.col), Y: float64(e.inside.row)}, geom.Pos{X: float64(e.outside.col), Y: float64(e.outside.row)}
	if !l.holds(e.outside) {
		return inside
	}
	const halvings = 8
	for range halvings {
		middle := geom.Pos{X: (inside.X + outside.X) / 2, Y: (inside.Y + outside.Y) / 2}
		if l.diagram.nearest(l.pointAt(middle)) == l.owner(e.inside) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

func (l lattice) pointAt(at geom.Pos) spec.Point {
	return spec.Point{X: l.origin.X + at.X*l.dx, Y: l.origin.Y + at.Y*l.dy}
}

// appendCorner lengthens the last side if the new corner lies on its line, which keeps an SVG small.
func appendCorner(corners []geom.Pos, c geom.Pos) []geom.Pos {
	const straight = 0.005 // the sine of the largest turn that is not a corner
	if n := len(corners); n >= 2 {
		a, b := corners[n-2], corners[n-1]
		cross, dot := (b.X-a.X)*(c.Y-b.Y)-(b.Y-a.Y)*(c.X-b.X), (b.X-a.X)*(c.X-b.X)+(b.Y-a.Y)*(c.Y-b.Y)
		if math.Abs(cross) <= straight*dot {
			corners = corners[:n-1]
		}
	}
	return append(corners, c)
}
