package picture

import (
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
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

func (p *scenePainter) paintBadges() {
	scale := p.badgeScale()
	var taken []surface.Box
	for cluster, centroid := range p.scene.Centroids {
		at := p.posOf(centroid.At)
		if math.IsNaN(at.X) || math.IsNaN(at.Y) {
			continue
		}
		at, side := p.view.Nearest(at)
		colors := p.colorsOf(cluster)
		fill, edge, foreground := colors.Marker.Exact, p.theme.Highlight.Exact, colors.Number.Exact
		if centroid.Empty {
			fill, edge, foreground = p.theme.Background.Exact, p.color(theme.Warning), p.color(theme.Warning)
		}
		if !p.numbered() {
			p.Disc(p.theme.Highlight.Exact, p.onSurface(at), 4*p.unit)
			p.Disc(fill, p.onSurface(at), 2.5*p.unit)
			continue
		}
		font, number := p.boldFont(foreground, 24*scale), p.scene.BadgeNumber(cluster)
		box := p.freeBox(p.onSurface(at), max(font.Width(number)+font.Size*0.5, font.Size*1.4), font.Size*1.4, side, taken)
		taken = append(taken, box)
		middle := xy((box.Left+box.Right)/2, (box.Top+box.Bottom)/2)
		if side != geom.InSight {
			tip := [...]surface.Point{
				geom.OffLeft: xy(box.Left, middle.Y), geom.OffRight: xy(box.Right, middle.Y), geom.OffTop: xy(middle.X, box.Top), geom.OffBottom: xy(middle.X, box.Bottom),
			}[side]
			p.paintArrow(colors.Marker.Exact, tip, side, box.Height()/2)
		}
		outline, pen := box.Outline(font.Size/4), p.pen(edge, 2*scale)
		pen.Dashed = centroid.Empty
		p.Fill(fill, outline)
		p.Loop(pen, outline)
		p.Text(font, middle, surface.Middle, number)
	}
}

// freeBox is a box in the plot, as near to a place as it can be without covering another's number.
func (p *scenePainter) freeBox(at surface.Point, width, height float64, side geom.Side, taken []surface.Box) surface.Box {
	within := p.area
	if side != geom.InSight {
		within = within.Grown(-height / 2) // room for the arrow
	}
	boxAt := func(x, y float64) surface.Box {
		left, top := geom.Clamp(x-width/2, within.Left, within.Right-width), geom.Clamp(y-height/2, within.Top, within.Bottom-height)
		return surface.Box{Left: left, Top: top, Right: left + width, Bottom: top + height}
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
