package geom

import (
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/spec"
)

// Farthest is the largest coordinate that is drawn, so that the difference of any two stays finite.
const Farthest = 1e300

// Pos is a place on a plot, from its top left, in square units: braille dots or pixels.
type Pos struct{ X, Y float64 }

// Viewport maps the data onto a plot of some width and height in square units.
type Viewport struct {
	spec.Bounds
	Width, Height float64
	PerX, perY    float64 // plot units per data unit
	Stretched     bool
}

// Resized shows the same part of the plane on a plot of another size.
func (v *Viewport) Resized(width, height float64) Viewport {
	return Viewport{v.Bounds, width, height, width / (v.Max.X - v.Min.X), height / (v.Max.Y - v.Min.Y), v.Stretched}
}

// PosOf is where a place in the data lies on the plot.
func (v *Viewport) PosOf(p spec.Point) Pos {
	return Pos{(p.X - v.Min.X) * v.PerX, (v.Max.Y - p.Y) * v.perY}
}

// PointAt is the inverse of PosOf.
func (v *Viewport) PointAt(at Pos) spec.Point {
	return spec.Point{X: v.Min.X + at.X/v.PerX, Y: v.Max.Y - at.Y/v.perY}
}

// Shows reports whether a position is in sight. One with a NaN is not.
func (v *Viewport) Shows(at Pos) bool {
	return at.X >= 0 && at.X <= v.Width && at.Y >= 0 && at.Y <= v.Height
}

// Side is the edge of a plot beyond which something lies.
type Side int

// The sides.
const (
	InSight Side = iota
	OffLeft
	OffRight
	OffTop
	OffBottom
)

// Nearest brings a position to the nearest place in sight, and says which way it really lies.
func (v *Viewport) Nearest(at Pos) (Pos, Side) {
	side, most := InSight, 0.0
	for i, by := range [...]float64{OffLeft: -at.X, OffRight: at.X - v.Width, OffTop: -at.Y, OffBottom: at.Y - v.Height} {
		if by > most {
			side, most = Side(i), by
		}
	}
	return Pos{Clamp(at.X, 0, v.Width), Clamp(at.Y, 0, v.Height)}, side
}

// Clip cuts a line to the part in sight.
func (v *Viewport) Clip(a, b Pos) (from, to Pos, ok bool) {
	if v.Shows(a) && v.Shows(b) {
		return a, b, true
	}
	if v.Shows(b) {
		a, b = b, a // measured from the far end, the near end would be lost to rounding
	}
	dx, dy := b.X-a.X, b.Y-a.Y
	if !num.Finite(dx) || !num.Finite(dy) {
		return a, b, false
	}
	enter, leave := 0.0, 1.0
	for _, edge := range [...]struct{ towards, room float64 }{{-dx, a.X}, {dx, v.Width - a.X}, {-dy, a.Y}, {dy, v.Height - a.Y}} {
		switch {
		case edge.towards > 0:
			leave = min(leave, edge.room/edge.towards)
		case edge.towards < 0:
			enter = max(enter, edge.room/edge.towards)
		case edge.room < 0:
			return a, b, false
		}
	}
	from, _ = v.Nearest(Pos{a.X + enter*dx, a.Y + enter*dy})
	to, _ = v.Nearest(Pos{a.X + leave*dx, a.Y + leave*dy})
	return from, to, enter <= leave
}
