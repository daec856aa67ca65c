package canvas

import (
	"math"

	"github.com/kstep/kstep/plot/internal/badge"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/spec"
)

// drawNames writes each cluster's name beside its badge, where it hides the fewest points. One with no room is left
// out.
func (d drawing) drawNames(badges []badge.Badge) {
	for _, b := range badges {
		name := d.scene.Centroids[b.Cluster].Name
		if name == "" || len(b.Sizes) == 0 {
			continue
		}
		name = d.theme.Fit(name, d.cols/3)
		width := cellbuf.Width(name)
		at, ok := d.placeName(b, width)
		if !ok {
			continue
		}
		d.writeName(at, name, d.theme.Bold(d.colorsOf(b.Cluster).Marker))
	}
}

func (d drawing) writeName(at spec.Cell, name string, style cellbuf.Style) {
	d.buffer.Text(d.origin.Col+at.Col, d.origin.Row+at.Row, name, style)
	for col := range cellbuf.Width(name) {
		d.taken[at.Row*d.cols+at.Col+col] = true
	}
}

func (d drawing) placeName(b badge.Badge, width int) (best spec.Cell, ok bool) {
	centred := min(max(b.Col-width/2, 0), d.cols-width)
	places := []spec.Cell{
		{Col: b.Col + b.Size().Right + 1, Row: b.Row}, {Col: b.Col - b.Size().Left - 1 - width, Row: b.Row},
		{Col: centred, Row: b.Row - 1}, {Col: centred, Row: b.Row + 1},
	}
	fewest := math.MaxInt
	for _, at := range places {
		if hidden, free := d.hiddenBy(at, width); free && hidden < fewest {
			best, fewest = at, hidden
		}
	}
	return best, fewest < math.MaxInt
}

// hiddenBy counts the points under a run of cells. It is free if it is in sight, clear of other text, and hides no
// ringed row.
func (d drawing) hiddenBy(from spec.Cell, width int) (points int, free bool) {
	if !d.holds(from.Col, from.Row) || !d.holds(from.Col+width-1, from.Row) {
		return 0, false
	}
	for col := max(from.Col-1, 0); col <= min(from.Col+width, d.cols-1); col++ {
		cell := from.Row*d.cols + col
		if d.taken[cell] || d.isRing(col, from.Row) {
			return 0, false
		}
		points += len(d.bins.RowsIn(cell))
	}
	return points, true
}
