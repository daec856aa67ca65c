package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/spec"
)

// levels returns the height of the line in each column of the plot, in rows from the bottom, or NaN where there is no
// line. Of several values in one column it keeps the one that differs most from the column before, so that no peak is
// lost.
func (d *drawing) levels() []float64 {
	levels := slices.Repeat([]float64{math.NaN()}, d.cols)
	for i := range d.Values {
		value := d.HeightAt(d.First + i)
		if !num.Finite(value) {
			continue
		}
		col, level := d.colOf(d.First+i)-d.left, d.levelOf(value)
		if math.IsNaN(levels[col]) || col > 0 && math.Abs(level-levels[col-1]) > math.Abs(levels[col]-levels[col-1]) {
			levels[col] = level
		}
		if !num.Finite(d.HeightAt(d.First + i - 1)) {
			continue
		}
		from := d.colOf(d.First+i-1) - d.left
		for between := from + 1; between < col; between++ {
			levels[between] = levels[from] + float64(d.shareOfRise(between-from, col-from)*(level-levels[from]))
		}
	}
	return levels
}

// shareOfRise is how far the line has gone from one value to the next, after some of the columns between them.
func (d *drawing) shareOfRise(passed, cols int) float64 {
	switch {
	case d.isFine():
		return float64(passed) / float64(cols)
	case d.Steps:
		return 0
	}
	// The last column before a value is level with it, so that the line meets its marker from the side.
	return float64(passed) / float64(cols-1)
}

// lastFinalCol is the column after which the values are provisional.
func (d *drawing) lastFinalCol() int {
	if d.Provisional <= 0 {
		return d.buffer.Width
	}
	return d.colOf(d.First + max(len(d.Values)-d.Provisional, 0) - 1)
}

// drawLine has asciigraph draw the line. It is given one finite value or NaN per column, already in rows,
// so that it neither interpolates nor scales, and cannot meet an empty series or an infinity.
func (d *drawing) drawLine() {
	if d.rows < 2 {
		return
	}
	t, levels := d.theme, d.levels()
	for col, level := range levels {
		levels[col] = max(0, min(level, float64(d.rows-1)))
	}
	options := []asciigraph.Option{
		asciigraph.Height(d.rows - 1), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(d.rows - 1)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
	}
	if t.Look.ASCII {
		options = append(options, asciigraph.SeriesChars(asciigraph.CharSet{
			Horizontal: "-", VerticalLine: "|", ArcDownRight: ".", ArcDownLeft: ".", ArcUpRight: "'", ArcUpLeft: "'", EndCap: "-", StartCap: "-",
		}))
	}
	// Each character is the step from one value to the next, so the first value goes in twice.
	drawing := asciigraph.Plot(append(levels[:1:1], levels...), options...)
	for row, line := range strings.Split(drawing, "\n") {
		steps := []rune(strings.TrimLeft(line, " "))[1:] // after asciigraph's own axis
		for col, r := range steps {
			dashed := d.left+col > d.lastFinalCol()
			if r != ' ' && !math.IsNaN(levels[col]) && (!dashed || (row+col)%2 == 0) {
				d.buffer.Set(d.left+col, d.top+row, r, d.lineStyle(dashed))
			}
		}
	}
}

func (d *drawing) drawValues() {
	t := d.theme
	point := func(x int, r rune, style cellbuf.Style) {
		if d.IsProvisional(x) {
			r = '~'
		}
		if height := d.HeightAt(x); num.Finite(height) {
			d.buffer.Set(d.colOf(x), d.rowOf(height), r, style)
		}
	}
	for i := range d.Values {
		// Markers that touched would hide the line.
		if d.spacing >= 2 || d.rows < 2 || d.EndsSegment(i) {
			point(d.First+i, t.Shapes[0], d.lineStyle(d.IsProvisional(d.First+i)))
		}
	}
	if d.HasCursor() {
		point(d.Cursor, t.Current, t.Bold(t.Roles[spec.Accent]))
	}
	for _, x := range d.Marks {
		point(x, t.Chosen, t.Bold(t.Roles[spec.Good]))
	}
}
