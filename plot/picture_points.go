package plot

import (
	"image"
	"image/color"
	"math"
)

// mostShapes is the number of points in sight beyond which a picture shows their density, not each one.
const mostShapes = 6000

// binPoints sorts the points into square cells: a marker's size for a dot plot, and otherwise a few pixels.
func (p *scenePainter) binPoints() {
	cloud := p.scene.cloud()
	size := 2.0
	switch {
	case p.stacked():
		size = clamp(220/math.Sqrt(float64(cloud.rows())), 11, 22)
	case cloud.rows() < 30_000:
		size = 3
	}
	size *= p.unit
	const mostCells = 1000 // along a side, however thin the picture
	size = max(size, 1, p.view.width/mostCells, p.view.height/mostCells)
	cols, rows := max(int(p.view.width/size), 1), max(int(p.view.height/size), 1)
	lane := min(int(math.Ceil(laneHeight*p.unit/size)), rows-1)
	rebinned := p.bins.update(cloud, p.view.resized(float64(cols*dotsAcross), float64(rows*dotsDown)), cols, rows, lane)
	p.tally.update(&p.bins, p.scene, rebinned)

	p.radius = clamp(30/math.Pow(float64(p.bins.inSight()), 0.3), 2, 8) * p.unit
	if p.stacked() {
		p.radius = 0.38 * size
	}
}

func (p *scenePainter) asImage() bool { return !p.stacked() && p.bins.inSight() > mostShapes }

// spotOfRow is where a row is drawn, if it is.
func (p *scenePainter) spotOfRow(row int32) (spot, bool) {
	cell, ok := p.bins.cellOf(row)
	switch {
	case !ok:
		return spot{}, false
	case p.stacked():
		return p.spotOfCell(cell), true
	}
	return p.view.spotOf(p.scene.cloud().at(int(row))), true
}

func (p *scenePainter) spotOfCell(cell int) spot {
	b := &p.bins
	return spot{(float64(cell%b.cols) + 0.5) * p.view.width / float64(b.cols), (float64(cell/b.cols) + 0.5) * p.view.height / float64(b.rows)}
}

func (p *scenePainter) paintMarkers() {
	s, changed, marked := p.scene, p.scene.Changed, p.scene.Marked
	if p.stacked() {
		changed, marked = p.tally.changed.examples(), p.tally.marked.examples()
	}
	for cell := range p.bins.cells() {
		rows := p.bins.rowsIn(cell)
		if p.stacked() && len(rows) > 0 {
			p.paintMarker(p.spotOfCell(cell), int(p.tally.majority[cell]), p.tally.levels[cell])
			continue
		}
		for _, row := range rows {
			at, _ := p.spotOfRow(row)
			p.paintMarker(at, s.label(int(row)), p.tally.levelOf(int(row)))
		}
	}
	for _, row := range changed {
		if at, ok := p.spotOfRow(row); ok {
			p.paintMoved(s.slot(s.label(int(row))), p.onSheet(at), p.radius)
		}
	}
	for _, row := range marked {
		if at, ok := p.spotOfRow(row); ok {
			p.paintCross(p.color(Warning), p.onSheet(at), p.radius*1.15)
		}
	}
}

func (p *scenePainter) paintMarker(at spot, cluster int, shade uint8) {
	if len(p.scene.Shade) > 0 {
		p.paintShade(shade, p.onSheet(at), p.radius)
		return
	}
	const fewPoints = 1000
	slot := p.scene.slot(cluster)
	if p.bins.inSight() <= fewPoints && !p.stacked() {
		p.paintShape(slot, p.theme.paper.exact, p.onSheet(at), p.radius+p.unit) // an edge, to part it from those below
	}
	p.paintShape(slot, p.theme.cluster(slot).ink.exact, p.onSheet(at), p.radius)
}

// paintDensity colours each cell by its majority, the more solidly the more points it holds.
func (p *scenePainter) paintDensity() {
	b := &p.bins
	img := image.NewNRGBA(image.Rect(0, 0, b.cols, b.rows))
	set := func(cell int, c rgb, opacity float64) {
		pixel := color.NRGBA(c.opaque())
		pixel.A = uint8(0xff * opacity)
		img.SetNRGBA(cell%b.cols, cell/b.cols, pixel)
	}
	for cell := range b.cells() {
		count := len(b.rowsIn(cell))
		if count == 0 {
			continue
		}
		ink := p.colorsOf(int(p.tally.majority[cell])).ink
		if len(p.scene.Shade) > 0 {
			ink = p.theme.ramp[p.tally.levels[cell]]
		}
		set(cell, ink.exact, 0.3+0.7*math.Sqrt(min(float64(count)/b.crowded, 1)))
	}
	for _, picked := range p.tally.changed.cells {
		set(picked.cell, p.theme.highlight.exact, 1)
	}
	for _, picked := range p.tally.marked.cells {
		set(picked.cell, p.color(Warning), 1)
	}
	p.Image(p.area, img)
}
