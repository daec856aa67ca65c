package plot

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/guptarohit/asciigraph"

	"github.com/kstep/kstep/plot/internal/grid"
)

// chartFrame is one call of Chart.Draw.
type chartFrame struct {
	chartLayout
	grid  *grid.Grid
	theme *Theme
}

func (f *chartFrame) drawTitle() {
	if f.hasTitle {
		f.grid.Text(0, 0, f.theme.fit(f.Title, f.grid.Width), f.theme.pen(f.theme.roles[Text]))
	}
}

func (f *chartFrame) drawAxes() {
	t := f.theme
	pen, below := t.pen(t.roles[Muted]), f.top+f.rows
	for row := f.top; row < below; row++ {
		f.grid.Set(f.left-1, row, t.upright, pen)
	}
	for _, tick := range f.yTicks {
		f.grid.Set(f.left-1, f.rowOf(tick.Value), t.yTick, pen)
		f.grid.Text(f.left-1-len(tick.Label), f.rowOf(tick.Value), tick.Label, pen)
	}
	if f.hasRule {
		f.grid.Set(f.left-1, below, t.corner, pen)
		for col := f.left; col < f.grid.Width; col++ {
			f.grid.Set(col, below, t.across, pen)
		}
	}
	if f.hasLabels {
		f.drawXLabels()
	}
	f.drawXName()
}

// drawXLabels numbers the cursor and the marks first, then whichever round values still have room.
func (f *chartFrame) drawXLabels() {
	t, taken := f.theme, make([]bool, f.grid.Width+1)
	label := func(x int, style grid.Style) {
		text := strconv.Itoa(x)
		start := min(f.colOf(x)-(len(text)-1)/2, f.grid.Width-len(text))
		if !f.spans(x) || start < 0 || slices.Contains(taken[max(start-1, 0):start+len(text)+1], true) {
			return
		}
		for i := range text {
			taken[start+i] = true
		}
		f.grid.Text(start, f.grid.Height-1, text, style)
		if f.hasRule {
			f.grid.Set(f.colOf(x), f.top+f.rows, t.xTick, t.pen(t.roles[Muted]))
		}
	}
	if f.hasCursor() {
		label(f.Cursor, t.block(t.paper, t.roles[Accent]))
	}
	for _, x := range f.Marks {
		label(x, t.boldPen(t.roles[Good]))
	}
	for _, x := range f.xTicks(f.spacing, 1) {
		label(x, t.pen(t.roles[Muted]))
	}
}

// drawXName writes the name at the end of the axis, or where there is no axis line, after the title.
func (f *chartFrame) drawXName() {
	t := f.theme
	name := t.fit(f.XLabel, f.cols/2)
	start := f.grid.Width - grid.Width(name)
	switch {
	case name == "", strings.HasSuffix(f.Title, " "+f.XLabel):
	case f.hasRule:
		f.grid.Set(start-1, f.top+f.rows, ' ', grid.Style{})
		f.grid.Text(start, f.top+f.rows, name, t.pen(t.roles[Text]))
	case f.hasTitle && grid.Width(t.fit(f.Title, f.grid.Width))+len(" by ") <= start:
		f.grid.Text(grid.Width(t.fit(f.Title, f.grid.Width)), 0, " by "+name, t.pen(t.roles[Muted]))
	}
}

// drawGuides drops a line from each mark to the axis, and runs one through the cursor.
func (f *chartFrame) drawGuides() {
	for _, x := range f.Marks {
		if value := f.valueAt(x); !math.IsNaN(value) {
			for row := f.rowOf(value); row < f.top+f.rows; row++ {
				f.grid.Set(f.colOf(x), row, f.theme.guide, f.theme.pen(f.theme.roles[Good]))
			}
		}
	}
	if !f.hasCursor() {
		return
	}
	for row := range f.rows {
		f.grid.Set(f.colOf(f.Cursor), f.top+row, f.theme.guide, f.theme.pen(f.theme.roles[Accent]))
	}
}

