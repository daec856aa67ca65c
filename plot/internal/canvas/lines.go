package canvas

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// lineKind ranks the lines. Where several cross a cell, only the highest kind is shown.
type lineKind uint8

const (
	noLine lineKind = iota
	borderLine
	spokeLine
	outlineLine
	trailLine
	boldOutline
	paleOutline // bold, in a colour on which markers stand out
	meanLine
)

// stroke is the part of a line in one cell.
type stroke struct {
	kind      lineKind
	dots      uint8
	direction uint8 // of a trail, which has no dots
	color     cellbuf.Color
}

func (d drawing) dot(x, y int, kind lineKind, color theme.Color) {
	s := &d.strokes[y/geom.DotsDown*d.cols+x/geom.DotsAcross]
	if kind < s.kind {
		return
	}
	if kind > s.kind {
		s.kind, s.dots = kind, 0
	}
	s.dots, s.color = s.dots|1<<geom.DotNumber(x, y), color.Cell
}

func (d drawing) line(from, to geom.Pos, kind lineKind, color theme.Color) {
	from, to, ok := d.view.Clip(from, to)
	if !ok {
		return
	}
	steps := max(math.Ceil(max(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y))), 1)
	dx, dy := (to.X-from.X)/steps, (to.Y-from.Y)/steps
	lastX, lastY := d.cols*geom.DotsAcross-1, d.rows*geom.DotsDown-1
	for i := range int(steps) + 1 {
		d.dot(min(int(from.X+float64(float64(i)*dx)), lastX), min(int(from.Y+float64(float64(i)*dy)), lastY), kind, color)
	}
}

func (d drawing) drawSpokes() {
	s := d.scene
	if s.Spokes {
		limit := scene.MostSpokes
		if d.bins.Dense {
			limit = d.bins.Occupied/60 + 1
		}
		s.EachSpoke(limit, func(row, cluster int) {
			from := d.posOf(s.Data().At(row))
			if d.stacked {
				from.Y = d.view.Height - float64(d.lane*geom.DotsDown) // the foot of the stacks
			}
			d.line(from, d.posOf(s.Centroids[cluster].At), spokeLine, d.colorsOf(cluster).Line)
		})
	}
	if s.GrandMean != nil {
		for _, centroid := range s.Centroids {
			if !centroid.Empty {
				d.line(d.posOf(centroid.At), d.posOf(*s.GrandMean), meanLine, d.theme.Roles[spec.Accent])
			}
		}
	}
}

// drawOutlines draws a cluster's own in blocks, since dots would be lost among its markers. For a projector it draws
// the others so too, unless they are so small that blocks would make a blot.
func (d drawing) drawOutlines() {
	const shortestBold = 50 // dots, all the way round
	t := d.theme
	for _, outline := range d.scene.Outlines {
		kind, color, length := outlineLine, d.scene.OutlineColor(outline, t), 0.0
		for from, to := range scene.Sides(outline, d.posOf) {
			length += math.Hypot(to.X-from.X, to.Y-from.Y)
		}
		if !t.Look.ASCII && (outline.Cluster >= 0 || t.Look.Projector && length >= shortestBold) {
			kind = boldOutline
			if t.Look.Depth < spec.Colors16 && !d.dots {
				kind, color = paleOutline, t.Pale(color)
			}
		}
		for from, to := range scene.Sides(outline, d.posOf) {
			d.line(from, to, kind, color)
		}
	}
}

// quadrants are the blocks that fill some quarters of a cell. The bits of an index are, from the lowest: top left, top
// right, bottom left and bottom right.
var quadrants = []rune(" ▘▝▀▖▌▞▛▗▚▐▜▄▙▟█")

// blockOver is the block that covers some braille dots.
func blockOver(dots uint8) rune {
	quarters := 0
	for y := range geom.DotsDown {
		for x := range geom.DotsAcross {
			quarters |= int(dots>>geom.DotNumber(x, y)&1) << (y/2*2 + x)
		}
	}
	return quadrants[quarters]
}

// drawTrails draws solid lines in grey: dots, or a cluster's colour, would pass for points.
func (d drawing) drawTrails() {
	const shortestMove = 6 // in dots: shorter ones would be a tangle of characters
	for _, centroid := range d.scene.Centroids {
		for from, to := range d.scene.Moves(centroid, d.posOf, shortestMove) {
			if from, to, ok := d.view.Clip(from, to); ok {
				d.drawMove(from, to)
			}
		}
	}
}

// drawMove fills each cell on the way with the character that leads on to the next.
func (d drawing) drawMove(from, to geom.Pos) {
	const across, upright, rising, falling = 0, 1, 2, 3
	firstCol, firstRow := d.cellAt(from)
	lastCol, lastRow := d.cellAt(to)
	cols, rows := lastCol-firstCol, lastRow-firstRow
	steps := max(cols, -cols, rows, -rows)
	after := func(step int) (col, row int) {
		share := float64(step) / float64(steps)
		return firstCol + int(math.Round(share*float64(cols))), firstRow + int(math.Round(share*float64(rows)))
	}
	for step := range steps {
		col, row := after(step)
		nextCol, nextRow := after(step + 1)
		direction := falling
		switch {
		case nextRow == row:
			direction = across
		case nextCol == col:
			direction = upright
		case cols*rows < 0:
			direction = rising
		}
		if s := &d.strokes[row*d.cols+col]; s.kind < trailLine {
			*s = stroke{kind: trailLine, direction: uint8(direction), color: d.theme.Roles[spec.Muted].Cell}
		}
	}
}

func (d drawing) drawStroke(col, row int, s stroke) {
	r := geom.BlankBraille + rune(s.dots)
	switch {
	case s.kind == trailLine:
		r = d.theme.Trail[s.direction]
	case d.theme.Look.ASCII:
		r = [...]rune{borderLine: ':', spokeLine: '.', outlineLine: ':', meanLine: '~'}[s.kind]
	case s.kind == boldOutline, s.kind == paleOutline:
		r = blockOver(s.dots)
	}
	color := theme.Color{Cell: s.color}
	if s.kind == spokeLine && d.dots {
		color = d.theme.Roles[spec.Muted] // in their clusters' colours, spokes would pass for points
	}
	d.set(col, row, r, d.theme.Style(color))
}
