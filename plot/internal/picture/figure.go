package picture

import (
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// figure is a surface with the fonts, axes and marks that scenes and charts share.
type figure struct {
	*surface.Surface
	theme *theme.Theme
	unit  float64 // sizes are given as on a figure 720 pixels high, and multiplied by this
}

// Sizes in units.
const (
	figureMargin = 32
	titleSize    = 36
	captionSize  = 26
	nameSize     = 24
	labelSize    = 21
	tickLength   = 7
	axisDepth    = 70 // ticks, labels and name below a plot
)

// textShare is how much of its room a text may fill: an SVG may be shown in a wider font.
const textShare = 0.92

func (s figure) color(role spec.Role) theme.RGB { return s.theme.Roles[role].Exact }

func (s figure) font(role spec.Role, size float64) surface.Font {
	return surface.Font{Color: s.color(role), Size: size * s.unit, Bold: s.theme.Look.Projector}
}

func (s figure) boldFont(c theme.RGB, size float64) surface.Font {
	return surface.Font{Color: c, Size: size * s.unit, Bold: true}
}

func (s figure) pen(c theme.RGB, width float64) surface.Pen {
	if s.theme.Look.Projector {
		width *= 1.3
	}
	return surface.Pen{Color: c, Width: width * s.unit}
}

func xy(x, y float64) surface.Point { return surface.Point{X: x, Y: y} }

func (s figure) chooseXTicks(name spec.Namer, low, high, width float64) ticks.Axis {
	gap := func(widest int) float64 { return max(90, labelSize*(0.6*float64(widest)+1.5)) }
	return ticks.Named(name, low, high, width/s.unit, gap)
}

func (s figure) chooseYTicks(name spec.Namer, low, high, height float64) ticks.Axis {
	gap := func(int) float64 { return geom.Clamp(height/s.unit/7, 1.5*labelSize, 3*labelSize) }
	return ticks.Named(name, low, high, height/s.unit, gap)
}

// labelRoom is the width of the y labels and their ticks.
func (s figure) labelRoom(axis ticks.Axis) float64 {
	widest := 0.0
	for _, tick := range axis.Ticks {
		widest = max(widest, s.font(spec.Muted, labelSize).Width(tick.Label))
	}
	return widest + 2*tickLength*s.unit
}

func (s figure) axisPen() surface.Pen { return s.pen(s.color(spec.Muted), 1.5) }

func (s figure) paintXTick(area surface.Box, x float64, label string, font surface.Font) {
	s.Line(s.axisPen(), xy(x, area.Bottom), xy(x, area.Bottom+tickLength*s.unit))
	s.Text(font, xy(x, area.Bottom+(tickLength+16)*s.unit), surface.Middle, label)
}

func (s figure) paintYTick(area surface.Box, y float64, label string) {
	s.Line(s.axisPen(), xy(area.Left-tickLength*s.unit, y), xy(area.Left, y))
	s.Text(s.font(spec.Muted, labelSize), xy(area.Left-1.8*tickLength*s.unit, y), surface.End, label)
}

// shrunk is a font made smaller, down to some share of its size, until a text fits a width.
func shrunk(font surface.Font, text string, width, least float64) surface.Font {
	font.Size *= geom.Clamp(width*textShare/(font.Width(text)+1), least, 1)
	return font
}

// axisName shortens the name rather than the offset, without which the labels would be wrong.
func (s figure) axisName(name string, axis ticks.Axis, room float64) (surface.Font, string) {
	font := shrunk(s.font(spec.Text, nameSize), name+axis.Offset, room/textShare, 0.65)
	return font, font.Truncate(name, room-font.Width(axis.Offset)) + axis.Offset
}

func (s figure) paintXAxis(area surface.Box, name string, axis ticks.Axis) {
	s.Line(s.axisPen(), xy(area.Left, area.Bottom), xy(area.Right, area.Bottom))
	font, name := s.axisName(name, axis, area.Width())
	s.Text(font, xy((area.Left+area.Right)/2, area.Bottom+(axisDepth-nameSize/2)*s.unit), surface.Middle, name)
}
