package plot

import "github.com/kstep/kstep/plot/internal/scene"

// Cloud is a set of points. It is immutable, and safe to share. The zero value has no points.
type Cloud struct{ points scene.Cloud }

// NewCloud makes a cloud of the points (x[i], y[i]). It keeps the slices, which must not change afterwards.
//
// If y is nil and x is not, the data has one column, and is drawn as a stacked dot plot.
// There may be no points: two nil or empty slices make a blank plane.
func NewCloud(x, y []float64) *Cloud { return &Cloud{scene.NewCloud(x, y)} }

// Bounds is the smallest rectangle around the points. It is zero if there are none, and its Y is 0 for one column.
func (c *Cloud) Bounds() Bounds {
	if c == nil {
		return Bounds{}
	}
	return boundsOf(c.points.Extent)
}

// Bulk is a view that leaves out a few far points, at most about one in a hundred on each side.
// It is nil unless they would squeeze the rest into a small part of the plot.
func (c *Cloud) Bulk() *Bounds {
	if c == nil || !c.points.HasOutliers {
		return nil
	}
	return new(boundsOf(c.points.Bulk))
}
