package view

import (
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

// Chart draws a line chart, and tells choose which x was clicked.
func Chart(style *ui.Style, chart plot.Chart, size ui.Size, choose func(x int)) ui.Block {
	return ui.Drawn(size.Width, chart.Draw(size.Width, size.Height, style.Theme)).OnPointer(func(p ui.Pointer) {
		if x, ok := chart.XAt(p.Col, size.Width, size.Height); ok && p.Gesture == ui.Press {
			choose(x)
		}
	})
}
