package canvas

import (
	"math/bits"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// drawPoints fills each cell with its points or its line. Points hide a line, except in a dense plot that is drawn in
// dots, where any line but a border hides them.
func (d drawing) drawPoints() {
	for row := range d.rows {
		for col := range d.cols {
			cell := row*d.cols + col
			line, occupied := d.strokes[cell], d.bins.Starts[cell] < d.bins.Starts[cell+1]
			switch {
			case occupied && (!d.dots || !d.bins.Dense || line.kind <= borderLine):
				r, style := d.pointsIn(cell)
				d.set(col, row, r, d.overOutline(style, line))
			case line.kind != noLine:
				d.drawStroke(col, row, line)
			}
		}
	}
}

// overOutline keeps a bold outline whole where a point lies on it: the outline becomes the point's background.
func (d drawing) overOutline(style cellbuf.Style, line stroke) cellbuf.Style {
	if line.kind == boldOutline || line.kind == paleOutline {
		style.BG = line.color
	}
	if line.kind == boldOutline {
		style.FG = d.theme.Background.Cell
	}
	return style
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
	style := t.Style(t.Faded(slot, d.summary.Doubts[cell]))
	kind := d.summary.Kinds[cell]
	if d.asDots(cell) && (kind != spec.NoisePoint || t.Colored() && d.bins.Dense) {
		return d.dotsIn(cell), style
	}
	if len(d.scene.Kinds) > 0 {
		return scene.Shape(kind, slot, t), style
	}
	if slot < 0 {
		return unlabelledMark(d.bins.InSight(), t), style
	}
	return t.Shape(slot), style
}

// unlabelledMark is small among many points. Large grey markers would run together, and close the gaps between the
// groups that a first look should show.
func unlabelledMark(points int, t *theme.Theme) rune {
	const many = 100
	if points > many && !t.Look.Projector && !t.Look.ASCII {
		return t.Plain
	}
	return t.Shape(scene.Unassigned)
}

// asDots says whether a cell is drawn in braille. Dots are too fine for a projector, and without colour
// they cannot tell one cluster from another, so in those looks only the thin fringes are dots, unless dots were asked
// for.
func (d drawing) asDots(cell int) bool {
	const fringe = 2
	return d.dots && (d.scene.Points == spec.DotPoints || d.theme.Colored() && !d.theme.Look.Projector ||
		bits.OnesCount8(d.bins.Dots[cell]) <= fringe)
}

func (d drawing) dotsIn(cell int) rune {
	if d.theme.Look.ASCII {
		return rune(" ..::++##"[bits.OnesCount8(d.bins.Dots[cell])])
	}
	return geom.BlankBraille + rune(d.bins.Dots[cell])
}

func (d drawing) showsMarker(col, row int) bool {
	return !d.dots && len(d.bins.RowsIn(row*d.cols+col)) > 0
}

// drawOutOfView points, from the free cells of the edge, to the rows that lie beyond it.
func (d drawing) drawOutOfView() {
	for _, edge := range d.bins.Edges {
		if cell := edge.Cell; len(d.bins.RowsIn(cell)) == 0 {
			d.set(cell%d.cols, cell/d.cols, d.theme.Beyond[edge.Side], d.theme.Style(d.colorsOf(d.scene.Label(int(edge.Row))).Marker))
		}
	}
}

// drawHighlights draws the changed, leaving and marked rows over whatever shares their cells.
func (d drawing) drawHighlights() {
	t := d.theme
	for _, p := range d.summary.Changed.Cells {
		r, ok := changedMark(d.scene, int(p.Row), t)
		if !ok {
			continue
		}
		if t.Colored() && d.asDots(p.Cell) {
			r = d.dotsIn(p.Cell)
		}
		d.set(p.Cell%d.cols, p.Cell/d.cols, r, d.overOutline(t.Bold(t.Highlight), d.strokes[p.Cell]))
	}
	for _, p := range d.summary.Leaving.Cells {
		r, style := leavingMark(d.scene, int(p.Row), t)
		d.set(p.Cell%d.cols, p.Cell/d.cols, r, style)
	}
	for _, p := range d.summary.Marked.Cells {
		r, style := wrongMark(d.scene, int(p.Row), t)
		d.set(p.Cell%d.cols, p.Cell/d.cols, r, style)
	}
}

// wrongMark is a cross, or the row's own shape in a box of its colour. Without colour that shape is hollow.
func wrongMark(s *scene.Scene, row int, t *theme.Theme) (rune, cellbuf.Style) {
	slot := s.Slot(s.Label(row))
	switch {
	case !s.BoxesMarked || slot < 0:
		return t.Wrong, t.Bold(t.Roles[spec.Warning])
	case !t.Colored():
		return t.Hollow[slot%theme.ShapeCount], cellbuf.Style{}
	}
	return t.Shape(slot), t.Block(t.Cluster(slot).Number, t.Cluster(slot).Marker)
}

// changedMark is the shape of a row that has just changed cluster. Without colour it is hollow, and so there is none
// where hollow shapes already mean a kind of point.
func changedMark(s *scene.Scene, row int, t *theme.Theme) (mark rune, ok bool) {
	slot := s.Slot(s.Label(row))
	switch {
	case !t.Colored():
		return t.Hollow[max(slot, 0)%theme.ShapeCount], len(s.Kinds) == 0
	case len(s.Kinds) > 0:
		return scene.Shape(s.Kind(row), slot, t), true
	}
	return t.Shape(slot), true
}

// leavingMark shows a row that is about to change cluster: hollow, in the colour that it still has. Without colour,
// hollow is taken by the rows that have changed.
func leavingMark(s *scene.Scene, row int, t *theme.Theme) (rune, cellbuf.Style) {
	slot := s.Slot(s.Label(row))
	if !t.Colored() {
		return '?', cellbuf.Style{}
	}
	return scene.Shape(spec.HollowPoint, slot, t), t.Bold(t.Cluster(slot).Marker)
}
