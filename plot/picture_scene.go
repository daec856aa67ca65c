package plot

import (
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/sheet"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/internal/voronoi"
)

// scenePainter paints scenes on slides. Through an animation it keeps what it knows of the points, and keeps
// the room it has made for a title or a caption, so that the plot holds still.
type scenePainter struct {
	slide
	scene             *Scene
	titled, captioned bool

	area           sheet.Box
	view           view // in pixels
	xTicks, yTicks ticks.Axis

	bins   bins
	tally  tally
	radius float64 // of a marker
}

// laneHeight is the room for centroids below a dot plot's stacks, in units.
const laneHeight = 64

func (p *scenePainter) paint(on slide, s *Scene) {
	p.slide, p.scene = on, s
	p.titled, p.captioned = p.titled || s.Title != "", p.captioned || s.Caption != ""
	room := p.Grown(-slideMargin * p.unit)
	if p.titled {
		room = p.paintTitle(s.Title)
	}
	if p.captioned {
		room = p.paintCaption(room)
	}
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
	p.paintTrails()
	p.paintGrandMean()
	p.paintPointers()
	p.paintBadges()
	p.paintNote()
}

func (p *scenePainter) stacked() bool { return p.scene.cloud().oneColumn }

func (p *scenePainter) layOut(room sheet.Box) {
	p.area, p.yTicks = room, ticks.Axis{}
	p.area.Bottom -= axisDepth * p.unit
	if !p.stacked() {
		// The labels depend on the view, and the view a little on their width: twice round settles it.
		for range 2 {
			p.view = newView(p.scene, p.area.Width(), p.area.Height())
			p.area.Left = room.Left + (nameSize+10)*p.unit + p.labelRoom(p.chooseYTicks(p.view.Min.Y, p.view.Max.Y, p.area.Height()))
		}
	}
	p.view = newView(p.scene, p.area.Width(), p.area.Height())
	p.xTicks = p.chooseXTicks(p.view.Min.X, p.view.Max.X, p.area.Width())
	if !p.stacked() {
		p.yTicks = p.chooseYTicks(p.view.Min.Y, p.view.Max.Y, p.area.Height())
	}
}

// spotOf places a centroid or the like. In a dot plot these go in the lane.
func (p *scenePainter) spotOf(at Point) spot {
	s := p.view.spotOf(at)
	if p.stacked() {
		s.y = p.view.height - laneHeight/2*p.unit
	}
	return s
}

func (p *scenePainter) onSheet(at spot) sheet.Point { return xy(p.area.Left+at.x, p.area.Top+at.y) }

func (p *scenePainter) placeOf(at Point) (sheet.Point, bool) {
	s := p.spotOf(at)
	return p.onSheet(s), p.view.shows(s)
}

func (p *scenePainter) colorsOf(cluster int) *clusterColors {
	return p.theme.cluster(p.scene.slot(cluster))
}

func (p *scenePainter) line(pen sheet.Pen, from, to spot) {
	if from, to, ok := p.view.clip(from, to); ok {
		p.Line(pen, p.onSheet(from), p.onSheet(to))
	}
}

func (p *scenePainter) paintAxes() {
	for _, tick := range p.xTicks.Ticks {
		p.paintXTick(p.area, p.onSheet(p.view.spotOf(Point{X: tick.Value})).X, tick.Label, p.typeIn(Muted, labelSize))
	}
	p.paintXAxis(p.area, p.axisName(p.scene.XLabel, p.xTicks, p.area.Width()))
	if p.stacked() {
		return
	}
	for _, tick := range p.yTicks.Ticks {
		p.paintYTick(p.area, p.onSheet(p.view.spotOf(Point{Y: tick.Value})).Y, tick.Label)
	}
	p.Line(p.axisPen(), xy(p.area.Left, p.area.Top), xy(p.area.Left, p.area.Bottom))
	middle := xy(p.area.Left-p.labelRoom(p.yTicks)-(nameSize/2+10)*p.unit, (p.area.Top+p.area.Bottom)/2)
	p.UprightText(p.typeIn(Text, nameSize), middle, p.axisName(p.scene.YLabel, p.yTicks, p.area.Height()))
}

func (p *scenePainter) paintNote() {
	if note := warning(p.view, &p.bins); note != "" {
		p.Text(p.typeIn(Accent, 18), xy(p.area.Right, p.area.Top-12*p.unit), sheet.End, note)
	}
}

func (p *scenePainter) paintRegions() {
	diagram := voronoi.New(p.scene.sites())
	outlines := make([][]sheet.Point, len(p.scene.Regions))
	for cluster := range outlines {
		for _, corner := range diagram.Region(cluster, voronoi.Point(p.view.Min), voronoi.Point(p.view.Max)) {
			if Point(corner).finite() {
				outlines[cluster] = append(outlines[cluster], p.onSheet(p.view.spotOf(Point(corner))))
			}
		}
		p.Fill(p.colorsOf(cluster).tint.exact, outlines[cluster])
	}
	for _, outline := range outlines {
		p.Loop(p.pen(p.color(Faint), 1), outline)
	}
}

func (p *scenePainter) paintSpokes() {
	s := p.scene
	if !s.Spokes {
		return
	}
	s.eachSpoke(mostSpokes, func(row, cluster int) {
		from, ink := p.view.spotOf(s.cloud().at(row)), p.colorsOf(cluster).line.exact
		if p.stacked() {
			var ok bool
			if from, ok = p.spotOfRow(int32(row)); !ok {
				return
			}
		}
		if p.asImage() {
			ink = p.theme.highlight.exact.mix(ink, 0.3)
		}
		p.line(p.pen(ink, 1), from, p.spotOf(s.Centroids[cluster].At))
	})
}

