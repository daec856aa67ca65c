package scene

import (
	"math"

	"github.com/kstep/kstep/plot/internal/geom"
)

// Cloud is a set of points. It is immutable, and safe to share.
type Cloud struct {
	X, Y      []float64
	OneColumn bool
	Extent    geom.Bounds // the smallest rectangle around the finite points
	hasPoints bool        // at least one is finite

	HasOutliers bool
	Bulk        geom.Bounds // if there are outliers, a view without them
}

var noPoints Cloud

// NewCloud keeps the slices. If y is nil and x is not, the data has one column.
func NewCloud(x, y []float64) Cloud {
	c := Cloud{X: x, Y: y, OneColumn: y == nil && x != nil}
	if !c.OneColumn {
		rows := min(len(x), len(y))
		c.X, c.Y = x[:rows], y[:rows]
	}
	low, high := geom.Point{X: math.Inf(1), Y: math.Inf(1)}, geom.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for row := range c.X {
		if p := c.At(row); p.Finite() {
			low, high = geom.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, geom.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		}
	}
	c.hasPoints = low.X <= high.X
	if c.hasPoints {
		c.Extent = geom.Bounds{Min: low, Max: high}
		c.findBulk()
	}
	return c
}

// Rows is the number of points.
func (c *Cloud) Rows() int { return len(c.X) }

// At is a row's place. With one column its Y is 0.
func (c *Cloud) At(row int) geom.Point {
	if c.OneColumn {
		return geom.Point{X: c.X[row]}
	}
	return geom.Point{X: c.X[row], Y: c.Y[row]}
}
