package view

import (
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Chart draws a line chart, and tells choose which x was clicked. Whole rows are true enough only for a small chart of
// steps, seen from near.
func Chart(style *ui.Style, chart plot.Chart, size ui.Size, choose func(x int)) ui.Block {
	const tallestSteps = 16
	chart.Fine = chart.Fine || style.Look.Projector || size.Height > tallestSteps
	return ui.Drawn(size.Width, chart.Draw(size.Width, size.Height, style.Theme)).OnPointer(func(p ui.Pointer) {
		if x, ok := chart.XAt(p.Col, size.Width, size.Height); ok && p.Gesture == ui.Press {
			choose(x)
		}
	})
}
