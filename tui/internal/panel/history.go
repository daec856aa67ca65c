package panel

import (
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// History is the main view with its chart of the iterations in place of the numbers, so that a small window has room for it.
type History struct{ plot *Plot }

// NewHistory returns the history panel.
func NewHistory(env *view.Env, player *view.Player) *History {
	plot := NewPlot(env, player)
	plot.scatter.OnClick = nil // there is no room for the inspector
	return &History{plot}
}

// Actions implements view.Panel.
func (h *History) Actions() []ui.Action { return h.plot.ZoomActions() }

// Update implements view.Panel.
func (h *History) Update() { h.plot.Update() }

// View implements view.Panel.
func (h *History) View(size ui.Size) ui.Block {
	return view.Split(size, size.Width/2, h.plot.Canvas, h.side)
}

func (h *History) side(size ui.Size) ui.Block {
	env := h.plot.env
	top := ui.Stack(ui.Text(size.Width, plotHeading(env, size.Width)), view.Timeline(env, size.Width))
	rest := size.Less(0, top.Height())
	if len(env.Work.Shown().Frame.Trace) == 0 {
		return ui.Stack(top, env.Notice(rest, "The chart gains a point with each iteration."))
	}
	return ui.Stack(top, h.plot.history(rest))
}

// Sentence implements view.Panel.
func (h *History) Sentence() doc.Sentence { return h.plot.Sentence() }

// Legend implements view.WithLegend.
func (h *History) Legend(width int) ui.Block { return h.plot.Legend(width) }
