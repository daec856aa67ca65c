package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// drawing is one call of Draw.
type drawing struct {
	layout
	buffer *cellbuf.Buffer
	theme  *theme.Theme
}

// Draw returns exactly height lines of exactly width cells, the title included.
func Draw(c Series, width, height int, t *theme.Theme) []string {
	var buffer cellbuf.Buffer
	buffer.Reset(width, height)
	d := drawing{layOut(c, width, height), &buffer, t}
	d.drawTitle()
	if d.cols == 0 {
		return buffer.Lines()
	}
	d.drawAxes()
	d.drawGuides()
	if d.isFine() {
		d.drawBars()
		d.drawLevel()
	} else {
		d.drawLevel()
		d.drawErrors()
		d.drawLine()
		d.drawValues()
	}
	d.drawOffChart()
	d.drawLevelName()
	return buffer.Lines()
}

func (d *drawing) drawTitle() {
	if d.hasTitle {
		t, offset := d.theme, d.scale.Offset
		d.buffer.Text(0, 0, t.Fit(t.Fit(d.Heading(), d.buffer.Width-len(offset))+offset, d.buffer.Width),
			t.Style(t.Roles[spec.Text]))
	}
}

func (d *drawing) drawAxes() {
	t := d.theme
	style, below := t.Style(t.Roles[spec.Muted]), d.top+d.rows
	for row := d.top; row < below; row++ {
		d.buffer.Set(d.left-1, row, t.Upright, style)
	}
	for _, tick := range d.scale.Ticks {
		d.buffer.Set(d.left-1, d.rowOf(tick.Value), t.YTick, style)
		d.buffer.Text(d.left-1-len(tick.Label), d.rowOf(tick.Value), tick.Label, style)
	}
	if d.hasXAxis {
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
		if d.hasXAxis {
			d.buffer.Set(d.colOf(x), d.top+d.rows, t.XTick, t.Style(t.Roles[spec.Muted]))
		}
	}
	if d.HasCursor() {
		label(d.Cursor, t.Block(t.Background, t.Roles[spec.Accent]))
	}
	for _, x := range d.Marks {
		label(x, t.Bold(t.Roles[spec.Good]))
	}
	for _, x := range d.XTicks(d.spacing, 1) {
		label(x, t.Style(t.Roles[spec.Muted]))
	}
}

// drawXName writes the name at the end of the axis, or where there is no axis line, after the title.
func (d *drawing) drawXName() {
	t := d.theme
	name := t.Fit(d.XLabel, d.cols/2)
	start := d.buffer.Width - cellbuf.Width(name)
	switch {
	case name == "", d.Indent > 0, strings.HasSuffix(d.Title, " "+d.XLabel):
	case d.hasXAxis:
		d.buffer.Set(start-1, d.top+d.rows, ' ', cellbuf.Style{})
		d.buffer.Text(start, d.top+d.rows, name, t.Style(t.Roles[spec.Text]))
	case d.hasTitle && cellbuf.Width(d.Heading()+d.scale.Offset)+len(" by ") <= start:
		d.buffer.Text(cellbuf.Width(d.Heading()+d.scale.Offset), 0, " by "+name, t.Style(t.Roles[spec.Muted]))
	}
}

// drawLevel is dashed, and among bars as exact as they are.
func (d *drawing) drawLevel() {
	height, ok := d.LevelHeight()
	for col, color := 0, d.theme.Roles[spec.Accent]; ok && col < d.cols; col++ {
		switch {
		case d.isFine() && col%4 < 3:
			d.drawDots(d.left+col, d.dotOf(height)-1, d.dotOf(height)+1, color.Cell)
		case !d.isFine() && col%2 == 0:
			d.buffer.Set(d.left+col, d.rowOf(height), d.theme.Across, d.theme.Style(color))
		}
	}
}

// drawLevelName writes it in the margin beside its line, in place of any tick's label there.
func (d *drawing) drawLevelName() {
	if height, ok := d.LevelHeight(); ok && d.LevelName != "" {
		name := d.theme.Fit(d.LevelName, d.left-1)
		name = strings.Repeat(" ", d.left-1-cellbuf.Width(name)) + name
		d.buffer.Text(0, d.rowOf(height), name, d.theme.Bold(d.theme.Roles[spec.Accent]))
		d.buffer.Set(d.left-1, d.rowOf(height), d.theme.Upright, d.theme.Style(d.theme.Roles[spec.Muted]))
	}
}

func (d *drawing) isFine() bool { return d.Fine && !d.theme.Look.ASCII }

// drawGuides drops a line from each mark to the axis, and runs one through the cursor.
func (d *drawing) drawGuides() {
	for _, x := range d.Marks {
		if value := d.HeightAt(x); !math.IsNaN(value) {
			for row := d.rowOf(value); row < d.top+d.rows; row++ {
				d.buffer.Set(d.colOf(x), row, d.theme.Guide, d.theme.Style(d.theme.Roles[spec.Good]))
			}
		}
	}
	if !d.HasCursor() {
		return
	}
	for row := range d.rows {
		d.buffer.Set(d.colOf(d.Cursor), d.top+row, d.theme.Guide, d.theme.Style(d.theme.Roles[spec.Accent]))
	}
}

func (d *drawing) drawErrors() {
	t := d.theme
	style := t.Style(t.Roles[spec.Muted])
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

// drawOffChart points to the values that have no place on the scale.
func (d *drawing) drawOffChart() {
	for x := d.First; x < d.First+len(d.Values); x++ {
		switch height := d.HeightAt(x); {
		case math.IsInf(height, 1):
			d.buffer.Set(d.colOf(x), d.rowOf(height), d.theme.Arrows[geom.OffTop], d.styleOf(x))
		case math.IsInf(height, -1):
			d.buffer.Set(d.colOf(x), d.rowOf(height), d.theme.Arrows[geom.OffBottom], d.styleOf(x))
		}
	}
}

func (d *drawing) lineStyle(provisional bool) cellbuf.Style {
	if provisional {
		return d.theme.Style(d.theme.Roles[spec.Muted])
	}
	return d.theme.Style(d.theme.Cluster(0).Marker)
}

// styleOf is the style of a value's marker.
func (d *drawing) styleOf(x int) cellbuf.Style {
	role := spec.Text
	switch {
	case slices.Contains(d.Marks, x):
		role = spec.Good
	case d.HasCursor() && x == d.Cursor:
		role = spec.Accent
	}
	return d.theme.Bold(d.theme.Roles[role])
}
