package picture

import (
	"math"

	"github.com/kstep/kstep/plot/internal/bins"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// scenePainter paints scenes on figures. Through an animation it keeps what it knows of the points.
type scenePainter struct {
	figure
	scene *scene.Scene

	area           surface.Box
	view           geom.Viewport // in pixels
	xTicks, yTicks ticks.Axis

	bins    bins.Bins
	summary bins.Summary
	radius  float64 // of a marker
}

// laneHeight is the room for centroids below a dot plot's stacks, in units.
const laneHeight = 64

func (p *scenePainter) paint(on figure, s *scene.Scene, room surface.Box) {
	p.figure, p.scene = on, s
	p.layOut(room)
	p.binPoints()

	p.paintRegions()
	p.paintAxes()
	if p.asImage() {
		p.paintDensity()
		p.paintSpokes()
	} else {
		p.paintSpokes()
		p.paintMarkers()
	}
	p.paintOutlines()
	p.paintOutOfView()
	p.paintTrails()
	p.paintGrandMean()
	p.paintPointers()
	p.paintBadges()
	p.paintNote()
}

func (p *scenePainter) stacked() bool { return p.scene.Data().OneColumn() }

func (p *scenePainter) layOut(room surface.Box) {
	xName, yName := p.scene.Data().Namers()
	p.area, p.yTicks = room, ticks.Axis{}
	p.area.Bottom -= axisDepth * p.unit
	if !p.stacked() {
		// The labels depend on the view, and the view a little on their width: two rounds are enough to settle both.
		for range 2 {
			p.view = scene.Fit(p.scene, p.area.Width(), p.area.Height(), math.Inf(1))
			axis := p.chooseYTicks(yName, p.view.Min.Y, p.view.Max.Y, p.area.Height())
			p.area.Left = room.Left + (nameSize+10)*p.unit + p.labelRoom(axis)
		}
	}
	p.view = scene.Fit(p.scene, p.area.Width(), p.area.Height(), math.Inf(1))
	p.xTicks = p.chooseXTicks(xName, p.view.Min.X, p.view.Max.X, p.area.Width()).Across(p.scene.Data())
	if !p.stacked() {
		p.yTicks = p.chooseYTicks(yName, p.view.Min.Y, p.view.Max.Y, p.area.Height()).Up(p.scene.Data())
	}
}

// posOf places a centroid or the like. In a dot plot these go in the lane.
func (p *scenePainter) posOf(at spec.Point) geom.Pos {
	s := p.view.PosOf(at)
	if p.stacked() {
		s.Y = p.view.Height - laneHeight/2*p.unit
	}
	return s
}

func (p *scenePainter) onSurface(at geom.Pos) surface.Point {
	return xy(p.area.Left+at.X, p.area.Top+at.Y)
}

func (p *scenePainter) placeOf(at spec.Point) (surface.Point, bool) {
	s := p.posOf(at)
	return p.onSurface(s), p.view.Shows(s)
}

func (p *scenePainter) colorsOf(cluster int) *theme.ClusterColors {
	return p.theme.Cluster(p.scene.Slot(cluster))
}

func (p *scenePainter) line(pen surface.Pen, from, to geom.Pos) {
	if from, to, ok := p.view.Clip(from, to); ok {
		p.Line(pen, p.onSurface(from), p.onSurface(to))
	}
}

func (p *scenePainter) paintAxes() {
	for _, tick := range p.xTicks.Ticks {
		p.paintXTick(p.area, p.onSurface(p.view.PosOf(spec.Point{X: tick.Value})).X, tick.Label,
			p.font(spec.Muted, labelSize))
	}
	p.paintXAxis(p.area, p.scene.XLabel, p.xTicks)
	if p.stacked() {
		return
	}
	for _, tick := range p.yTicks.Ticks {
		p.paintYTick(p.area, p.onSurface(p.view.PosOf(spec.Point{Y: tick.Value})).Y, tick.Label)
	}
	p.Line(p.axisPen(), xy(p.area.Left, p.area.Top), xy(p.area.Left, p.area.Bottom))
	middle := xy(p.area.Left-p.labelRoom(p.yTicks)-(nameSize/2+10)*p.unit, (p.area.Top+p.area.Bottom)/2)
	font, name := p.axisName(p.scene.YLabel, p.yTicks, p.area.Height()+2*labelSize*p.unit) // it may overhang the axis
	p.UprightText(font, middle, name)
}

func (p *scenePainter) paintNote() {
	if note := p.bins.Notes(p.scene); note != "" {
		font := p.font(spec.Accent, 18)
		p.Text(font, xy(p.area.Right, p.area.Top-12*p.unit), surface.End, font.Truncate(note, p.area.Width()))
	}
}
