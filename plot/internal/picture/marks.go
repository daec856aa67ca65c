package picture

import (
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// shapeOutlines are the terminal's shapes around (0, 0), of about the area of a circle of radius 1, which is the first.
var shapeOutlines = [theme.ShapeCount][][2]float64{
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

// shapeAt returns a slot's shape as a polygon, or nil if it is a circle.
func shapeAt(slot int, at surface.Point, radius float64) (polygon []surface.Point) {
	outline := shapeOutlines[max(slot, 0)%theme.ShapeCount]
	polygon = slices.Grow(polygon, len(outline))
	for _, corner := range outline {
		polygon = append(polygon, xy(at.X+radius*corner[0], at.Y+radius*corner[1]))
	}
	return polygon
}

func (s figure) paintShape(slot int, c theme.RGB, at surface.Point, radius float64) {
	if polygon := shapeAt(slot, at, radius); polygon != nil {
		s.Fill(c, polygon)
	} else {
		s.Disc(c, at, radius)
	}
}

// paintEdged draws a shape with an edge of the background, to part it from those below.
func (s figure) paintEdged(slot int, c theme.RGB, at surface.Point, radius float64) {
	if polygon := shapeAt(slot, at, radius); polygon != nil {
		s.FillEdged(c, surface.Pen{Color: s.theme.Background.Exact, Width: 1.6 * s.unit}, polygon)
	} else {
		s.Disc(s.theme.Background.Exact, at, radius+s.unit)
		s.Disc(c, at, radius)
	}
}

// paintMoved draws a point that has just changed cluster: its new colour, edged with the highlight.
func (s figure) paintMoved(slot int, at surface.Point, radius float64) {
	s.paintShape(slot, s.theme.Highlight.Exact, at, radius*1.35)
	s.paintShape(slot, s.theme.Cluster(slot).Marker.Exact, at, radius*0.82)
}

// paintCross draws an ×, edged with the background so that it shows over points.
func (s figure) paintCross(c theme.RGB, at surface.Point, reach float64) {
	for _, pen := range []surface.Pen{{Color: s.theme.Background.Exact, Width: reach * 0.85}, {Color: c, Width: reach * 0.5}} {
		s.Line(pen, xy(at.X-reach, at.Y-reach), xy(at.X+reach, at.Y+reach))
		s.Line(pen, xy(at.X-reach, at.Y+reach), xy(at.X+reach, at.Y-reach))
	}
}

func (s figure) paintMean(at surface.Point) {
	pen, r := s.pen(s.color(spec.Accent), 2.5), 11*s.unit
	s.Disc(s.theme.Background.Exact, at, r)
	s.Ring(pen, at, r)
	s.paintPlus(pen, at, r)
}

func (s figure) paintPlus(pen surface.Pen, at surface.Point, reach float64) {
	s.Line(pen, xy(at.X-reach, at.Y), xy(at.X+reach, at.Y))
	s.Line(pen, xy(at.X, at.Y-reach), xy(at.X, at.Y+reach))
}

// paintArrow draws an arrowhead that starts at a place and points off one side.
func (s figure) paintArrow(c theme.RGB, at surface.Point, side geom.Side, size float64) {
	dy, dx := direction(side)
	s.Fill(c, []surface.Point{xy(at.X+size*dx, at.Y+size*dy), xy(at.X-0.7*size*dy, at.Y+0.7*size*dx), xy(at.X+0.7*size*dy, at.Y-0.7*size*dx)})
}

// paintOpenArrow draws an arrow that ends at a place. A filled head would pass for a triangular marker.
func (s figure) paintOpenArrow(c theme.RGB, tip surface.Point, side geom.Side, size float64) {
	dy, dx := direction(side)
	back, pen := xy(tip.X-size*dx, tip.Y-size*dy), s.pen(c, 1.5)
	s.Line(pen, xy(back.X-0.7*size*dy, back.Y+0.7*size*dx), tip, xy(back.X+0.7*size*dy, back.Y-0.7*size*dx))
	s.Line(pen, tip, xy(tip.X-2*size*dx, tip.Y-2*size*dy))
}

func direction(side geom.Side) (dy, dx float64) {
	return math.Sincos([...]float64{geom.OffRight: 0, geom.OffBottom: 0.5, geom.OffLeft: 1, geom.OffTop: 1.5}[side] * math.Pi)
}

// paintShade draws a point by its step on the ramp of chances.
func (s figure) paintShade(level uint8, at surface.Point, radius float64) {
	s.Disc(s.theme.Ramp[level].Exact, at, radius*(0.5+0.19*float64(level)))
}
