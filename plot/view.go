package plot

import "math"

const (
	// sliver is how many times narrower than the plot the data may be before equal units are given up.
	sliver = 4
	// margin is the share of the data's range left free at each side.
	margin = 0.04
	// farthest bounds coordinates so that their differences stay finite.
	farthest = 1e300
)

// spot is a place on a plot, from its top left, in square units: braille dots or pixels.
type spot struct{ x, y float64 }

// view maps the data onto a plot of some width and height in square units.
type view struct {
	Bounds
	width, height float64
	perX, perY    float64 // plot units per data unit
	stretched     bool
}

// newView shows the scene's View or its cloud, with equal units across and up unless that would leave a sliver.
func newView(s *Scene, width, height float64) view {
	cloud := s.cloud()
	wanted, padding := cloud.bounds, 1+2*margin
	switch {
	case s.View != nil && s.View.Min.finite() && s.View.Max.finite():
		wanted, padding = *s.View, 1
	case cloud.blank:
		wanted.Max = Point{100, 100}
	}
	midX, spanX := middleAndSpan(wanted.Min.X, wanted.Max.X)
	midY, spanY := middleAndSpan(wanted.Min.Y, wanted.Max.Y)
	if cloud.oneColumn {
		midY, spanY = 0, 0
	}
	if spanX == 0 && spanY == 0 {
		spanX = 2
	}

	var v view
	unitX, unitY := spanX*padding/width, spanY*padding/height
	unit := max(unitX, unitY)
	if v.stretched = spanX > 0 && spanY > 0 && unit > sliver*min(unitX, unitY); !v.stretched {
		unitX, unitY = unit, unit
	}
	v.Min.X, v.Max.X = around(midX, unitX*width)
	v.Min.Y, v.Max.Y = around(midY, unitY*height)
	return v.resized(width, height)
}

// resized shows the same part of the plane on a plot of another size.
func (v *view) resized(width, height float64) view {
	return view{v.Bounds, width, height, width / (v.Max.X - v.Min.X), height / (v.Max.Y - v.Min.Y), v.stretched}
}

func middleAndSpan(a, b float64) (middle, span float64) {
	a, b = clamp(a, -farthest, farthest), clamp(b, -farthest, farthest)
	return (a + b) / 2, math.Abs(b - a)
}

// around centres a span on a value, widened if need be until floats can tell its parts apart.
func around(middle, span float64) (low, high float64) {
	span = max(span, math.Abs(middle)*1e-12, 1/farthest)
	return middle - span/2, middle + span/2
}

func (v *view) spotOf(p Point) spot {
	return spot{(p.X - v.Min.X) * v.perX, (v.Max.Y - p.Y) * v.perY}
}

func (v *view) pointAt(at spot) Point {
	return Point{v.Min.X + at.x/v.perX, v.Max.Y - at.y/v.perY}
}

// shows is false for NaN too.
func (v *view) shows(at spot) bool {
	return at.x >= 0 && at.x <= v.width && at.y >= 0 && at.y <= v.height
}

// side is the edge of a plot beyond which something lies.
type side int

const (
	inSight side = iota
	offLeft
	offRight
	offTop
	offBottom
)

// pin brings a spot to the nearest place in sight, and says which way it really lies.
func (v *view) pin(at spot) (spot, side) {
	way, most := inSight, 0.0
	for i, by := range [...]float64{offLeft: -at.x, offRight: at.x - v.width, offTop: -at.y, offBottom: at.y - v.height} {
		if by > most {
			way, most = side(i), by
		}
	}
	return spot{clamp(at.x, 0, v.width), clamp(at.y, 0, v.height)}, way
}

// clip cuts a line to the part in sight.
func (v *view) clip(a, b spot) (from, to spot, ok bool) {
	if v.shows(a) && v.shows(b) {
		return a, b, true
	}
	if v.shows(b) {
		a, b = b, a // measured from the far end, the near end would be lost to rounding
	}
	dx, dy := b.x-a.x, b.y-a.y
	if !finite(dx) || !finite(dy) {
		return a, b, false
	}
	enter, leave := 0.0, 1.0
	for _, edge := range [...]struct{ towards, room float64 }{{-dx, a.x}, {dx, v.width - a.x}, {-dy, a.y}, {dy, v.height - a.y}} {
		switch {
		case edge.towards > 0:
			leave = min(leave, edge.room/edge.towards)
		case edge.towards < 0:
			enter = max(enter, edge.room/edge.towards)
		case edge.room < 0:
			return a, b, false
		}
	}
	from, _ = v.pin(spot{a.x + enter*dx, a.y + enter*dy})
	to, _ = v.pin(spot{a.x + leave*dx, a.y + leave*dy})
	return from, to, enter <= leave
}
