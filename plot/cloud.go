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
