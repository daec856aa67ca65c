package canvas

import (
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/spec"
)

// drawPreviousAndMean marks where each centroid last stood, and the grand mean.
func (d drawing) drawPreviousAndMean() {
	t, crowded := d.theme, d.largestBadge() == dotBadge
	for _, centroid := range d.scene.Centroids {
		if !centroid.JustMoved() || crowded {
			continue
		}
		if col, row, ok := d.placeOf(centroid.Trail[len(centroid.Trail)-1]); ok && !d.showsMarker(col, row) {
			d.set(col, row, t.Previous, t.Bold(t.Roles[spec.Muted]))
		}
	}
	if d.scene.GrandMean == nil {
		return
	}
	if col, row, ok := d.placeOf(*d.scene.GrandMean); ok {
		d.set(col, row, t.Mean, t.Bold(t.Roles[spec.Accent]))
		d.taken[row*d.cols+col] = true
		if word := " mean"; d.holds(col+len(word), row) && !d.stacked {
			for i, r := range word {
				d.set(col+1+i, row, r, t.Bold(t.Roles[spec.Accent]))
			}
		}
	}
}

// placeOf is the column and row, within the plot area, of a place in sight.
func (d drawing) placeOf(p spec.Point) (col, row int, ok bool) {
	cell, ok := d.CellOf(p)
	return cell.Col - d.origin.Col, cell.Row - d.origin.Row, ok
}

func (d drawing) drawFocus() {
	t := d.theme
	for _, row := range d.scene.Focus {
		if cell, ok := d.bins.CellOf(row); ok {
			d.set(cell%d.cols-1, cell/d.cols, '(', t.Bold(t.Roles[spec.Accent]))
			d.set(cell%d.cols+1, cell/d.cols, ')', t.Bold(t.Roles[spec.Accent]))
		}
	}
	for _, row := range d.scene.Focus {
		if cell, ok := d.bins.CellOf(row); ok {
			slot := d.scene.Slot(d.scene.Label(int(row)))
			r, color := t.Shape(slot), t.Cluster(slot).Marker
			if len(d.scene.Kinds) > 0 {
				r = scene.Shape(d.scene.Kind(int(row)), slot, t)
			}
			if len(d.scene.Shade) > 0 {
				level := d.summary.LevelOf(int(row))
				r, color = t.Shades[level], t.Ramp[level]
			}
			d.set(cell%d.cols, cell/d.cols, r, d.overOutline(t.Bold(color), d.strokes[cell]))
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
	for _, arm := range [...]spec.Cell{{Col: -2}, {Col: -1}, {Col: 1}, {Col: 2}, {Row: -1}, {Row: 1}} {
		c, r := col+arm.Col, row+arm.Row
		if !d.holds(c, r) || d.taken[r*d.cols+c] {
			continue
		}
		if under := d.at(c, r).Rune; under == '(' || under == ')' || t.Colored() && d.showsMarker(c, r) {
			continue
		}
		glyph := t.Across
		if arm.Col == 0 {
			glyph = t.Upright
		}
		d.set(c, r, glyph, t.Bold(t.Roles[spec.Accent]))
	}
	under := d.at(col, row).Rune
	if under == ' ' && !d.taken[row*d.cols+col] || under >= geom.BlankBraille && under <= geom.BlankBraille+0xff {
		under = t.Crosshair
	}
	d.set(col, row, under, t.Block(t.Background, t.Roles[spec.Accent]))
}
