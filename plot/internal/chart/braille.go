package chart

import (
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

// layer orders what is drawn in braille. A cell has one colour, which is that of its last layer.
type layer int

const (
	lineLayer layer = iota + 1
	errorLayer
	markerLayer
)

type brailleCell struct {
	dots  uint8
	layer layer
	style cellbuf.Style
}

// brailleDrawing is the plot area, dot by dot.
type brailleDrawing struct {
	*drawing
	cells []brailleCell
}

func (d *drawing) drawInBraille() {
	b := brailleDrawing{d, make([]brailleCell, d.cols*d.rows)}
	for i := range d.Values {
		x := d.First + i
		if !num.Finite(d.HeightAt(x)) {
			continue
		}
		at := d.posOf(x, d.HeightAt(x))
		if before := d.HeightAt(x - 1); num.Finite(before) {
			b.join(d.posOf(x-1, before), at, d.IsProvisional(x))
		}
		if d.IsProvisional(x) {
			b.dot(int(at.X), int(at.Y), lineLayer, d.lineStyle(true))
			continue
		}
		if low, high, ok := d.ErrorBar(i); ok && d.spacing >= 2 {
			b.drawErrorBar(d.posOf(x, high), d.posOf(x, low))
		}
		// Markers that touched would hide the line.
		if d.spacing >= 2 || d.EndsSegment(i) || slices.Contains(d.Marks, x) || d.HasCursor() && x == d.Cursor {
			b.drawMarker(x, at)
		}
	}
	for i, cell := range b.cells {
		if cell.dots != 0 {
			d.buffer.Set(d.left+i%d.cols, d.top+i/d.cols, geom.BlankBraille+rune(cell.dots), cell.style)
		}
	}
}

func (b brailleDrawing) dot(x, y int, on layer, style cellbuf.Style) {
	col, row := x/geom.DotsAcross, y/geom.DotsDown
	if x < 0 || y < 0 || col >= b.cols || row >= b.rows {
		return
	}
	cell := &b.cells[row*b.cols+col]
	switch {
	case on == lineLayer && cell.layer > lineLayer:
		return // the line would blur a marker's height
	case on > lineLayer && cell.layer == lineLayer:
		cell.dots = 0
	}
	cell.dots |= 1 << geom.DotNumber(x, y)
	if on >= cell.layer {
		cell.layer, cell.style = on, style
	}
}

// drawMarker draws a block two dots high. A tick is at the middle of a row, which lies between two dots, so only a
// block of even height can be centred on it.
func (b brailleDrawing) drawMarker(x int, at geom.Pos) {
	half := 1
	if slices.Contains(b.Marks, x) && b.spacing >= 4 {
		half = 3
	}
	for dotX := int(at.X) - half; dotX < int(at.X)+half; dotX++ {
		b.dot(dotX, int(math.Round(at.Y))-1, markerLayer, b.styleOf(x))
		b.dot(dotX, int(math.Round(at.Y)), markerLayer, b.styleOf(x))
	}
}

func (b brailleDrawing) drawErrorBar(top, bottom geom.Pos) {
	for y := int(math.Round(top.Y)); y < int(math.Round(bottom.Y)); y++ {
		b.dot(int(top.X), y, errorLayer, b.theme.Style(b.theme.Roles[spec.Muted]))
	}
}

// join draws the line between two markers, and stays out of their columns.
func (b brailleDrawing) join(from, to geom.Pos, dashed bool) {
	const gap, period = 2, 6 // dots
	steps := max(math.Ceil(max(to.X-from.X, math.Abs(to.Y-from.Y))), 1)
	for step := 0.5; step < steps; step++ {
		x, y := from.X+float64(step/steps*(to.X-from.X)), from.Y+float64(step/steps*(to.Y-from.Y))
		if dashed && int(step)%period >= period-gap && b.spacing >= 2 {
			continue
		}
		if b.spacing < 2 || x >= from.X+1 && x < to.X-1 {
			b.dot(int(x), int(y), lineLayer, b.lineStyle(dashed))
		}
	}
}

// posOf is the place of a finite height at an x, in dots from the top left of the plot.
func (d *drawing) posOf(x int, height float64) geom.Pos {
	return geom.Pos{
		X: (float64(d.colOf(x)-d.left) + 0.5) * geom.DotsAcross,
		Y: (float64(d.rows) - 0.5 - d.levelOf(height)) * geom.DotsDown,
	}
}
