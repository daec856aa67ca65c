package plot

import "math"

// Cloud is a set of points. It is immutable, and safe to share.
type Cloud struct {
	x, y      []float64
	oneColumn bool
	bounds    Bounds
	blank     bool // no point is finite
}

var noPoints = Cloud{blank: true}

// NewCloud makes a cloud of the points (x[i], y[i]). It keeps the slices, which must not change afterwards.
//
// If y is nil and x is not, the data has one column, and is drawn as a stacked dot plot.
// There may be no points: two nil or empty slices make a blank plane.
func NewCloud(x, y []float64) *Cloud {
	c := &Cloud{x: x, y: y, oneColumn: y == nil && x != nil}
	if !c.oneColumn {
		rows := min(len(x), len(y))
		c.x, c.y = x[:rows], y[:rows]
	}
	low, high := Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	for row := range c.x {
		if p := c.at(row); p.finite() {
			low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	if c.blank = low.X > high.X; !c.blank {
		c.bounds = Bounds{low, high}
	}
	return c
}

// Bounds is the smallest rectangle around the points. It is zero if there are none, and its Y is 0 for one column.
func (c *Cloud) Bounds() Bounds { return c.bounds }

func (c *Cloud) rows() int { return len(c.x) }

func (c *Cloud) at(row int) Point {
	if c.oneColumn {
		return Point{X: c.x[row]}
	}
	return Point{c.x[row], c.y[row]}
}
