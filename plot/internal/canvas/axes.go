package canvas

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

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

// drawCornerNotes writes the notes of a compact layout, which has some only when it is zoomed, over the top of the
// plot.
func (d drawing) drawCornerNotes() {
	if note := d.theme.Fit(d.bins.Notes(d.scene), d.cols-1); d.compact && note != "" {
		d.buffer.Text(d.buffer.Width-cellbuf.Width(note)-1, 0, " "+note, d.theme.Style(d.theme.Roles[spec.Accent]))
	}
}

func (d drawing) drawHeading() {
	t, note := d.theme, d.theme.Fit(d.bins.Notes(d.scene), d.buffer.Width)
	room := d.buffer.Width
	if note != "" {
		room -= cellbuf.Width(note) + 1
		d.buffer.Text(room+1, 0, note, t.Style(t.Roles[spec.Accent]))
	}
	if !d.stacked {
		d.buffer.Text(0, 0, d.axisName(d.scene.YLabel, d.yTicks, room), t.Style(t.Roles[spec.Text]))
	}
}

// axisName shortens the name rather than the offset, without which the labels would be wrong.
func (d drawing) axisName(name string, axis ticks.Axis, limit int) string {
	t := d.theme
	return t.Fit(t.Fit(name, limit-len(axis.Offset))+axis.Offset, limit)
}

// tickLabel writes a label, which may be a name from the data, in the terminal's characters.
func (d drawing) tickLabel(tick ticks.Tick) string {
	return d.theme.Fit(tick.Label, cellbuf.Width(tick.Label))
}

func (d drawing) drawYAxis() {
	t, col := d.theme, d.origin.Col-1
	style := t.Style(t.Roles[spec.Muted])
	for row := range d.rows {
		d.buffer.Set(col, d.origin.Row+row, t.Upright, style)
	}
	d.buffer.Set(col, d.origin.Row+d.rows, t.Corner, style)
	for _, tick := range d.yTicks.Ticks {
		cell, _ := d.CellOf(spec.Point{X: d.view.Min.X, Y: tick.Value})
		if d.compact && cell.Row == 0 && d.scene.YLabel != "" {
			continue
		}
		d.buffer.Set(col, cell.Row, t.YTick, style)
		label := d.tickLabel(tick)
		d.buffer.Text(col-cellbuf.Width(label), cell.Row, label, style)
	}
	if d.compact {
		d.buffer.Text(0, 0, t.Fit(d.scene.YLabel, col), t.Style(t.Roles[spec.Text]))
	}
}

func (d drawing) drawXAxis() {
	t, row := d.theme, d.origin.Row+d.rows
	style := t.Style(t.Roles[spec.Muted])
	for col := range d.cols {
		d.buffer.Set(d.origin.Col+col, row, t.Across, style)
	}
	free := math.MinInt
	for _, tick := range d.xTicks.Ticks {
		cell, _ := d.CellOf(spec.Point{X: tick.Value, Y: d.view.Min.Y})
		if d.compact {
			label := " " + d.tickLabel(tick) + " " // or the axis would read as a minus sign
			if start := cell.Col - len(label)/2; start >= max(free, d.origin.Col) && start+len(label) < d.buffer.Width-cellbuf.Width(d.scene.XLabel) {
				d.buffer.Text(start, row, label, style)
				free = start + len(label)
			}
			continue
		}
		d.buffer.Set(cell.Col, row, t.XTick, style)
		label := d.tickLabel(tick)
		width := cellbuf.Width(label)
		start := geom.Clamp(cell.Col-width/2, 0, d.buffer.Width-width)
		if start >= free {
			d.buffer.Text(start, row+1, label, style)
			free = start + width + 1
		}
	}

	room := min(d.cols/2+len(d.xTicks.Offset), d.cols-1)
	if len(d.xTicks.Ticks) == 0 {
		room = d.cols - 1
	}
	if d.xNameBelow {
		name := d.axisName(d.scene.XLabel, d.xTicks, d.cols)
		d.buffer.Text(d.origin.Col+(d.cols-cellbuf.Width(name))/2, row+2, name, t.Style(t.Roles[spec.Text]))
	} else if name := d.axisName(d.scene.XLabel, d.xTicks, room); name != "" {
		start := d.buffer.Width - cellbuf.Width(name)
		d.buffer.Set(start-1, row, ' ', style)
		d.buffer.Text(start, row, name, t.Style(t.Roles[spec.Text]))
	}
}
