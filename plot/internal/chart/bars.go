package chart

import (
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

const (
	eighthsPerRow = 8
	fullBlock     = '█' // the seven characters before it are the lower blocks, from one eighth up
	shadedBlock   = '░'
)

// drawBars draws a bar up to each value, and fills the space under the straight line from each to the next. The edge
// of a filled shape can lie at eight heights in a row, where a line of blocks would have two, and so look like stairs.
func (d *drawing) drawBars() {
	t, levels := d.theme, d.levels()
	crowded := d.spacing < 2 && len(d.Values) > 1
	// The fill would hide error bars and a threshold, and without colour the bars themselves.
	if crowded || t.Colored() && len(d.Errors) == 0 && d.LevelName == "" {
		for col, level := range levels {
			d.drawBar(d.left+col, level, d.fillStyle())
		}
	}
	for i := range d.Values {
		x := d.First + i
		if !num.Finite(d.HeightAt(x)) {
			continue
		}
		col, style := d.colOf(x), d.lineStyle(d.IsProvisional(x))
		switch {
		case slices.Contains(d.Marks, x), d.HasCursor() && x == d.Cursor:
			style = d.styleOf(x)
		case crowded:
			continue
		}
		if t.Colored() || !crowded {
			d.drawBar(col, d.levelOf(d.HeightAt(x)), style)
		}
		if low, high, ok := d.ErrorBar(i); ok && !crowded && !d.IsProvisional(x) {
			d.drawDots(col+1, d.dotOf(high), max(d.dotOf(low), d.dotOf(high)+1), t.Roles[spec.Text].Cell)
		}
	}
	for _, x := range d.Marks {
		if !d.Spans(x) {
			continue
		}
		level := levels[d.colOf(x)-d.left]
		if rows := (eighthsUpTo(level) + eighthsPerRow - 1) / eighthsPerRow; !math.IsNaN(level) && rows < d.rows {
			d.buffer.Set(d.colOf(x), d.top+d.rows-1-rows, t.Chosen, d.styleOf(x))
		}
	}
}

func (d *drawing) fillStyle() cellbuf.Style {
	return d.theme.Style(d.theme.Pale(d.theme.Cluster(0).Marker))
}

// eighthsUpTo is the height of a bar that ends at a level. It begins at the foot of the plot, half a row below level 0.
func eighthsUpTo(level float64) int { return int(math.Round((level + 0.5) * eighthsPerRow)) }

// drawBar fills a column up to a level, if it has one. A bar that is not final is shaded.
func (d *drawing) drawBar(col int, level float64, style cellbuf.Style) {
	if math.IsNaN(level) {
		return
	}
	for row, left := d.top+d.rows-1, eighthsUpTo(level); left > 0; row, left = row-1, left-eighthsPerRow {
		r := fullBlock - rune(max(eighthsPerRow-left, 0))
		if r == fullBlock && col > d.lastFinalCol() {
			r = shadedBlock
		}
		if under := d.buffer.At(col, row); under.Rune == fullBlock && r < fullBlock {
			style.BG = under.FG // a higher value shares the column
		}
		d.buffer.Set(col, row, r, style)
	}
}

// dotOf is how many braille dots of a column lie above a finite height.
func (d *drawing) dotOf(height float64) int {
	return int(math.Round((float64(d.rows) - 0.5 - d.levelOf(height)) * geom.DotsDown))
}

// drawDots fills a column with braille, from one dot down to just above another. It leaves the top of a bar in sight.
func (d *drawing) drawDots(col, from, to int, color cellbuf.Color) {
	for y := max(from, 0); y < min(to, d.rows*geom.DotsDown); y++ {
		cell := d.buffer.At(col, d.top+y/geom.DotsDown)
		switch {
		case cell.Rune == fullBlock && d.theme.Colored() && cell.FG == d.fillStyle().FG:
			cell.Rune, cell.BG = geom.BlankBraille, cell.FG
		case cell.Rune == ' ':
			cell.Rune = geom.BlankBraille
		case cell.Rune < geom.BlankBraille:
			continue
		}
		cell.Rune |= 1<<geom.DotNumber(0, y) | 1<<geom.DotNumber(1, y)
		cell.FG = color
	}
}
