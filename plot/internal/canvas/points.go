package canvas

import (
	"math/bits"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
)

// drawPoints fills each cell with its points or its line. A marker hides a line; a line hides mere dots.
func (d drawing) drawPoints() {
	for row := range d.rows {
		for col := range d.cols {
			cell := row*d.cols + col
			line, occupied := d.strokes[cell], d.bins.Starts[cell] < d.bins.Starts[cell+1]
			switch {
			case occupied && (!d.bins.Dense || line.kind <= borderLine):
				r, style := d.pointsIn(cell)
				d.set(col, row, r, style)
			case line.kind != noLine:
				d.drawStroke(col, row, line)
			}
		}
	}
}

func (d drawing) pointsIn(cell int) (rune, cellbuf.Style) {
	t := d.theme
	if len(d.scene.Shade) > 0 {
		level := d.summary.Levels[cell]
		if d.asDots(cell) && t.Colored() {
			return d.dotsIn(cell), t.Style(t.Ramp[level])
		}
		return t.Shades[level], t.Style(t.Ramp[level])
	}
	slot := d.scene.Slot(int(d.summary.Majority[cell]))
	style := t.Style(t.Cluster(slot).Marker)
	if d.asDots(cell) {
		return d.dotsIn(cell), style
	}
	return t.Shape(slot), style
}

// asDots says whether a cell is drawn in braille. Dots are too fine for a projector, and without colour
// they cannot tell one cluster from another, so in those looks only the thin fringes are dots.
func (d drawing) asDots(cell int) bool {
	const fringe = 2
	return d.bins.Dense && (d.theme.Colored() && !d.theme.Look.Projector || bits.OnesCount8(d.bins.Dots[cell]) <= fringe)
}

func (d drawing) dotsIn(cell int) rune {
	if d.theme.Look.ASCII {
		return rune(" ..::++##"[bits.OnesCount8(d.bins.Dots[cell])])
	}
	return geom.BlankBraille + rune(d.bins.Dots[cell])
}

// drawHighlights draws the changed and the marked rows over whatever shares their cells.
func (d drawing) drawHighlights() {
	t := d.theme
	for _, p := range d.summary.Changed.Cells {
		slot := d.scene.Slot(d.scene.Label(int(p.Row)))
		r := t.Shape(slot)
		switch {
		case !t.Colored():
			r = t.Hollow[max(slot, 0)%theme.ShapeCount]
		case d.asDots(p.Cell):
			r = d.dotsIn(p.Cell)
		}
		d.set(p.Cell%d.cols, p.Cell/d.cols, r, t.Bold(t.Highlight))
	}
	for _, p := range d.summary.Marked.Cells {
		d.set(p.Cell%d.cols, p.Cell/d.cols, t.Wrong, t.Bold(t.Roles[theme.Warning]))
	}
}

// drawPreviousAndMean marks where each centroid last stood, and the grand mean.
func (d drawing) drawPreviousAndMean() {
	t, crowded := d.theme, d.badgeSize() == dotBadge
	for cluster, centroid := range d.scene.Centroids {
		if len(centroid.Trail) == 0 || crowded {
			continue
		}
		if col, row, ok := d.placeOf(centroid.Trail[len(centroid.Trail)-1]); ok {
			d.set(col, row, t.Previous, t.Bold(d.lineColor(col, row, d.colorsOf(cluster).Marker)))
		}
	}
	if d.scene.GrandMean == nil {
		return
	}
	if col, row, ok := d.placeOf(*d.scene.GrandMean); ok {
		d.set(col, row, t.Mean, t.Bold(t.Roles[theme.Accent]))
		d.taken[row*d.cols+col] = true
		if word := " mean"; d.holds(col+len(word), row) && !d.stacked {
			for i, r := range word {
				d.set(col+1+i, row, r, t.Bold(t.Roles[theme.Accent]))
			}
		}
	}
}

// placeOf is the column and row, within the plot area, of a place in sight.
func (d drawing) placeOf(p geom.Point) (col, row int, ok bool) {
	cell, ok := d.CellOf(p)
	return cell.Col - d.origin.Col, cell.Row - d.origin.Row, ok
}

func (d drawing) drawFocus() {
	t := d.theme
	for _, row := range d.scene.Focus {
		if cell, ok := d.bins.CellOf(row); ok {
			d.set(cell%d.cols-1, cell/d.cols, '(', t.Bold(t.Roles[theme.Accent]))
			d.set(cell%d.cols+1, cell/d.cols, ')', t.Bold(t.Roles[theme.Accent]))
		}
	}
	for _, row := range d.scene.Focus {
		if cell, ok := d.bins.CellOf(row); ok {
			slot := d.scene.Slot(d.scene.Label(int(row)))
			d.set(cell%d.cols, cell/d.cols, t.Shape(slot), t.Bold(t.Cluster(slot).Marker))
		}
	}
}

// drawCursor draws a crosshair that leaves what is under it readable.
func (d drawing) drawCursor() {
	if d.scene.Cursor == nil {
		return
	}
	col, row, ok := d.placeOf(*d.scene.Cursor)
	if !ok {
		return
	}
	t := d.theme
	for _, arm := range [...]Cell{{-2, 0}, {-1, 0}, {1, 0}, {2, 0}, {0, -1}, {0, 1}} {
		c, r := col+arm.Col, row+arm.Row
		if !d.holds(c, r) || d.taken[r*d.cols+c] {
			continue
		}
		if under := d.at(c, r).Rune; under == '(' || under == ')' || t.Colored() && !d.bins.Dense && len(d.bins.RowsIn(r*d.cols+c)) > 0 {
			continue
		}
		glyph := t.Across
		if arm.Col == 0 {
			glyph = t.Upright
		}
		d.set(c, r, glyph, t.Bold(t.Roles[theme.Accent]))
	}
	under := d.at(col, row).Rune
	if under == ' ' && !d.taken[row*d.cols+col] || under >= geom.BlankBraille && under <= geom.BlankBraille+0xff {
		under = t.Crosshair
	}
	d.set(col, row, under, t.Block(t.Background, t.Roles[theme.Accent]))
}
