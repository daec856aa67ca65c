package scene

import (
	"math"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

const (
	// mostNarrowing is how many times narrower than the plot the data may be before equal units are given up.
	mostNarrowing = 4
	// margin is the share of the data's range left free at each side.
	margin = 0.04
)

// Fit chooses the part of the plane to show: the scene's View, or else its whole cloud. Units are equal across and up,
// unless the data would then fill only a thin strip. The margin around a cloud is at most widestMargin, in the plot's
// units.
func Fit(s *Scene, width, height, widestMargin float64) geom.Viewport {
	cloud := s.Data()
	wanted, padding := cloud.Bounds(), 1+2*min(margin, widestMargin/min(width, height))
	switch {
	case s.View != nil && s.View.Min.Finite() && s.View.Max.Finite():
		wanted, padding = *s.View, 1
	case !cloud.HasPoints():
		wanted.Max = spec.Point{X: 100, Y: 100}
	}
	midX, spanX := middleAndSpan(wanted.Min.X, wanted.Max.X)
	midY, spanY := middleAndSpan(wanted.Min.Y, wanted.Max.Y)
	if cloud.OneColumn() {
		midY, spanY = 0, 0
	}
	if spanX == 0 && spanY == 0 {
		spanX = 2
	}

	var v geom.Viewport
	narrowing := 1.0
	if _, isMap := cloud.Map(); isMap { // away from the equator, a degree of longitude is shorter than one of latitude
		_, narrowing = num.SinCos(geom.Clamp(midY, -85, 85))
	}
	unitX, unitY := spanX*narrowing*padding/width, spanY*padding/height
	unit := max(unitX, unitY)
	v.Stretched = spanX > 0 && spanY > 0 && (unit > mostNarrowing*min(unitX, unitY) || s.HasUnlikeAxes())
	if !v.Stretched {
		unitX, unitY = unit, unit
	}
	v.Min.X, v.Max.X = around(midX, unitX*width/narrowing)
	v.Min.Y, v.Max.Y = around(midY, unitY*height)
	return v.Resized(width, height)
}

// HasUnlikeAxes reports whether one axis has names and the other numbers, so that equal units would mean nothing.
func (s *Scene) HasUnlikeAxes() bool {
	x, y := s.Data().Namers()
	return (x == nil) != (y == nil)
}

func middleAndSpan(a, b float64) (middle, span float64) {
	a, b = geom.Clamp(a, -geom.Farthest, geom.Farthest), geom.Clamp(b, -geom.Farthest, geom.Farthest)
	return (a + b) / 2, math.Abs(b - a)
}

// around centres a span on a value, widened if need be until floats can tell its parts apart.
func around(middle, span float64) (low, high float64) {
	span = max(span, math.Abs(middle)*1e-12, 1/geom.Farthest)
	return middle - span/2, middle + span/2
}
