package picture

import (
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
)

func (p *scenePainter) paintRegions() {
	if len(p.scene.Regions) == 0 {
		return
	}
	square := max(2*p.unit, 2) // pixels, for regions that have to be traced
	var outlines [][]surface.Point
	for _, region := range p.scene.Diagram().Regions(p.view.Bounds, max(int(p.view.Width/square), 1), max(int(p.view.Height/square), 1)) {
		var outline []surface.Point
		for _, corner := range region.Outline {
			if corner.Finite() {
				outline = append(outline, p.onSurface(p.view.PosOf(corner)))
			}
		}
		p.Fill(p.colorsOf(region.Site).Tint.Exact, outline)
		outlines = append(outlines, outline)
	}
	for _, outline := range outlines {
		p.Loop(p.pen(p.color(theme.Faint), 1), outline)
	}
}

func (p *scenePainter) paintSpokes() {
	s := p.scene
	if !s.Spokes {
		return
	}
	s.EachSpoke(scene.MostSpokes, func(row, cluster int) {
		from, foreground := p.view.PosOf(s.Points().At(row)), p.colorsOf(cluster).Line.Exact
		if p.stacked() {
			marker, ok := p.posOfRow(int32(row))
			if !ok {
				return
			}
			from = marker
		}
		if p.asImage() {
			foreground = p.theme.Highlight.Exact.Mix(foreground, 0.3)
		}
		p.line(p.pen(foreground, 1), from, p.posOf(s.Centroids[cluster].At))
	})
}

func (p *scenePainter) paintTrails() {
	weight := max(p.badgeScale(), 0.5)
	for cluster, centroid := range p.scene.Centroids {
		if len(centroid.Trail) == 0 || !p.numbered() {
			continue
		}
		foreground := p.colorsOf(cluster).Marker.Exact
		if p.asImage() {
			foreground = p.theme.Highlight.Exact
		}
		for from, to := range centroid.Moves(p.posOf, 2*p.unit) {
			p.line(p.pen(foreground, 2.5*weight), from, to)
			if p.view.Shows(from) {
				p.Disc(foreground, p.onSurface(from), 2.5*weight*p.unit)
			}
		}
		if at, ok := p.placeOf(centroid.Trail[len(centroid.Trail)-1]); ok {
			p.paintCross(foreground, at, 8*weight*p.unit)
		}
	}
}

func (p *scenePainter) paintGrandMean() {
	mean := p.scene.GrandMean
	if mean == nil {
		return
	}
	pen := p.pen(p.color(theme.Accent), 3*max(p.badgeScale(), 0.4))
	pen.Dashed = true
	for _, centroid := range p.scene.Centroids {
		if !centroid.Empty {
			p.line(pen, p.posOf(*mean), p.posOf(centroid.At))
		}
	}
	if at, ok := p.placeOf(*mean); ok {
		p.paintMean(at)
	}
}

// paintPointers draws the rings of Focus, and the cursor.
func (p *scenePainter) paintPointers() {
	pen := p.pen(p.color(theme.Accent), 3)
	for _, row := range p.scene.Focus {
		if at, ok := p.posOfRow(row); ok {
			p.Ring(pen, p.onSurface(at), p.radius+9*p.unit)
		}
	}
	if p.scene.Cursor != nil {
		if at, ok := p.placeOf(*p.scene.Cursor); ok {
			p.paintPlus(pen, at, 18*p.unit)
		}
	}
}
