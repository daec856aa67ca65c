package picture

import (
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/badge"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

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

// badgeSteps are the sizes through which a badge shrinks before it becomes a dot.
var badgeSteps = []float64{1, 0.75, 0.55}

func (p *scenePainter) badgeFont(c theme.RGB, step float64) surface.Font {
	return p.boldFont(c, 24*p.badgeScale()*step)
}

func (p *scenePainter) badgeBox(cluster int, step float64, middle surface.Point) surface.Box {
	font := p.badgeFont(0, step)
	width, height := max(font.Width(p.scene.BadgeNumber(cluster))+font.Size*0.5, font.Size*1.4), font.Size*1.4
	return surface.Box{Left: middle.X - width/2, Top: middle.Y - height/2, Right: middle.X + width/2, Bottom: middle.Y + height/2}
}

// hidesData says whether a box, measured from the plot's top left, covers half as many points as a typical cluster has.
func (p *scenePainter) hidesData(box surface.Box) bool {
	covered := p.pointsUnder(box)
	return covered > 1 && 2*covered*len(p.scene.Centroids) > p.bins.InSight()
}

// pointsUnder counts the points in a box that is measured from the plot's top left.
func (p *scenePainter) pointsUnder(box surface.Box) int {
	b, covered := &p.bins, 0
	perX, perY := float64(b.Cols)/p.view.Width, float64(b.Rows)/p.view.Height
	for row := max(int(box.Top*perY), 0); row < min(int(box.Bottom*perY)+1, b.Rows); row++ {
		for col := max(int(box.Left*perX), 0); col < min(int(box.Right*perX)+1, b.Cols); col++ {
			covered += len(b.RowsIn(row*b.Cols + col))
		}
	}
	return covered
}

// placeBadges decides each badge's place and size, in pixels from the plot's top left.
func (p *scenePainter) placeBadges() []badge.Badge {
	height := p.badgeFont(0, 1).Size * 1.4
	var badges []badge.Badge
	for cluster, centroid := range p.scene.Centroids {
		at := p.posOf(centroid.At)
		if math.IsNaN(at.X) || math.IsNaN(at.Y) {
			continue
		}
		inSight, _ := p.view.Nearest(at)
		b := badge.Badge{Cluster: cluster, X: centroid.At.X, Col: int(math.Round(inSight.X)), Row: int(math.Round(inSight.Y))}
		for i, step := range badgeSteps {
			box := p.badgeBox(cluster, step, xy(inSight.X, inSight.Y))
			if p.numbered() && (i == len(badgeSteps)-1 || b.Sizes != nil || !p.hidesData(box)) {
				half := int(math.Ceil(box.Width() * 0.47)) // edges may overlap, numbers may not
				b.Sizes = append(b.Sizes, badge.Size{Left: half, Right: half, Height: max(int(box.Height()*0.9), 1), Precise: i == 0})
			}
		}
		badges = append(badges, b)
	}
	badge.Place(badges, int(p.view.Width), int(height))
	return badges
}

func (p *scenePainter) paintBadges() {
	badges, boxes := p.placeBadges(), make([]surface.Box, len(p.scene.Centroids))
	slices.SortStableFunc(badges, func(a, b badge.Badge) int { return min(len(a.Sizes), 1) - min(len(b.Sizes), 1) }) // numbers go over dots
	for _, b := range badges {
		centroid, colors := p.scene.Centroids[b.Cluster], p.colorsOf(b.Cluster)
		middle := p.onSurface(geom.Pos{X: float64(b.Col), Y: float64(b.Row)})
		fill, edge, number := colors.Marker.Exact, p.theme.Highlight.Exact, colors.Number.Exact
		if centroid.Empty {
			fill, edge, number = p.theme.Background.Exact, p.color(spec.Warning), p.color(spec.Warning)
		}
		if len(b.Sizes) == 0 {
			p.Disc(p.theme.Highlight.Exact, middle, 4*p.unit)
			p.Disc(fill, middle, 2.5*p.unit)
			continue
		}
		step := badgeSteps[len(badgeSteps)-len(b.Sizes)]
		box, font := p.badgeBox(b.Cluster, step, middle), p.badgeFont(number, step)
		if _, side := p.view.Nearest(p.posOf(centroid.At)); side != geom.InSight {
			tip := [...]surface.Point{
				geom.OffLeft: xy(box.Left, middle.Y), geom.OffRight: xy(box.Right, middle.Y), geom.OffTop: xy(middle.X, box.Top), geom.OffBottom: xy(middle.X, box.Bottom),
			}[side]
			p.paintArrow(colors.Marker.Exact, tip, side, box.Height()/3)
		}
		outline, pen := box.Outline(font.Size/4), p.pen(edge, 2*p.badgeScale()*step)
		pen.Dashed = centroid.Empty
		p.Fill(fill, outline)
		p.Loop(pen, outline)
		p.Text(font, middle, surface.Middle, p.scene.BadgeNumber(b.Cluster))
		boxes[b.Cluster] = box
	}
	p.paintRowNames(p.paintNames(boxes))
}
