package spec

import (
	"math"
)

// Cloud is a set of points. It is immutable, and safe to share. The zero value has no points.
type Cloud struct {
	x, y      []float64
	oneColumn bool
	hasPoints bool
	extent    Bounds
	bulk      *Bounds

	xNamer, yNamer Namer
	west           *float64 // nil unless it is a map
}

// Namer says what to write at a whole number along an axis, such as a category or a date. "" makes no mark there.
type Namer func(value int) string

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
		if p := c.At(row); p.Finite() {
			low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	c.hasPoints = low.X <= high.X
	if c.hasPoints {
		c.extent = Bounds{low, high}
		c.bulk = c.findBulk()
	}
	return c
}

// Named returns the same points, on axes that are marked with names. An axis whose Namer is nil keeps its numbers.
func (c *Cloud) Named(x, y Namer) *Cloud {
	named := *c
	named.xNamer, named.yNamer = x, y
	// The bounds take in the nearest whole numbers, or the first and the last name could be out of sight.
	widen := func(name Namer, low, high *float64) {
		if name != nil {
			*low, *high = min(*low, math.Round(*low)), max(*high, math.Round(*high))
		}
	}
	widen(x, &named.extent.Min.X, &named.extent.Max.X)
	widen(y, &named.extent.Min.Y, &named.extent.Max.Y)
	return &named
}

// AsMap returns the same points, with X as a longitude and Y as a latitude. However far X runs, it is marked from west
// to west + 360.
func (c *Cloud) AsMap(west float64) *Cloud {
	onMap := *c
	onMap.west = &west
	return &onMap
}

// Map returns what was given to AsMap, if it was called.
func (c *Cloud) Map() (west float64, ok bool) {
	if c.west == nil {
		return 0, false
	}
	return *c.west, true
}

// Namers returns what was given to Named.
func (c *Cloud) Namers() (x, y Namer) { return c.xNamer, c.yNamer }

// Bounds is the smallest rectangle around the points. It is zero if there are none, and its Y is 0 for one column.
func (c *Cloud) Bounds() Bounds {
	if c == nil {
		return Bounds{}
	}
	return c.extent
}

// Bulk is a view that leaves out a few far points, at most about one in a hundred on each side.
// It is nil unless they would squeeze the rest into a small part of the plot.
func (c *Cloud) Bulk() *Bounds {
	if c == nil || c.bulk == nil {
		return nil
	}
	return new(*c.bulk)
}

// Rows is the number of points.
func (c *Cloud) Rows() int { return len(c.x) }

// HasPoints reports whether any point is finite.
func (c *Cloud) HasPoints() bool { return c.hasPoints }

// OneColumn reports whether the points have no Y.
func (c *Cloud) OneColumn() bool { return c.oneColumn }

// Columns returns the coordinates, which must not be changed.
func (c *Cloud) Columns() (x, y []float64) { return c.x, c.y }

// At is a row's place. With one column its Y is 0.
func (c *Cloud) At(row int) Point {
	if c.oneColumn {
		return Point{X: c.x[row]}
	}
	return Point{c.x[row], c.y[row]}
}
