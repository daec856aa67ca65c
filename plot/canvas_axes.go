package plot

import (
	"math"
	"strconv"

	"github.com/kstep/kstep/plot/internal/grid"
	"github.com/kstep/kstep/plot/internal/ticks"
)

// layout divides a canvas between the plot area and its axes.
type layout struct {
	origin     Cell // of the plot area
	cols, rows int
	view       view // in braille dots
	stacked    bool // a dot plot
	lane       int  // the rows below a dot plot's stacks, for centroids

	hasAxes, hasHeading bool
	xNameBelow          bool // on a line of its own, not on the axis
	xTicks, yTicks      ticks.Axis
}

func newLayout(s *Scene, width, height int) layout {
	if width <= 0 || height <= 0 {
		return layout{}
	}
	l := layout{
		cols: width, rows: height, stacked: s.cloud().oneColumn,
		hasAxes: width >= 20 && height >= 7, hasHeading: width >= 10 && height >= 4, xNameBelow: height >= 30,
	}
	if l.hasHeading {
		l.origin.Row, l.rows = 1, l.rows-1
	}
	if l.hasAxes {
		l.rows -= 2
		if l.xNameBelow {
			l.rows--
		}
	}
	if l.stacked {
		l.lane = min(2, l.rows/3)
	}
	if !l.hasAxes || l.stacked {
		l.fitView(s)
	} else {
		l.fitViewBesideLabels(s, width)
	}
	if l.hasAxes {
		gap := func(widest int) float64 { return float64(max(widest+3, 6, l.cols/12)) }
		l.xTicks = ticks.Choose(l.view.Min.X, l.view.Max.X, float64(l.cols), gap)
	}
	return l
}

func (l *layout) fitView(s *Scene) {
	l.view = newView(s, float64(l.cols*dotsAcross), float64(l.rows*dotsDown))
}

// fitViewBesideLabels widens the margin until the y labels fit; they depend on the view, and it on the margin.
func (l *layout) fitViewBesideLabels(s *Scene, width int) {
	gap := func(int) float64 { return clamp(float64(l.rows)/7, 2, 5) }
	for margin := 3; margin < width/2; margin = l.yTicks.Widest() {
		l.origin.Col, l.cols = margin+1, width-margin-1
		l.fitView(s)
		l.yTicks = ticks.Choose(l.view.Min.Y, l.view.Max.Y, float64(l.rows), gap)
		if l.yTicks.Widest() <= margin {
			return
		}
	}
	l.yTicks = ticks.Axis{}
}

func (l *layout) holds(col, row int) bool {
	return col >= 0 && col < l.cols && row >= 0 && row < l.rows
}

// spotOf places a centroid or the like. In a dot plot these go in the lane.
func (l *layout) spotOf(p Point) spot {
	at := l.view.spotOf(p)
	if l.stacked {
		at.y = l.view.height - dotsDown/2
	}
	return at
}

// cellAt is the column and row, within the plot area, of a spot in sight.
func (l *layout) cellAt(at spot) (col, row int) {
	return min(int(at.x)/dotsAcross, l.cols-1), min(int(at.y)/dotsDown, l.rows-1)
}

func middleOf(col, row int) spot {
	return spot{(float64(col) + 0.5) * dotsAcross, (float64(row) + 0.5) * dotsDown}
}

func (f frame) drawAxes() {
	if f.hasHeading {
		f.drawHeading()
	}
	if !f.hasAxes {
		return
	}
	if !f.stacked {
		f.drawYAxis()
	}
	f.drawXAxis()
}

func (f frame) drawHeading() {
	t, note := f.theme, f.theme.fit(warning(f.view, &f.bins), f.grid.Width)
	room := f.grid.Width
	if note != "" {
		room -= grid.Width(note) + 1
		f.grid.Text(room+1, 0, note, t.pen(t.roles[Accent]))
	}
	if !f.stacked {
		f.grid.Text(0, 0, t.axisName(f.scene.YLabel, f.yTicks, room), t.pen(t.roles[Text]))
	}
}

// warning is whatever the reader must know not to misread a plot, or "".
func warning(v view, b *bins) string {
	switch {
	case v.stretched:
		return "stretched"
	case b.perMarker > 1:
		return "1 marker = up to " + strconv.Itoa(b.perMarker) + " points"
	}
	return ""
}

// axisName shortens the name rather than the offset, without which the labels would be wrong.
func (t *Theme) axisName(name string, axis ticks.Axis, limit int) string {
	return t.fit(t.fit(name, limit-len(axis.Offset))+axis.Offset, limit)
}

func (f frame) drawYAxis() {
	t, col := f.theme, f.origin.Col-1
	pen := t.pen(t.roles[Muted])
	for row := range f.rows {
		f.grid.Set(col, f.origin.Row+row, t.upright, pen)
	}
	f.grid.Set(col, f.origin.Row+f.rows, t.corner, pen)
	for _, tick := range f.yTicks.Ticks {
		cell, _ := f.CellOf(Point{f.view.Min.X, tick.Value})
		f.grid.Set(col, cell.Row, t.yTick, pen)
		f.grid.Text(col-len(tick.Label), cell.Row, tick.Label, pen)
	}
}

func (f frame) drawXAxis() {
	t, row := f.theme, f.origin.Row+f.rows
	pen := t.pen(t.roles[Muted])
	for col := range f.cols {
		f.grid.Set(f.origin.Col+col, row, t.across, pen)
	}
	free := math.MinInt
	for _, tick := range f.xTicks.Ticks {
		cell, _ := f.CellOf(Point{tick.Value, f.view.Min.Y})
		f.grid.Set(cell.Col, row, t.xTick, pen)
		start := clamp(cell.Col-len(tick.Label)/2, 0, f.grid.Width-len(tick.Label))
		if start >= free {
			f.grid.Text(start, row+1, tick.Label, pen)
			free = start + len(tick.Label) + 1
		}
	}

	if f.xNameBelow {
		name := t.axisName(f.scene.XLabel, f.xTicks, f.cols)
		f.grid.Text(f.origin.Col+(f.cols-grid.Width(name))/2, row+2, name, t.pen(t.roles[Text]))
	} else if name := t.axisName(f.scene.XLabel, f.xTicks, min(f.cols/2+len(f.xTicks.Offset), f.cols-1)); name != "" {
		start := f.grid.Width - grid.Width(name)
		f.grid.Set(start-1, row, ' ', pen)
		f.grid.Text(start, row, name, t.pen(t.roles[Text]))
	}
}
