package canvas

import (
	"math"

	"github.com/kstep/kstep/plot/internal/bins"
	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/internal/ticks"
)

// layout divides a canvas between the plot area and its axes.
type layout struct {
	origin     Cell // of the plot area
	cols, rows int
	view       geom.Viewport // in braille dots
	stacked    bool          // a dot plot
	lane       int           // the rows below a dot plot's stacks, for centroids

	hasAxes, hasHeading bool
	xNameBelow          bool // on a line of its own, not on the axis
	xTicks, yTicks      ticks.Axis
}

func newLayout(s *scene.Scene, width, height int) layout {
	if width <= 0 || height <= 0 {
		return layout{}
	}
	l := layout{
		cols: width, rows: height, stacked: s.Points().OneColumn,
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

func (l *layout) fitView(s *scene.Scene) {
	l.view = scene.Fit(s, float64(l.cols*geom.DotsAcross), float64(l.rows*geom.DotsDown))
}

// fitViewBesideLabels widens the margin until the y labels fit; they depend on the view, and it on the margin.
func (l *layout) fitViewBesideLabels(s *scene.Scene, width int) {
	gap := func(int) float64 { return geom.Clamp(float64(l.rows)/7, 2, 5) }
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

// posOf places a centroid or the like. In a dot plot these go in the lane.
func (l *layout) posOf(p geom.Point) geom.Pos {
	at := l.view.PosOf(p)
	if l.stacked {
		at.Y = l.view.Height - geom.DotsDown/2
	}
	return at
}

// cellAt is the column and row, within the plot area, of a position in sight.
func (l *layout) cellAt(at geom.Pos) (col, row int) {
	return min(int(at.X)/geom.DotsAcross, l.cols-1), min(int(at.Y)/geom.DotsDown, l.rows-1)
}

func middleOf(col, row int) geom.Pos {
	return geom.Pos{X: (float64(col) + 0.5) * geom.DotsAcross, Y: (float64(row) + 0.5) * geom.DotsDown}
}

func (d drawing) drawAxes() {
	if d.hasHeading {
		d.drawHeading()
	}
	if !d.hasAxes {
		return
	}
	if !d.stacked {
		d.drawYAxis()
	}
	d.drawXAxis()
}

func (d drawing) drawHeading() {
	t, note := d.theme, d.theme.Fit(bins.Warning(d.view, &d.bins), d.buffer.Width)
	room := d.buffer.Width
	if note != "" {
		room -= cellbuf.Width(note) + 1
		d.buffer.Text(room+1, 0, note, t.Style(t.Roles[theme.Accent]))
	}
	if !d.stacked {
		d.buffer.Text(0, 0, d.axisName(d.scene.YLabel, d.yTicks, room), t.Style(t.Roles[theme.Text]))
	}
}

// axisName shortens the name rather than the offset, without which the labels would be wrong.
func (d drawing) axisName(name string, axis ticks.Axis, limit int) string {
	t := d.theme
	return t.Fit(t.Fit(name, limit-len(axis.Offset))+axis.Offset, limit)
}

func (d drawing) drawYAxis() {
	t, col := d.theme, d.origin.Col-1
	style := t.Style(t.Roles[theme.Muted])
	for row := range d.rows {
		d.buffer.Set(col, d.origin.Row+row, t.Upright, style)
	}
	d.buffer.Set(col, d.origin.Row+d.rows, t.Corner, style)
	for _, tick := range d.yTicks.Ticks {
		cell, _ := d.CellOf(geom.Point{X: d.view.Min.X, Y: tick.Value})
		d.buffer.Set(col, cell.Row, t.YTick, style)
		d.buffer.Text(col-len(tick.Label), cell.Row, tick.Label, style)
	}
}

func (d drawing) drawXAxis() {
	t, row := d.theme, d.origin.Row+d.rows
	style := t.Style(t.Roles[theme.Muted])
	for col := range d.cols {
		d.buffer.Set(d.origin.Col+col, row, t.Across, style)
	}
	free := math.MinInt
	for _, tick := range d.xTicks.Ticks {
		cell, _ := d.CellOf(geom.Point{X: tick.Value, Y: d.view.Min.Y})
		d.buffer.Set(cell.Col, row, t.XTick, style)
		start := geom.Clamp(cell.Col-len(tick.Label)/2, 0, d.buffer.Width-len(tick.Label))
		if start >= free {
			d.buffer.Text(start, row+1, tick.Label, style)
			free = start + len(tick.Label) + 1
		}
	}

	if d.xNameBelow {
		name := d.axisName(d.scene.XLabel, d.xTicks, d.cols)
		d.buffer.Text(d.origin.Col+(d.cols-cellbuf.Width(name))/2, row+2, name, t.Style(t.Roles[theme.Text]))
	} else if name := d.axisName(d.scene.XLabel, d.xTicks, min(d.cols/2+len(d.xTicks.Offset), d.cols-1)); name != "" {
		start := d.buffer.Width - cellbuf.Width(name)
		d.buffer.Set(start-1, row, ' ', style)
		d.buffer.Text(start, row, name, t.Style(t.Roles[theme.Text]))
	}
}
