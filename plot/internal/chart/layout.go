// Package chart draws a line chart as lines of terminal text.
package chart

import (
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/series"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
)

// Draw returns exactly height lines of exactly width cells, the title included.
func Draw(c series.Series, width, height int, t *theme.Theme) []string {
	var g cellbuf.Buffer
	g.Reset(width, height)
	d := drawing{layOut(c, width, height), &g, t}
	d.drawTitle()
	if d.cols > 0 {
		d.drawAxes()
		d.drawGuides()
		d.drawErrors()
		d.drawLine()
		d.drawValues()
	}
	return g.Lines()
}

// XAt is the x nearest to a column of the chart as drawn at that size, or false if the column is beside the plot.
func XAt(c series.Series, col, width, height int) (int, bool) {
	l := layOut(c, width, height)
	if l.cols == 0 || col < l.left-1 || col >= width {
		return 0, false
	}
	if l.spacing == 0 {
		return c.First, true
	}
	return geom.Clamp(c.First+int(math.Round(float64(col-l.colOf(c.First))/l.spacing)), c.First, c.End()), true
}

// layout places a chart's parts in a rectangle of cells.
type layout struct {
	series.Series
	left, top, cols, rows int // the plot area
	headroom              int // rows above the highest finite value, for +Inf
	inset                 int // columns before the first value
	spacing               float64
	low, high             float64
	yTicks                []ticks.Tick
	hasTitle, hasLabels   bool
	hasRule               bool // a line for the x axis
}

func layOut(c series.Series, width, height int) layout {
	width, height = cellbuf.Limit(width, height)
	l := layout{Series: c, rows: height, hasTitle: c.Title != "" && height > 0, hasLabels: height >= 4, hasRule: height >= 9}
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

	steps, room := float64(c.End()-c.First), l.cols-1
	if float64(room) >= 2*steps+2 {
		l.inset, room = 1, room-2
	}
	if name := cellbuf.Width(c.XLabel); l.hasRule && name > 0 && name <= 3 && room > 20 {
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
func (l *layout) chooseYTicks() {
	low, high, ok := l.Extent()
	if !ok {
		return
	}
	l.low, l.high = low, high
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

func (l *layout) colOf(x int) int {
	return l.left + l.inset + int(math.Round(float64(x-l.First)*l.spacing))
}

// levelOf is how many rows above the lowest one a finite value lies.
func (l *layout) levelOf(value float64) float64 {
	levels := float64(l.rows - l.headroom - 1)
	if l.low == l.high {
		return math.Ceil(levels / 2)
	}
	return geom.Clamp((value-l.low)/(l.high-l.low), 0, 1) * levels
}

func (l *layout) rowOf(value float64) int {
	switch {
	case math.IsInf(value, 1):
		return l.top
	case math.IsInf(value, -1):
		return l.top + l.rows - 1
	}
	return l.top + l.rows - 1 - int(math.Round(l.levelOf(value)))
}
