package picture

import (
	"image"
	"image/color"
	"math"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// mostShapes is the number of points in sight beyond which a picture shows their density, not each one.
const mostShapes = 6000

// binPoints sorts the points into square cells: a marker's size for a dot plot, and otherwise a few pixels.
func (p *scenePainter) binPoints() {
	cloud := p.scene.Data()
	size := 2.0
	switch {
	case p.stacked():
		size = geom.Clamp(220/math.Sqrt(float64(cloud.Rows())), 11, 22)
	case cloud.Rows() < 30_000:
		size = 3
	}
	size *= p.unit
	const mostCells = 1000 // along a side, however thin the picture
	size = max(size, 1, p.view.Width/mostCells, p.view.Height/mostCells)
	cols, rows := max(int(p.view.Width/size), 1), max(int(p.view.Height/size), 1)
	lane := min(int(math.Ceil(laneHeight*p.unit/size)), rows-1)
	rebinned := p.bins.Update(p.scene, p.view.Resized(float64(cols*geom.DotsAcross), float64(rows*geom.DotsDown)), cols, rows, lane)
	p.summary.Update(&p.bins, p.scene, rebinned)

	p.radius = geom.Clamp(30/math.Pow(float64(p.bins.InSight()), 0.3), 2, 8) * p.unit
	switch {
	case p.stacked():
		p.radius = 0.38 * size
	case p.scene.Points == spec.DotPoints:
		p.radius = 2 * p.unit
	}
}

func (p *scenePainter) asImage() bool { return !p.stacked() && p.bins.InSight() > mostShapes }

// posOfRow is where a row is drawn, if it is.
func (p *scenePainter) posOfRow(row int32) (geom.Pos, bool) {
	cell, ok := p.bins.CellOf(row)
	switch {
	case !ok:
		return geom.Pos{}, false
	case p.stacked():
		return p.posOfCell(cell), true
	}
	return p.view.PosOf(p.scene.Data().At(int(row))), true
}

func (p *scenePainter) posOfCell(cell int) geom.Pos {
	b := &p.bins
	return geom.Pos{X: (float64(cell%b.Cols) + 0.5) * p.view.Width / float64(b.Cols), Y: (float64(cell/b.Cols) + 0.5) * p.view.Height / float64(b.Rows)}
}

func (p *scenePainter) paintMarkers() {
	s, changed, marked := p.scene, p.scene.Changed, p.scene.Marked
	if p.stacked() {
		changed, marked = p.summary.Changed.Examples(), p.summary.Marked.Examples()
	}
	// From top to bottom the markers would lie on each other like tiles, and an SVG would need a path for each course.
	const scatter = 1_618_033 // a prime above the number of cells, so that each has one turn
	for turn := range p.bins.Cells() {
		cell := int(int64(turn) * scatter % int64(p.bins.Cells()))
		rows := p.bins.RowsIn(cell)
		if p.stacked() && len(rows) > 0 {
			p.paintMarker(p.posOfCell(cell), int(p.summary.Majority[cell]), p.summary.Kinds[cell], p.summary.Levels[cell], p.summary.Doubts[cell])
			continue
		}
		for _, row := range rows {
			at, _ := p.posOfRow(row)
			p.paintMarker(at, s.Label(int(row)), s.Kind(int(row)), p.summary.LevelOf(int(row)), s.Doubt(int(row)))
		}
	}
	for _, row := range changed {
		if at, ok := p.posOfRow(row); ok {
			p.paintMoved(s.Slot(s.Label(int(row))), p.onSurface(at), p.radius)
			p.paintHollow(s.Slot(s.Label(int(row))), s.Kind(int(row)), at)
		}
	}
	for _, row := range marked {
		if at, ok := p.posOfRow(row); ok {
			p.paintCross(p.color(spec.Warning), p.onSurface(at), p.radius*1.15)
		}
	}
}

func (p *scenePainter) paintMarker(at geom.Pos, cluster int, kind spec.PointKind, shade uint8, doubt float32) {
	if len(p.scene.Shade) > 0 {
		p.paintShade(shade, p.onSurface(at), p.radius)
		return
	}
	if kind == spec.NoisePoint {
		p.paintCross(p.color(spec.Muted), p.onSurface(at), 0.75*p.radius)
		return
	}
	const fewPoints = 1000
	slot, paint := p.scene.Slot(cluster), p.paintShape
	if p.bins.InSight() <= fewPoints && !p.stacked() {
		paint = p.paintEdged
	}
	paint(slot, p.theme.Faded(slot, doubt).Exact, p.onSurface(at), p.radius)
	p.paintHollow(slot, kind, at)
}

// paintHollow clears the inside of a marker, if it is of that kind.
func (p *scenePainter) paintHollow(slot int, kind spec.PointKind, at geom.Pos) {
	if kind == spec.HollowPoint {
		p.paintShape(slot, p.theme.Background.Exact, p.onSurface(at), 0.6*p.radius)
	}
}

// paintDensity colours each cell by its majority, the more solidly the more points it holds.
func (p *scenePainter) paintDensity() {
	b := &p.bins
	img := image.NewNRGBA(image.Rect(0, 0, b.Cols, b.Rows))
	set := func(cell int, c theme.RGB, opacity float64) {
		pixel := color.NRGBA(c.Opaque())
		pixel.A = uint8(0xff * opacity)
		img.SetNRGBA(cell%b.Cols, cell/b.Cols, pixel)
	}
	for cell := range b.Cells() {
		count := len(b.RowsIn(cell))
		if count == 0 {
			continue
		}
		foreground := p.theme.Faded(p.scene.Slot(int(p.summary.Majority[cell])), p.summary.Doubts[cell])
		if len(p.scene.Shade) > 0 {
			foreground = p.theme.Ramp[p.summary.Levels[cell]]
		}
		set(cell, foreground.Exact, 0.3+0.7*math.Sqrt(min(float64(count)/b.Crowded, 1)))
	}
	for _, picked := range p.summary.Changed.Cells {
		set(picked.Cell, p.theme.Highlight.Exact, 1)
	}
	for _, picked := range p.summary.Marked.Cells {
		set(picked.Cell, p.color(spec.Warning), 1)
	}
	p.Image(p.area, img)
}
