package plot

import (
	"math/bits"

	"github.com/kstep/kstep/plot/internal/grid"
)

// drawPoints fills each cell with its points or its line. A marker hides a line; a line hides mere dots.
func (f frame) drawPoints() {
	for row := range f.rows {
		for col := range f.cols {
			cell := row*f.cols + col
			line, occupied := f.strokes[cell], f.bins.starts[cell] < f.bins.starts[cell+1]
			switch {
			case occupied && (!f.bins.dense || line.kind <= borderLine):
				r, style := f.pointsIn(cell)
				f.set(col, row, r, style)
			case line.kind != noLine:
				f.drawStroke(col, row, line)
			}
		}
	}
}

func (f frame) pointsIn(cell int) (rune, grid.Style) {
	t := f.theme
	if len(f.scene.Shade) > 0 {
		level := f.tally.levels[cell]
		if f.asDots(cell) && t.colored() {
			return f.dotsIn(cell), t.pen(t.ramp[level])
		}
		return t.shades[level], t.pen(t.ramp[level])
	}
	slot := f.scene.slot(int(f.tally.majority[cell]))
	pen := t.pen(t.cluster(slot).ink)
	if f.asDots(cell) {
		return f.dotsIn(cell), pen
	}
	return t.shape(slot), pen
}

// asDots says whether a cell is drawn in braille. Dots are too fine for a projector, and without colour
// they cannot tell one cluster from another, so in those looks only the thin fringes are dots.
func (f frame) asDots(cell int) bool {
	const fringe = 2
	return f.bins.dense && (f.theme.colored() && !f.theme.look.Projector || bits.OnesCount8(f.bins.dots[cell]) <= fringe)
}

func (f frame) dotsIn(cell int) rune {
	if f.theme.look.ASCII {
		return rune(" ..::++##"[bits.OnesCount8(f.bins.dots[cell])])
	}
	return blankBraille + rune(f.bins.dots[cell])
}

// drawPicks draws the changed and the marked rows over whatever shares their cells.
func (f frame) drawPicks() {
	t := f.theme
	for _, p := range f.tally.changed.cells {
		slot := f.scene.slot(f.scene.label(int(p.row)))
		r := t.shape(slot)
		switch {
		case !t.colored():
			r = t.hollow[max(slot, 0)%shapeCount]
		case f.asDots(p.cell):
			r = f.dotsIn(p.cell)
		}
		f.set(p.cell%f.cols, p.cell/f.cols, r, t.boldPen(t.highlight))
	}
	for _, p := range f.tally.marked.cells {
		f.set(p.cell%f.cols, p.cell/f.cols, t.wrong, t.boldPen(t.roles[Warning]))
	}
}

// drawLandmarks marks where each centroid last stood, and the grand mean.
func (f frame) drawLandmarks() {
	t, crowded := f.theme, f.badgeSize() == pinBadge
	for cluster, centroid := range f.scene.Centroids {
		if len(centroid.Trail) == 0 || crowded {
			continue
		}
		if col, row, ok := f.placeOf(centroid.Trail[len(centroid.Trail)-1]); ok {
			f.set(col, row, t.previous, t.boldPen(f.lineInk(col, row, f.colorsOf(cluster).ink)))
		}
	}
	if f.scene.GrandMean == nil {
		return
	}
	if col, row, ok := f.placeOf(*f.scene.GrandMean); ok {
		f.set(col, row, t.mean, t.boldPen(t.roles[Accent]))
		f.taken[row*f.cols+col] = true
		if word := " mean"; f.holds(col+len(word), row) && !f.stacked {
			for i, r := range word {
				f.set(col+1+i, row, r, t.boldPen(t.roles[Accent]))
			}
		}
	}
}

// placeOf is the column and row, within the plot area, of a place in sight.
func (f frame) placeOf(p Point) (col, row int, ok bool) {
	cell, ok := f.CellOf(p)
	return cell.Col - f.origin.Col, cell.Row - f.origin.Row, ok
}

func (f frame) drawFocus() {
	t := f.theme
	for _, row := range f.scene.Focus {
		if cell, ok := f.bins.cellOf(row); ok {
			f.set(cell%f.cols-1, cell/f.cols, '(', t.boldPen(t.roles[Accent]))
			f.set(cell%f.cols+1, cell/f.cols, ')', t.boldPen(t.roles[Accent]))
		}
	}
	for _, row := range f.scene.Focus {
		if cell, ok := f.bins.cellOf(row); ok {
			slot := f.scene.slot(f.scene.label(int(row)))
			f.set(cell%f.cols, cell/f.cols, t.shape(slot), t.boldPen(t.cluster(slot).ink))
		}
	}
}

// drawCursor draws a crosshair that leaves what is under it readable.
func (f frame) drawCursor() {
	if f.scene.Cursor == nil {
		return
	}
	col, row, ok := f.placeOf(*f.scene.Cursor)
	if !ok {
		return
	}
	t := f.theme
	for _, arm := range [...]Cell{{-2, 0}, {-1, 0}, {1, 0}, {2, 0}, {0, -1}, {0, 1}} {
		c, r := col+arm.Col, row+arm.Row
		if !f.holds(c, r) || f.taken[r*f.cols+c] {
			continue
		}
		if under := f.at(c, r).Rune; under == '(' || under == ')' || t.colored() && !f.bins.dense && len(f.bins.rowsIn(r*f.cols+c)) > 0 {
			continue
		}
		glyph := t.across
		if arm.Col == 0 {
			glyph = t.upright
		}
		f.set(c, r, glyph, t.boldPen(t.roles[Accent]))
	}
	under := f.at(col, row).Rune
	if under == ' ' && !f.taken[row*f.cols+col] || under >= blankBraille && under <= blankBraille+0xff {
		under = t.crosshair
	}
	f.set(col, row, under, t.block(t.paper, t.roles[Accent]))
}
