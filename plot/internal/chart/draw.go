package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/guptarohit/asciigraph"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
)

// drawing is one call of Chart.Draw.
type drawing struct {
	layout
	buffer *cellbuf.Buffer
	theme  *theme.Theme
}

func (d *drawing) drawTitle() {
	if d.hasTitle {
		d.buffer.Text(0, 0, d.theme.Fit(d.Title, d.buffer.Width), d.theme.Style(d.theme.Roles[theme.Text]))
	}
}

func (d *drawing) drawAxes() {
	t := d.theme
	style, below := t.Style(t.Roles[theme.Muted]), d.top+d.rows
	for row := d.top; row < below; row++ {
		d.buffer.Set(d.left-1, row, t.Upright, style)
	}
	for _, tick := range d.yTicks {
		d.buffer.Set(d.left-1, d.rowOf(tick.Value), t.YTick, style)
		d.buffer.Text(d.left-1-len(tick.Label), d.rowOf(tick.Value), tick.Label, style)
	}
	if d.hasRule {
		d.buffer.Set(d.left-1, below, t.Corner, style)
		for col := d.left; col < d.buffer.Width; col++ {
			d.buffer.Set(col, below, t.Across, style)
		}
	}
	if d.hasLabels {
		d.drawXLabels()
	}
	d.drawXName()
}

// drawXLabels numbers the cursor and the marks first, then whichever round values still have room.
func (d *drawing) drawXLabels() {
	t, taken := d.theme, make([]bool, d.buffer.Width+1)
	label := func(x int, style cellbuf.Style) {
		text := strconv.Itoa(x)
		start := min(d.colOf(x)-(len(text)-1)/2, d.buffer.Width-len(text))
		if !d.Spans(x) || start < 0 || slices.Contains(taken[max(start-1, 0):start+len(text)+1], true) {
			return
		}
		for i := range text {
			taken[start+i] = true
		}
		d.buffer.Text(start, d.buffer.Height-1, text, style)
		if d.hasRule {
			d.buffer.Set(d.colOf(x), d.top+d.rows, t.XTick, t.Style(t.Roles[theme.Muted]))
		}
	}
	if d.HasCursor() {
		label(d.Cursor, t.Block(t.Background, t.Roles[theme.Accent]))
	}
	for _, x := range d.Marks {
		label(x, t.Bold(t.Roles[theme.Good]))
	}
	for _, x := range d.XTicks(d.spacing, 1) {
		label(x, t.Style(t.Roles[theme.Muted]))
	}
}

// drawXName writes the name at the end of the axis, or where there is no axis line, after the title.
func (d *drawing) drawXName() {
	t := d.theme
	name := t.Fit(d.XLabel, d.cols/2)
	start := d.buffer.Width - cellbuf.Width(name)
	switch {
	case name == "", strings.HasSuffix(d.Title, " "+d.XLabel):
	case d.hasRule:
		d.buffer.Set(start-1, d.top+d.rows, ' ', cellbuf.Style{})
		d.buffer.Text(start, d.top+d.rows, name, t.Style(t.Roles[theme.Text]))
	case d.hasTitle && cellbuf.Width(t.Fit(d.Title, d.buffer.Width))+len(" by ") <= start:
		d.buffer.Text(cellbuf.Width(t.Fit(d.Title, d.buffer.Width)), 0, " by "+name, t.Style(t.Roles[theme.Muted]))
	}
}

// drawGuides drops a line from each mark to the axis, and runs one through the cursor.
func (d *drawing) drawGuides() {
	for _, x := range d.Marks {
		if value := d.ValueAt(x); !math.IsNaN(value) {
			for row := d.rowOf(value); row < d.top+d.rows; row++ {
				d.buffer.Set(d.colOf(x), row, d.theme.Guide, d.theme.Style(d.theme.Roles[theme.Good]))
			}
		}
	}
	if !d.HasCursor() {
		return
	}
	for row := range d.rows {
		d.buffer.Set(d.colOf(d.Cursor), d.top+row, d.theme.Guide, d.theme.Style(d.theme.Roles[theme.Accent]))
	}
}

func (d *drawing) drawErrors() {
	t := d.theme
	style := t.Style(t.Roles[theme.Muted])
	for i := range d.Values {
		low, high, ok := d.ErrorBar(i)
		if !ok || d.spacing < 2 && len(d.Values) > 1 {
			continue
		}
		col, top, bottom := d.colOf(d.First+i), d.rowOf(high), d.rowOf(low)
		for row := top; row < bottom; row++ {
			d.buffer.Set(col, row, t.Upright, style)
		}
		d.buffer.Set(col, top, t.WhiskerTop, style)
		d.buffer.Set(col, bottom, t.WhiskerBottom, style)
	}
}

// levels is the line's row, counted upwards, in each column of the plot, or NaN where there is no line.
// Of several values in one column it keeps the one farthest from the column before, so that no peak is lost.
func (d *drawing) levels() []float64 {
	levels := slices.Repeat([]float64{math.NaN()}, d.cols)
	for i, value := range d.Values {
		if !geom.Finite(value) {
			continue
		}
		col, level := d.colOf(d.First+i)-d.left, d.levelOf(value)
		if math.IsNaN(levels[col]) || col > 0 && math.Abs(level-levels[col-1]) > math.Abs(levels[col]-levels[col-1]) {
			levels[col] = level
		}
		if i == 0 || !geom.Finite(d.Values[i-1]) {
			continue
		}
		from := d.colOf(d.First+i-1) - d.left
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
func (d *drawing) drawLine() {
	if d.rows < 2 {
		return
	}
	t, levels := d.theme, d.levels()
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
			if r != ' ' && !math.IsNaN(levels[col]) {
				d.buffer.Set(d.left+col, d.top+row, r, t.Style(t.Cluster(0).Marker))
			}
		}
	}
}

func (d *drawing) drawValues() {
	t := d.theme
	point := func(x int, r rune, style cellbuf.Style) {
		value := d.ValueAt(x)
		switch {
		case math.IsNaN(value):
			return
		case math.IsInf(value, 1):
			r = t.Arrows[geom.OffTop]
		case math.IsInf(value, -1):
			r = t.Arrows[geom.OffBottom]
		}
		d.buffer.Set(d.colOf(x), d.rowOf(value), r, style)
	}
	for i := range d.Values {
		// Markers that touched would hide the line.
		if d.spacing >= 2 || d.rows < 2 || d.EndsSegment(i) {
			point(d.First+i, t.Shapes[0], t.Style(t.Cluster(0).Marker))
		}
	}
	if d.HasCursor() {
		point(d.Cursor, t.Current, t.Bold(t.Roles[theme.Accent]))
	}
	for _, x := range d.Marks {
		point(x, t.Chosen, t.Bold(t.Roles[theme.Good]))
	}
}
