package plot

import (
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/plot/internal/grid"
	"github.com/kstep/kstep/plot/internal/ticks"
)

// Chart is a line chart of values against whole numbers, such as within SS against k.
type Chart struct {
	Title, XLabel string
	First         int       // the x of Values[0]; each next value is one further
	Last          int       // the x axis runs at least to here, so that it holds still while values arrive
	Values        []float64 // NaN leaves a gap, and an infinity is shown as off the chart
	Errors        []float64 // if given, each value has a bar this far up and down
	Marks         []int     // the x values that a rule chose
	Cursor        int       // the highlighted x; 0 is none
}

// Draw returns exactly height lines of exactly width cells, the title included.
func (c Chart) Draw(width, height int, t *Theme) []string {
	var g grid.Grid
	g.Reset(width, height)
	f := chartFrame{c.layOut(width, height), &g, t}
	f.drawTitle()
	if f.cols > 0 {
		f.drawAxes()
		f.drawGuides()
		f.drawErrors()
		f.drawLine()
		f.drawValues()
	}
	return g.Lines()
}

// XAt is the x nearest to a column of the chart as drawn at that size, or false if the column is beside the plot.
func (c Chart) XAt(col, width, height int) (int, bool) {
	l := c.layOut(width, height)
	if l.cols == 0 || col < l.left-1 || col >= width {
		return 0, false
	}
	if l.spacing == 0 {
		return c.First, true
	}
	return clamp(c.First+int(math.Round(float64(col-l.colOf(c.First))/l.spacing)), c.First, c.last()), true
}

func (c Chart) last() int {
	const longest = 1 << 28 // keeps the arithmetic of ticks from overflowing
	return max(clamp(c.Last, c.First, c.First+longest), c.First+len(c.Values)-1)
}

func (c Chart) hasCursor() bool { return c.Cursor != 0 && c.spans(c.Cursor) }

func (c Chart) spans(x int) bool { return x >= c.First && x <= c.last() }

// valueAt is NaN where there is no value.
func (c Chart) valueAt(x int) float64 {
	if i := x - c.First; i >= 0 && i < len(c.Values) {
		return c.Values[i]
	}
	return math.NaN()
}

// endsStretch says whether the line stops at a value, or does not reach it. Such values get a marker however close they lie.
func (c Chart) endsStretch(i int) bool {
	x := c.First + i
	return !finite(c.valueAt(x-1)) || !finite(c.valueAt(x)) || !finite(c.valueAt(x+1))
}

// bar is the ends of a value's error bar, if it has one.
func (c Chart) bar(i int) (low, high float64, ok bool) {
	if i >= len(c.Errors) || !(c.Errors[i] > 0) {
		return 0, 0, false
	}
	low, high = c.Values[i]-c.Errors[i], c.Values[i]+c.Errors[i]
	return low, high, finite(low) && finite(high)
}

// extent is the range of the finite values and their bars; ok is false if there are none.
func (c Chart) extent() (low, high float64, ok bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for i, value := range c.Values {
		if bottom, top, ok := c.bar(i); ok {
			low, high = min(low, bottom), max(high, top)
		} else if finite(value) {
			low, high = min(low, value), max(high, value)
		}
	}
	return clamp(low, -farthest, farthest), clamp(high, -farthest, farthest), low <= high
}

// xTicks are round whole numbers along the x axis, on which one step of x is spacing long.
// The first x is among them. Each gets room for its label, at digit per digit.
func (c Chart) xTicks(spacing, digit float64) []int {
	room := digit * float64(max(len(strconv.Itoa(c.First)), len(strconv.Itoa(c.last())))+1)
	xs := []int{c.First}
	if spacing <= 0 {
		return xs
	}
	step := 1
	for i := 0; float64(step)*spacing < room; i++ {
		step = step * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10 …
		room = max(room, digit*4)
	}
	for x := c.First / step * step; x <= c.last(); x += step {
		if float64(x-c.First)*spacing >= room*0.7 {
			xs = append(xs, x)
		}
	}
	return xs
}

