package chart

import (
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
)

// drawInBraille draws the line and its markers. A cell has one colour, so one that holds a marker shows nothing else.
// A marker is two dots high: the middle of a row lies between two dots, and a marker can be level with a tick there.
func (d *drawing) drawInBraille() {
	line, markers := make([]uint8, d.cols*d.rows), make([]uint8, d.cols*d.rows)
	styles := make([]cellbuf.Style, len(markers))
	for i := range d.Values {
		x := d.First + i
		if !geom.Finite(d.HeightAt(x)) {
			continue
		}
		at := d.posOf(x)
		if geom.Finite(d.HeightAt(x - 1)) {
			d.join(line, d.posOf(x-1), at)
		}
		// Markers that touched would hide the line.
		chosen := slices.Contains(d.Marks, x)
		if d.spacing < 2 && !d.EndsSegment(i) && !chosen && (x != d.Cursor || !d.HasCursor()) {
			continue
		}
		half := 1
		if chosen && d.spacing >= 4 {
			half = 3
		}
		for dotX := int(at.X) - half; dotX < int(at.X)+half; dotX++ {
			for _, dotY := range []int{int(math.Round(at.Y)) - 1, int(math.Round(at.Y))} {
				if cell, ok := d.cellOf(dotX, dotY); ok {
					markers[cell] |= 1 << geom.DotNumber(dotX, dotY)
					styles[cell] = d.styleOf(x)
				}
			}
		}
	}
	for cell := range line {
		col, row := d.left+cell%d.cols, d.top+cell/d.cols
		switch {
		case markers[cell] != 0:
			d.buffer.Set(col, row, geom.BlankBraille+rune(markers[cell]), styles[cell])
		case line[cell] != 0:
			d.buffer.Set(col, row, geom.BlankBraille+rune(line[cell]), d.theme.Style(d.theme.Cluster(0).Marker))
		}
	}
}

// posOf is the place of a finite value, in dots from the top left of the plot.
func (d *drawing) posOf(x int) geom.Pos {
	return geom.Pos{
		X: (float64(d.colOf(x)-d.left) + 0.5) * geom.DotsAcross,
		Y: (float64(d.rows) - 0.5 - d.levelOf(d.HeightAt(x))) * geom.DotsDown,
	}
}

func (d *drawing) cellOf(dotX, dotY int) (int, bool) {
	col, row := dotX/geom.DotsAcross, dotY/geom.DotsDown
	return row*d.cols + col, dotX >= 0 && dotY >= 0 && col < d.cols && row < d.rows
}

// join draws the line between two markers. It stays out of their columns, where it would blur their heights.
func (d *drawing) join(dots []uint8, from, to geom.Pos) {
	steps := max(math.Ceil(max(to.X-from.X, math.Abs(to.Y-from.Y))), 1)
	for step := 0.5; step < steps; step++ {
		x, y := from.X+float64(step/steps*(to.X-from.X)), from.Y+float64(step/steps*(to.Y-from.Y))
		if cell, ok := d.cellOf(int(x), int(y)); ok && (d.spacing < 2 || x >= from.X+1 && x < to.X-1) {
			dots[cell] |= 1 << geom.DotNumber(int(x), int(y))
		}
	}
}