func (p *scenePainter) paintTrails() {
	weight := max(p.badgeScale(), 0.5)
	for cluster, centroid := range p.scene.Centroids {
		if len(centroid.Trail) == 0 || !p.numbered() {
			continue
		}
		ink := p.colorsOf(cluster).ink.exact
		if p.asImage() {
			ink = p.theme.highlight.exact
		}
		for from, to := range centroid.moves(p.spotOf, 2*p.unit) {
			p.line(p.pen(ink, 2.5*weight), from, to)
			if p.view.shows(from) {
				p.Disc(ink, p.onSheet(from), 2.5*weight*p.unit)
			}
		}
		if at, ok := p.placeOf(centroid.Trail[len(centroid.Trail)-1]); ok {
			p.paintCross(ink, at, 8*weight*p.unit)
		}
	}
}

func (p *scenePainter) paintGrandMean() {
	mean := p.scene.GrandMean
	if mean == nil {
		return
	}
	pen := p.pen(p.color(Accent), 3*max(p.badgeScale(), 0.4))
	pen.Dashed = true
	for _, centroid := range p.scene.Centroids {
		if !centroid.Empty {
			p.line(pen, p.spotOf(*mean), p.spotOf(centroid.At))
		}
	}
	if at, ok := p.placeOf(*mean); ok {
		p.paintMean(at)
	}
}

// paintPointers draws the rings of Focus, and the cursor.
func (p *scenePainter) paintPointers() {
	pen := p.pen(p.color(Accent), 3)
	for _, row := range p.scene.Focus {
		if at, ok := p.spotOfRow(row); ok {
			p.Ring(pen, p.onSheet(at), p.radius+9*p.unit)
		}
	}
	if p.scene.Cursor != nil {
		if at, ok := p.placeOf(*p.scene.Cursor); ok {
			p.paintPlus(pen, at, 18*p.unit)
		}
	}
}

// badgeScale shrinks the badges as they grow many.
func (p *scenePainter) badgeScale() float64 {
	count := float64(len(p.scene.Centroids))
	if p.stacked() {
		return min(1, 14/count)
	}
	return min(1, math.Pow(10/count, 0.3))
}

// numbered says whether the centroids are few enough for numbers and trails; if not, each is a dot.
func (p *scenePainter) numbered() bool { return p.badgeScale() >= 0.4 }

func (p *scenePainter) paintBadges() {
	scale := p.badgeScale()
	var taken []sheet.Box
	for cluster, centroid := range p.scene.Centroids {
		at := p.spotOf(centroid.At)
		if math.IsNaN(at.x) || math.IsNaN(at.y) {
			continue
		}
		at, way := p.view.pin(at)
		colors := p.colorsOf(cluster)
		fill, edge, ink := colors.ink.exact, p.theme.highlight.exact, colors.number.exact
		if centroid.Empty {
			fill, edge, ink = p.theme.paper.exact, p.color(Warning), p.color(Warning)
		}
		if !p.numbered() {
			p.Disc(p.theme.highlight.exact, p.onSheet(at), 4*p.unit)
			p.Disc(fill, p.onSheet(at), 2.5*p.unit)
			continue
		}
		font, number := p.boldType(ink, 24*scale), p.scene.badgeNumber(cluster)
		box := p.freeBox(p.onSheet(at), max(font.Width(number)+font.Size*0.5, font.Size*1.4), font.Size*1.4, way, taken)
		taken = append(taken, box)
		middle := xy((box.Left+box.Right)/2, (box.Top+box.Bottom)/2)
		if way != inSight {
			tip := [...]sheet.Point{
				offLeft: xy(box.Left, middle.Y), offRight: xy(box.Right, middle.Y), offTop: xy(middle.X, box.Top), offBottom: xy(middle.X, box.Bottom),
			}[way]
			p.paintArrow(colors.ink.exact, tip, way, box.Height()/2)
		}
		outline, pen := box.Outline(font.Size/4), p.pen(edge, 2*scale)
		pen.Dashed = centroid.Empty
		p.Fill(fill, outline)
		p.Loop(pen, outline)
		p.Text(font, middle, sheet.Middle, number)
	}
}

// freeBox is a box in the plot, as near to a place as it can be without covering another's number.
func (p *scenePainter) freeBox(at sheet.Point, width, height float64, way side, taken []sheet.Box) sheet.Box {
	within := p.area
	if way != inSight {
		within = within.Grown(-height / 2) // room for the arrow
	}
	boxAt := func(x, y float64) sheet.Box {
		left, top := clamp(x-width/2, within.Left, within.Right-width), clamp(y-height/2, within.Top, within.Bottom-height)
		return sheet.Box{Left: left, Top: top, Right: left + width, Bottom: top + height}
	}
	const rings, directions = 12, 8
	for try := range rings * directions {
		dy, dx := math.Sincos(2 * math.Pi * float64(try) / directions)
		if p.stacked() {
			dy = 0
		}
		away := float64(try/directions) / 4
		if box := boxAt(at.X+dx*away*width, at.Y+dy*away*height); !slices.ContainsFunc(taken, box.Grown(-height/10).Overlaps) {
			return box
		}
	}
	return boxAt(at.X, at.Y)
}
