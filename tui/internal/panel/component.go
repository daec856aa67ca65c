package panel

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// component writes out a component of a mixture, with its sums if an M step has just made it.
func (w *calculation) component(cluster int) {
	w.write(w.style.Bold.Write("Component") + " " + w.style.Badge(cluster) + " is the likeliest for " + text.Count(w.Frame.Sizes[cluster], "row") + ".")
	w.lines = append(w.lines, "")
	for _, line := range w.Component(w.Frame, cluster) {
		w.lines = append(w.lines, line.Wrapped(0, w.width, formatIn(w.style))...)
	}
	if w.Frame.Phase == engine.PhaseExpect {
		w.write(w.style.Muted.Words("For the sums that gave it, press") + " " + w.style.Key.Write(","))
	}
}
