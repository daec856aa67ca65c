package picture

import (
	"image"

	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/spec"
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
		p.Loop(p.pen(p.color(spec.Faint), 1), outline)
	}
}

func (p *scenePainter) paintSpokes() {
	s := p.scene
	if !s.Spokes {
		return
	}
	s.EachSpoke(scene.MostSpokes, func(row, cluster int) {
		from, foreground := p.view.PosOf(s.Data().At(row)), p.colorsOf(cluster).Line.Exact
		if p.stacked() {
			marker, ok := p.posOfRow(int32(row))
			if !ok {
				return
			}
			from = marker
		}
		if p.asImage() {
			foreground = p.color(spec.Muted)
		}
		p.line(p.pen(foreground, 1), from, p.posOf(s.Centroids[cluster].At))
	})
}

func (p *scenePainter) paintOutlines() {
	for _, outline := range p.scene.Outlines {
		pen := p.pen(p.scene.OutlineColor(outline, p.theme).Exact, 2)
		var stretch []surface.Point // of sides in sight that follow on from each other
		for from, to := range scene.Sides(outline, p.posOf) {
			from, to, ok := p.view.Clip(from, to)
			if !ok {
				continue
			}
			if len(stretch) == 0 || stretch[len(stretch)-1] != p.onSurface(from) {
				p.Line(pen, stretch...)
				stretch = []surface.Point{p.onSurface(from)}
			}
			stretch = append(stretch, p.onSurface(to))
		}
		p.Line(pen, stretch...)
	}
}

// paintTrails draws in grey, and without dots: a cluster's colour would pass for points, and the highlight for changed
// ones.
func (p *scenePainter) paintTrails() {
	weight, grey := max(p.badgeScale(), 0.5), p.color(spec.Muted)
	for _, centroid := range p.scene.Centroids {
		if len(centroid.Trail) == 0 || !p.numbered() {
			continue
		}
		for _, pen := range []surface.Pen{p.pen(p.theme.Background.Exact, 5*weight), p.pen(grey, 2.5*weight)} {
			for from, to := range p.scene.Moves(centroid, p.posOf, 2*p.unit) {
				p.line(pen, from, to)
			}
		}
		previous := centroid.Trail[len(centroid.Trail)-1]
		if at, ok := p.placeOf(previous); ok && centroid.JustMoved() {
			p.paintCross(grey, at, 8*weight*p.unit)
			p.repaintNamedRowsAt(previous)
		}
	}
}

// repaintNamedRowsAt keeps a named point in sight where a centroid set out from it.
func (p *scenePainter) repaintNamedRowsAt(place spec.Point) {
	for row := range p.scene.RowNames {
		if at, ok := p.posOfRow(int32(row)); ok && !p.stacked() && p.scene.Data().At(row) == place {
			p.paintMarker(at, p.scene.Label(row), p.scene.Kind(row), p.summary.LevelOf(row), p.scene.Doubt(row))
		}
	}
}

// paintOutOfView points from the edge to the rows that lie beyond it, with no more arrows than can be told apart.
func (p *scenePainter) paintOutOfView() {
	size, painted := 6*p.unit, map[image.Point]bool{}
	for _, edge := range p.bins.Edges {
		at := p.posOfCell(edge.Cell)
		if square := image.Pt(int(at.X/(2*size)), int(at.Y/(2*size))); !painted[square] {
			painted[square] = true
			p.paintOpenArrow(p.colorsOf(p.scene.Label(int(edge.Row))).Marker.Exact, p.onSurface(at), edge.Side, size)
		}
	}
}

func (p *scenePainter) paintGrandMean() {
	mean := p.scene.GrandMean
	if mean == nil {
		return
	}
	pen := p.pen(p.color(spec.Accent), 3*max(p.badgeScale(), 0.4))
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
	pen := p.pen(p.color(spec.Accent), 3)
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
