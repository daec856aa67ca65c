package plot

import (
	"math"

	"github.com/kstep/kstep/plot/internal/sheet"
	"github.com/kstep/kstep/plot/internal/ticks"
)

// slide is a sheet with the type, axes and marks that scenes and charts share.
type slide struct {
	*sheet.Sheet
	theme *Theme
	unit  float64 // sizes are given as on a slide 720 pixels high, and multiplied by this
}

// Sizes in units.
const (
	slideMargin = 32
	titleSize   = 36
	captionSize = 26
	nameSize    = 24
	labelSize   = 21
	tickLength  = 7
	axisDepth   = 70 // ticks, labels and name below a plot
)

// textShare is how much of its room a text may fill: an SVG may be shown in a wider font.
const textShare = 0.92

func (s slide) color(role Role) rgb { return s.theme.roles[role].exact }

func (s slide) typeIn(role Role, size float64) sheet.Type {
	return sheet.Type{Color: s.color(role), Size: size * s.unit, Bold: s.theme.look.Projector}
}

func (s slide) boldType(c rgb, size float64) sheet.Type {
	return sheet.Type{Color: c, Size: size * s.unit, Bold: true}
}

func (s slide) pen(c rgb, width float64) sheet.Pen {
	if s.theme.look.Projector {
		width *= 1.3
	}
	return sheet.Pen{Color: c, Width: width * s.unit}
}

func xy(x, y float64) sheet.Point { return sheet.Point{X: x, Y: y} }

// paintTitle returns the room left below the title.
func (s slide) paintTitle(title string) sheet.Box {
	room := s.Grown(-slideMargin * s.unit)
	font := s.boldType(s.color(Text), titleSize)
	font.Size *= clamp(room.Width()*textShare/(font.Width(title)+s.unit), 0.7, 1)
	s.Text(font, xy(room.Left, room.Top+titleSize/2*s.unit), sheet.Start, font.Truncate(title, room.Width()*textShare))
	room.Top += (titleSize + 22) * s.unit
	return room
}

func (s slide) chooseXTicks(low, high, width float64) ticks.Axis {
	return ticks.Choose(low, high, width/s.unit, func(widest int) float64 { return max(90, labelSize*(0.6*float64(widest)+1.5)) })
}

func (s slide) chooseYTicks(low, high, height float64) ticks.Axis {
	return ticks.Choose(low, high, height/s.unit, func(int) float64 { return clamp(height/s.unit/7, 1.5*labelSize, 3*labelSize) })
}

// labelRoom is the width of the y labels and their ticks.
func (s slide) labelRoom(axis ticks.Axis) float64 {
	widest := 0.0
	for _, tick := range axis.Ticks {
		widest = max(widest, s.typeIn(Muted, labelSize).Width(tick.Label))
	}
	return widest + 2*tickLength*s.unit
}

func (s slide) axisPen() sheet.Pen { return s.pen(s.color(Muted), 1.5) }

func (s slide) paintXTick(area sheet.Box, x float64, label string, font sheet.Type) {
	s.Line(s.axisPen(), xy(x, area.Bottom), xy(x, area.Bottom+tickLength*s.unit))
	s.Text(font, xy(x, area.Bottom+(tickLength+16)*s.unit), sheet.Middle, label)
}

func (s slide) paintYTick(area sheet.Box, y float64, label string) {
	s.Line(s.axisPen(), xy(area.Left-tickLength*s.unit, y), xy(area.Left, y))
	s.Text(s.typeIn(Muted, labelSize), xy(area.Left-1.8*tickLength*s.unit, y), sheet.End, label)
}

// axisName shortens the name rather than the offset, without which the labels would be wrong.
func (s slide) axisName(name string, axis ticks.Axis, room float64) string {
	font := s.typeIn(Text, nameSize)
	return font.Truncate(name, room-font.Width(axis.Offset)) + axis.Offset
}

func (s slide) paintXAxis(area sheet.Box, name string) {
	s.Line(s.axisPen(), xy(area.Left, area.Bottom), xy(area.Right, area.Bottom))
	s.Text(s.typeIn(Text, nameSize), xy((area.Left+area.Right)/2, area.Bottom+(axisDepth-nameSize/2)*s.unit), sheet.Middle, name)
}

