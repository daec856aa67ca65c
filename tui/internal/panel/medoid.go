package panel

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// centerCount also counts the medoids that are still to be picked.
func centerCount(frame *engine.Frame) int {
	if frame.Medoids != nil {
		return len(frame.Medoids.Rows)
	}
	return len(frame.Centers)
}

// medoid writes out what a cluster of PAM adds to the cost.
func (w *calculation) medoid(cluster int, members []int) {
	if len(members) == 0 {
		w.write(fmt.Sprintf("There is no medoid %d in this frame.", cluster+1))
		return
	}
	row := w.Frame.Medoids.Rows[cluster]
	w.write(fmt.Sprintf("%s %s is %s, and has %s: %s", w.style.Bold.Write("Medoid"), w.style.Badge(cluster),
		w.Problem.CallRows(row), text.Count(len(members), "row"), w.Names(members)))
	w.lines = append(w.lines, "")
	w.write("Their distances to it:")
	w.lines = append(w.lines, w.MedoidCost(row, members).Wrapped(0, w.width, formatIn(w.style))...)
}
