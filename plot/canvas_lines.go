package plot

import (
	"math"

	"github.com/kstep/kstep/plot/internal/grid"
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
	kind lineKind
	dots uint8
	ink  grid.Color
}

// mostSpokes is about as many spokes as can be told apart.
const mostSpokes = 400

func (f frame) dot(x, y int, kind lineKind, ink pigment) {
	s := &f.strokes[y/dotsDown*f.cols+x/dotsAcross]
	if kind < s.kind {
		return
	}
	if kind > s.kind {
		s.kind, s.dots = kind, 0
	}
	s.dots, s.ink = s.dots|1<<dotNumber(x, y), ink.cell
}

func (f frame) line(from, to spot, kind lineKind, ink pigment) {
	from, to, ok := f.view.clip(from, to)
	if !ok {
		return
	}
	steps := max(math.Ceil(max(math.Abs(to.x-from.x), math.Abs(to.y-from.y))), 1)
	dx, dy := (to.x-from.x)/steps, (to.y-from.y)/steps
	lastX, lastY := f.cols*dotsAcross-1, f.rows*dotsDown-1
	for i := range int(steps) + 1 {
		f.dot(min(int(from.x+float64(float64(i)*dx)), lastX), min(int(from.y+float64(float64(i)*dy)), lastY), kind, ink)
	}
}

// lineInk is a line's own colour, except over a mass of dots, which may be in that very colour.
func (f frame) lineInk(col, row int, own pigment) pigment {
	if f.bins.dense && len(f.bins.rowsIn(row*f.cols+col)) > 0 {
		return f.theme.highlight
	}
	return own
}

func (f frame) drawSpokes() {
	s := f.scene
	if s.Spokes {
		limit := mostSpokes
		if f.bins.dense {
			limit = f.bins.occupied/60 + 1
		}
		s.eachSpoke(limit, func(row, cluster int) {
			from := f.spotOf(s.cloud().at(row))
			if f.stacked {
				from.y = f.view.height - float64(f.lane*dotsDown) // the foot of the stacks
			}
			f.line(from, f.spotOf(s.Centroids[cluster].At), spokeLine, f.colorsOf(cluster).line)
		})
	}
	if s.GrandMean != nil {
		for _, centroid := range s.Centroids {
			if !centroid.Empty {
				f.line(f.spotOf(centroid.At), f.spotOf(*s.GrandMean), meanLine, f.theme.roles[Accent])
			}
		}
	}
}

func (f frame) drawTrails() {
	for cluster, centroid := range f.scene.Centroids {
		for from, to := range centroid.moves(f.spotOf, 1) {
			f.line(from, to, trailLine, f.colorsOf(cluster).ink)
		}
	}
}

func (f frame) drawStroke(col, row int, s stroke) {
	r := blankBraille + rune(s.dots)
	if f.theme.look.ASCII {
		r = [...]rune{borderLine: ':', spokeLine: '.', trailLine: '.', meanLine: '~'}[s.kind]
	}
	ink := pigment{cell: s.ink}
	if s.kind != meanLine {
		ink = f.lineInk(col, row, ink)
	}
	f.set(col, row, r, f.theme.pen(ink))
}