// shapeOutlines are the terminal's shapes around (0, 0), of about the area of a circle of radius 1, which is the first.
var shapeOutlines = [shapeCount][][2]float64{
	1: {{0, -1.3}, {1.25, 0.9}, {-1.25, 0.9}},
	2: {{0, 1.3}, {1.25, -0.9}, {-1.25, -0.9}},
	3: {{0, -1.25}, {1.25, 0}, {0, 1.25}, {-1.25, 0}},
	4: {{-0.9, -0.9}, {0.9, -0.9}, {0.9, 0.9}, {-0.9, 0.9}},
	5: {{0, -1.45}, {0.41, -0.57}, {1.38, -0.45}, {0.67, 0.22}, {0.85, 1.17}, {0, 0.7}, {-0.85, 1.17}, {-0.67, 0.22}, {-1.38, -0.45}, {-0.41, -0.57}},
	6: {
		{-0.4, -1.15}, {0.4, -1.15}, {0.4, -0.4}, {1.15, -0.4}, {1.15, 0.4}, {0.4, 0.4},
		{0.4, 1.15}, {-0.4, 1.15}, {-0.4, 0.4}, {-1.15, 0.4}, {-1.15, -0.4}, {-0.4, -0.4},
	},
}

const diamond = 3

func (s slide) paintShape(slot int, c rgb, at sheet.Point, radius float64) {
	outline := shapeOutlines[max(slot, 0)%shapeCount]
	if outline == nil {
		s.Disc(c, at, radius)
		return
	}
	polygon := make([]sheet.Point, len(outline))
	for i, corner := range outline {
		polygon[i] = xy(at.X+radius*corner[0], at.Y+radius*corner[1])
	}
	s.Fill(c, polygon)
}

// paintMoved draws a point that has just changed cluster: its new colour, edged with the highlight.
func (s slide) paintMoved(slot int, at sheet.Point, radius float64) {
	s.paintShape(slot, s.theme.highlight.exact, at, radius*1.35)
	s.paintShape(slot, s.theme.cluster(slot).ink.exact, at, radius*0.82)
}

// paintCross draws an ×, edged with the paper so that it shows over points.
func (s slide) paintCross(c rgb, at sheet.Point, reach float64) {
	for _, pen := range []sheet.Pen{{Color: s.theme.paper.exact, Width: reach * 0.85}, {Color: c, Width: reach * 0.5}} {
		s.Line(pen, xy(at.X-reach, at.Y-reach), xy(at.X+reach, at.Y+reach))
		s.Line(pen, xy(at.X-reach, at.Y+reach), xy(at.X+reach, at.Y-reach))
	}
}

func (s slide) paintMean(at sheet.Point) {
	pen, r := s.pen(s.color(Accent), 2.5), 11*s.unit
	s.Disc(s.theme.paper.exact, at, r)
	s.Ring(pen, at, r)
	s.paintPlus(pen, at, r)
}

func (s slide) paintPlus(pen sheet.Pen, at sheet.Point, reach float64) {
	s.Line(pen, xy(at.X-reach, at.Y), xy(at.X+reach, at.Y))
	s.Line(pen, xy(at.X, at.Y-reach), xy(at.X, at.Y+reach))
}

// paintArrow draws an arrowhead that starts at a place and points off one side.
func (s slide) paintArrow(c rgb, at sheet.Point, way side, size float64) {
	angle := [...]float64{offRight: 0, offBottom: 0.5, offLeft: 1, offTop: 1.5}[way] * math.Pi
	dy, dx := math.Sincos(angle)
	s.Fill(c, []sheet.Point{xy(at.X+size*dx, at.Y+size*dy), xy(at.X-0.7*size*dy, at.Y+0.7*size*dx), xy(at.X+0.7*size*dy, at.Y-0.7*size*dx)})
}

// paintShade draws a point by its step on the ramp of chances.
func (s slide) paintShade(level uint8, at sheet.Point, radius float64) {
	s.Disc(s.theme.ramp[level].exact, at, radius*(0.5+0.19*float64(level)))
}
