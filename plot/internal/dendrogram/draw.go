package dendrogram

import (
	"strconv"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

const (
	// Below this size a tree would be too coarse to be true.
	leastWidth, leastHeight = 16, 6
	// Leaves are folded further to make room for their labels only if fewestLeaves are left.
	fewestLeaves = 20
	widestPitch  = 10
)

// Draw returns exactly height lines of exactly width cells.
func Draw(t Tree, width, height int, look *theme.Theme) []string {
	d := drawing{Tree: t, theme: look}
	d.Reset(width, height)
	if d.Width >= leastWidth && d.Height >= leastHeight && t.Valid() {
		d.draw()
	}
	return d.Lines()
}

// DrawBeside draws a folded tree on its side, from a corner and without an axis. rowOf places each leaf.
func (t Tree) DrawBeside(
	on *cellbuf.Buffer, look *theme.Theme, root *Branch, corner, size spec.Cell, rowOf func(leaf int) int,
) {
	g := newGrid(t, ticks.Linear(0, t.Top(), size.Col), size.Row, size.Col, rowOf)
	g.trace(root)
	g.paint(on, look, true, func(place, level int) (int, int) { return corner.Col + level, corner.Row + place })
}

type drawing struct {
	Tree
	cellbuf.Buffer
	theme *theme.Theme
}

func (d *drawing) draw() {
	const titleAndMarkersAndLabels = 3
	levels := d.Height - titleAndMarkersAndLabels
	scale := ticks.Linear(0, d.Top(), levels)
	left := max(scale.Widest(), len("rows")) + 2
	room := d.Width - left
	switch {
	case !d.HasNames():
		d.drawUpright(scale, left, d.leavesFor(room))
	case d.Rows()*(d.widestName()+1) <= room+1:
		d.drawUpright(scale, left, d.Rows())
	default:
		d.drawSideways()
	}
}

// leavesFor is how many unnamed leaves to draw across room cells. It draws fewer than would fit, if that makes room to
// write each one's size below it.
func (d *drawing) leavesFor(room int) int {
	most := (room + 1) / 2
	if labelled := (room + 1) / len(strconv.Itoa(d.Rows()/2)+" "); d.Rows() > most && labelled >= fewestLeaves {
		return labelled
	}
	return max(most, 1)
}

func (d *drawing) widestName() (widest int) {
	for _, name := range d.RowNames {
		widest = max(widest, cellbuf.Width(d.theme.Fit(name, d.Width)))
	}
	return widest
}

func (d *drawing) drawUpright(scale ticks.Scale, left, mostLeaves int) {
	root, leaves := d.Fold(mostLeaves)
	base, room := d.Height-3, d.Width-left
	pitch := min((room+1)/len(leaves), widestPitch)
	labels, widest := d.labelsOf(leaves)
	if widest >= pitch {
		labels = nil
	} else if len(leaves) < d.Rows() {
		d.Text(0, base+2, "rows", d.muted())
	}
	span := min(room+1, widestPitch*len(leaves))
	g := newGrid(d.Tree, scale, room, base, func(leaf int) int { return leaf*span/len(leaves) + (pitch-2)/2 })
	g.trace(root)
	g.paint(&d.Buffer, d.theme, false, func(place, level int) (int, int) { return left + place, base - level })

	d.drawTitle(0, len(leaves))
	for row := 1; row <= base; row++ {
		d.Set(left-2, row, d.theme.Upright, d.muted())
	}
	for _, tick := range scale.Ticks {
		row := base - g.levelOf(tick.Value)
		d.Text(left-2-len(tick.Label), row, tick.Label, d.muted())
		d.Set(left-2, row, d.theme.YTick, d.muted())
	}
	for i, leaf := range leaves {
		d.drawMarker(left+g.placeOf(i), base+1, leaf)
		if labels != nil {
			d.Text(left+g.placeOf(i)-(cellbuf.Width(labels[i])-1)/2, base+2, labels[i], d.labelStyle(leaf))
		}
	}
}

// labelsOf gives each leaf's name, or its size if any is folded.
func (d *drawing) labelsOf(leaves []*Branch) (labels []string, widest int) {
	for _, leaf := range leaves {
		label := ""
		if len(leaves) < d.Rows() {
			label = strconv.Itoa(leaf.Size)
		} else if d.HasNames() {
			label = d.theme.Fit(d.RowNames[leaf.Row], d.Width)
		}
		labels, widest = append(labels, label), max(widest, cellbuf.Width(label))
	}
	return labels, widest
}

func (d *drawing) drawSideways() {
	const axisAndTitle = 3
	room := d.Height - axisAndTitle
	root, leaves := d.Fold(room)
	names, widest := make([]string, len(leaves)), 0
	for i, leaf := range leaves {
		names[i] = d.theme.Fit(d.RowNames[leaf.Row], d.Width*2/5-len(leaf.Others())) + leaf.Others()
		widest = max(widest, cellbuf.Width(names[i]))
	}
	left, pitch := widest+2, min(max((room+1)/len(leaves), 1), 2)
	places := (len(leaves)-1)*pitch + 1
	scale := ticks.Linear(0, d.Top(), d.Width-left)
	g := newGrid(d.Tree, scale, places, d.Width-left, func(leaf int) int { return leaf * pitch })
	g.trace(root)
	g.paint(&d.Buffer, d.theme, true, func(place, level int) (int, int) { return left + level, 1 + place })

	d.drawTitle(left, len(leaves))
	for i, leaf := range leaves {
		d.Text(widest-cellbuf.Width(names[i]), 1+g.placeOf(i), names[i], d.labelStyle(leaf))
		d.drawMarker(left-1, 1+g.placeOf(i), leaf)
	}
	for col := left; col < d.Width; col++ {
		d.Set(col, places+1, d.theme.Across, d.muted())
	}
	every := 1 + (scale.Widest()+2)*len(scale.Ticks)/(d.Width-left)
	for i := 0; i < len(scale.Ticks); i += every {
		col, label := left+g.levelOf(scale.Ticks[i].Value), scale.Ticks[i].Label
		d.Set(col, places+1, d.theme.XTick, d.muted())
		d.Text(min(col-len(label)/2, d.Width-len(label)), places+2, label, d.muted())
	}
}

func (d *drawing) drawTitle(col, leaves int) {
	title := "height"
	if key := "  " + string(glyphsOf(d.theme).folded[1]) + " folded rows"; leaves < d.Rows() && col+len(title)+cellbuf.Width(key) <= d.Width {
		title += key
	}
	d.Text(col, 0, title, d.muted())
}

// drawMarker shows a leaf as the plot shows its points.
func (d *drawing) drawMarker(col, row int, leaf *Branch) {
	shape := d.theme.Plain
	if leaf.Slot >= 0 {
		shape = d.theme.Shape(leaf.Slot)
	}
	d.Set(col, row, shape, d.theme.Style(leaf.Color(d.theme)))
}

func (d *drawing) labelStyle(leaf *Branch) cellbuf.Style { return d.theme.Style(leaf.Color(d.theme)) }

func (d *drawing) muted() cellbuf.Style { return d.theme.Style(d.theme.Roles[spec.Muted]) }