// chartLayout places a chart's parts on a grid.
type chartLayout struct {
	Chart
	left, top, cols, rows int // the plot area
	headroom              int // rows above the highest finite value, for +Inf
	inset                 int // columns before the first value
	spacing               float64
	low, high             float64
	yTicks                []ticks.Tick
	hasTitle, hasLabels   bool
	hasRule               bool // a line for the x axis
}

func (c Chart) layOut(width, height int) chartLayout {
	l := chartLayout{Chart: c, rows: height, hasTitle: c.Title != "" && height > 0, hasLabels: height >= 4, hasRule: height >= 9}
	if l.hasTitle {
		l.top, l.rows = 1, l.rows-1
	}
	for _, takesRow := range []bool{l.hasLabels, l.hasRule} {
		if takesRow {
			l.rows--
		}
	}
	if l.rows < 1 || width < 4 {
		return l
	}
	if l.rows > 2 && slices.Contains(c.Values, math.Inf(1)) {
		l.headroom = 1
	}
	l.chooseYTicks()
	// A margin of four fits most labels, so the plot seldom shifts as values arrive.
	margin := max(ticks.Axis{Ticks: l.yTicks}.Widest(), 4)
	if margin > width/2 {
		margin, l.yTicks = 0, nil
	}
	l.left, l.cols = margin+1, width-margin-1

	steps, room := float64(c.last()-c.First), l.cols-1
	if float64(room) >= 2*steps+2 {
		l.inset, room = 1, room-2
	}
	if name := grid.Width(c.XLabel); l.hasRule && name > 0 && name <= 3 && room > 20 {
		room -= name + 1
	}
	if steps > 0 {
		l.spacing = float64(room) / steps
		if even := math.Floor(l.spacing); even >= 0.8*l.spacing {
			l.spacing = even
		}
	}
	return l
}

// chooseYTicks takes round values if there are rows enough to place them well, and otherwise the two ends.
func (l *chartLayout) chooseYTicks() {
	var ok bool
	if l.low, l.high, ok = l.extent(); !ok {
		return
	}
	rows := l.rows - l.headroom
	if rows >= 7 {
		// Looking a little past the ends finds the 0 below 10,100 and the 1,000 above 980.
		reach := (l.high - l.low) * 0.06
		axis := ticks.Choose(l.low-reach, l.high+reach, float64(rows-1), func(int) float64 { return max(1.5, float64(rows)/9) })
		if count := len(axis.Ticks); count >= 3 && axis.Offset == "" {
			l.yTicks, l.low, l.high = axis.Ticks, min(l.low, axis.Ticks[0].Value), max(l.high, axis.Ticks[count-1].Value)
			return
		}
	}
	digits := 3
	for digits < 7 && l.low < l.high && ticks.Short(l.low, digits) == ticks.Short(l.high, digits) {
		digits++
	}
	l.yTicks = []ticks.Tick{{Value: l.high, Label: ticks.Short(l.high, digits)}}
	if rows < 2 || l.low == l.high {
		return
	}
	if rows >= 5 {
		middle := l.low + (l.high-l.low)*float64(rows/2)/float64(rows-1)
		if label := ticks.Short(middle, digits); len(label) <= 5 {
			l.yTicks = append(l.yTicks, ticks.Tick{Value: middle, Label: label})
		}
	}
	l.yTicks = append(l.yTicks, ticks.Tick{Value: l.low, Label: ticks.Short(l.low, digits)})
}

func (l *chartLayout) colOf(x int) int {
	return l.left + l.inset + int(math.Round(float64(x-l.First)*l.spacing))
}

// levelOf is how many rows above the lowest one a finite value lies.
func (l *chartLayout) levelOf(value float64) float64 {
	levels := float64(l.rows - l.headroom - 1)
	if l.low == l.high {
		return math.Ceil(levels / 2)
	}
	return clamp((value-l.low)/(l.high-l.low), 0, 1) * levels
}

func (l *chartLayout) rowOf(value float64) int {
	switch {
	case math.IsInf(value, 1):
		return l.top
	case math.IsInf(value, -1):
		return l.top + l.rows - 1
	}
	return l.top + l.rows - 1 - int(math.Round(l.levelOf(value)))
}
