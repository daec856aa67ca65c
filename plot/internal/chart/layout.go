// Package chart scales the values of a line chart, and draws it as lines of terminal text.
package chart

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/ticks"
)

// layout places a chart's parts in a rectangle of cells.
type layout struct {
	Series
	left, top, cols, rows int     // the plot area
	headroom, footroom    int     // rows above and below the scale, for what is off the chart
	inset                 int     // columns before the first value
	spacing               float64 // columns from one value to the next
	scale                 ticks.Scale
	hasTitle, hasLabels   bool
	hasXAxis              bool
}

// XAt is the x nearest to a column of the chart as drawn at that size, or false if the column is beside the plot.
func XAt(c Series, col, width, height int) (int, bool) {
	l := layOut(c, width, height)
	if l.cols == 0 || col < l.left-1 || col >= l.left+l.cols {
		return 0, false
	}
	if l.spacing == 0 {
		return c.First, true
	}
	return geom.Clamp(c.First+int(math.Round(float64(col-l.colOf(c.First))/l.spacing)), c.First, c.End()), true
}

// ColumnOf is the column of an x, or false if it has none.
func ColumnOf(c Series, x, width, height int) (int, bool) {
	l := layOut(c, width, height)
	if l.cols == 0 || !c.Spans(x) {
		return 0, false
	}
	return l.colOf(x), true
}

func layOut(c Series, width, height int) layout {
	width, height = cellbuf.Limit(width, height)
	free := c.Indent <= 0
	l := layout{Series: c, hasTitle: c.Title != "" && height > 0, hasLabels: free && height >= 4, hasXAxis: free && height >= 12}
	l.divideRows(height)
	if l.scale.Offset != "" && !l.hasTitle {
		l.hasTitle = true // the labels would be wrong without it
		l.divideRows(height)
	}
	if l.rows < 1 || width < 4 || c.Indent >= width {
		return l
	}
	// A margin of four fits most labels, so the plot seldom shifts as values arrive.
	l.left = max(l.scale.Widest(), cellbuf.Width(c.LevelName), 4) + 1
	switch {
	case !free:
		l.left = c.Indent
	case l.left > width/2+1:
		l.left = 1
	}
	if l.scale.Widest() >= l.left {
		l.scale.Ticks = nil
	}
	l.cols = width - l.left
	l.divideColumns()
	return l
}

func (l *layout) divideRows(height int) {
	l.rows, l.headroom, l.footroom = height, 0, 0
	if l.hasTitle {
		l.top = 1
	}
	for _, takesRow := range []bool{l.hasTitle, l.hasLabels, l.hasXAxis} {
		if takesRow {
			l.rows--
		}
	}
	for i := range l.Values {
		switch height := l.HeightAt(l.First + i); {
		case l.rows <= 3:
		case math.IsInf(height, 1):
			l.headroom = 1
		case math.IsInf(height, -1):
			l.footroom = 1
		}
	}
	l.scale = l.Scale(l.rows - l.headroom - l.footroom)
}

func (l *layout) divideColumns() {
	steps, room := float64(l.End()-l.First), l.cols-1
	if l.Indent > 0 {
		l.spacing = float64(l.cols) / (steps + 1)
		if l.spacing >= 4 {
			l.spacing = math.Floor(l.spacing)
		}
		l.inset = int(l.spacing / 2)
		return
	}
	if float64(room) >= 2*steps+2 {
		l.inset, room = 1, room-2
	}
	if name := cellbuf.Width(l.XLabel); l.hasXAxis && name > 0 && name <= 3 && room > 20 {
		room -= name + 1
	}
	if steps > 0 {
		l.spacing = float64(room) / steps
		if even := math.Floor(l.spacing); even >= 0.8*l.spacing {
			l.spacing = even
		}
	}
}

func (l *layout) colOf(x int) int {
	return l.left + min(l.inset+int(math.Round(float64(x-l.First)*l.spacing)), l.cols-1)
}

// levelOf is how many rows above the middle of the plot's lowest one a finite height lies.
func (l *layout) levelOf(height float64) float64 {
	return geom.Clamp(float64(l.footroom)+l.scale.Level(height), -ticks.Overhang, float64(l.rows-1)+ticks.Overhang)
}

func (l *layout) rowOf(height float64) int {
	switch {
	case math.IsInf(height, 1):
		return l.top
	case math.IsInf(height, -1):
		return l.top + l.rows - 1
	}
	return l.top + l.rows - 1 - int(math.Round(l.levelOf(height)))
}
