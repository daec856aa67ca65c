package canvas

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
)

// lineKind orders the lines: a cell shows only the last kind in it.
type lineKind uint8

const (
	noLine lineKind = iota
	borderLine
	spokeLine
	trailLine
	meanLine
)

// stroke is the part of a line in one cell.
type stroke struct {
	kind  lineKind
	dots  uint8
	color cellbuf.Color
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

// lineColor is a line's own colour, except over a mass of dots, which may be in that very colour.
func (d drawing) lineColor(col, row int, own theme.Color) theme.Color {
	if d.bins.Dense && len(d.bins.RowsIn(row*d.cols+col)) > 0 {
		return d.theme.Highlight
	}
	return own
}

func (d drawing) drawSpokes() {
	s := d.scene
	if s.Spokes {
		limit := scene.MostSpokes
		if d.bins.Dense {
			limit = d.bins.Occupied/60 + 1
		}
		s.EachSpoke(limit, func(row, cluster int) {
			from := d.posOf(s.Points().At(row))
			if d.stacked {
				from.Y = d.view.Height - float64(d.lane*geom.DotsDown) // the foot of the stacks
			}
			d.line(from, d.posOf(s.Centroids[cluster].At), spokeLine, d.colorsOf(cluster).Line)
		})
	}
	if s.GrandMean != nil {
		for _, centroid := range s.Centroids {
			if !centroid.Empty {
				d.line(d.posOf(centroid.At), d.posOf(*s.GrandMean), meanLine, d.theme.Roles[theme.Accent])
			}
		}
	}
}

func (d drawing) drawTrails() {
	for cluster, centroid := range d.scene.Centroids {
		for from, to := range centroid.Moves(d.posOf, 1) {
			d.line(from, to, trailLine, d.colorsOf(cluster).Marker)
		}
	}
}

func (d drawing) drawStroke(col, row int, s stroke) {
	r := geom.BlankBraille + rune(s.dots)
	if d.theme.Look.ASCII {
		r = [...]rune{borderLine: ':', spokeLine: '.', trailLine: '.', meanLine: '~'}[s.kind]
	}
	color := theme.Color{Cell: s.color}
	if s.kind != meanLine {
		color = d.lineColor(col, row, color)
	}
	d.set(col, row, r, d.theme.Style(color))
}