func (f *chartFrame) drawErrors() {
	t := f.theme
	pen := t.pen(t.roles[Muted])
	for i := range f.Values {
		low, high, ok := f.bar(i)
		if !ok || f.spacing < 2 && len(f.Values) > 1 {
			continue
		}
		col, top, bottom := f.colOf(f.First+i), f.rowOf(high), f.rowOf(low)
		for row := top; row < bottom; row++ {
			f.grid.Set(col, row, t.upright, pen)
		}
		f.grid.Set(col, top, t.whiskerTop, pen)
		f.grid.Set(col, bottom, t.whiskerBottom, pen)
	}
}

// levels is the line's row, counted upwards, in each column of the plot, or NaN where there is no line.
// Of several values in one column it keeps the one farthest from the column before, so that no peak is lost.
func (f *chartFrame) levels() []float64 {
	levels := slices.Repeat([]float64{math.NaN()}, f.cols)
	for i, value := range f.Values {
		if !finite(value) {
			continue
		}
		col, level := f.colOf(f.First+i)-f.left, f.levelOf(value)
		if math.IsNaN(levels[col]) || col > 0 && math.Abs(level-levels[col-1]) > math.Abs(levels[col]-levels[col-1]) {
			levels[col] = level
		}
		if i == 0 || !finite(f.Values[i-1]) {
			continue
		}
		from := f.colOf(f.First+i-1) - f.left
		for between := from + 1; between < col; between++ {
			// The last column before a value is level with it, so that the line meets its marker from the side.
			share := float64(between-from) / float64(col-from-1)
			levels[between] = levels[from] + float64(share*(level-levels[from]))
		}
	}
	return levels
}

// drawLine has asciigraph draw the line. It is given one finite value or NaN per column, already in rows,
// so that it neither interpolates nor scales, and cannot meet an empty series or an infinity.
func (f *chartFrame) drawLine() {
	if f.rows < 2 {
		return
	}
	t, levels := f.theme, f.levels()
	options := []asciigraph.Option{
		asciigraph.Height(f.rows - 1), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(f.rows - 1)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }),
	}
	if t.look.ASCII {
		options = append(options, asciigraph.SeriesChars(asciigraph.CharSet{
			Horizontal: "-", VerticalLine: "|", ArcDownRight: ".", ArcDownLeft: ".", ArcUpRight: "'", ArcUpLeft: "'", EndCap: "-", StartCap: "-",
		}))
	}
	// Each character is the step from one value to the next, so the first value goes in twice.
	drawing := asciigraph.Plot(append(levels[:1:1], levels...), options...)
	for row, line := range strings.Split(drawing, "\n") {
		steps := []rune(strings.TrimLeft(line, " "))[1:] // after asciigraph's own axis
		for col, r := range steps {
			if r != ' ' && !math.IsNaN(levels[col]) {
				f.grid.Set(f.left+col, f.top+row, r, t.pen(t.cluster(0).ink))
			}
		}
	}
}

func (f *chartFrame) drawValues() {
	t := f.theme
	point := func(x int, r rune, style grid.Style) {
		value := f.valueAt(x)
		switch {
		case math.IsNaN(value):
			return
		case math.IsInf(value, 1):
			r = t.arrows[offTop]
		case math.IsInf(value, -1):
			r = t.arrows[offBottom]
		}
		f.grid.Set(f.colOf(x), f.rowOf(value), r, style)
	}
	for i := range f.Values {
		// Markers that touched would hide the line.
		if f.spacing >= 2 || f.rows < 2 || f.endsStretch(i) {
			point(f.First+i, t.shapes[0], t.pen(t.cluster(0).ink))
		}
	}
	if f.hasCursor() {
		point(f.Cursor, t.current, t.boldPen(t.roles[Accent]))
	}
	for _, x := range f.Marks {
		point(x, t.chosen, t.boldPen(t.roles[Good]))
	}
}
