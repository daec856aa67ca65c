package methodui

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

var pamScreen = Screen{
	Choosing: Choosing{Help: "how many? by silhouette", Brief: "choose k", Answer: "choose k: silhouette, elbow, CH"},
	Centers:  medoidTable,
}

// medoidTable lists each cluster's medoid by its row, in place of its values.
func medoidTable(env *view.Env, scroll *ui.Scroll, size ui.Size) (_ ui.Block, partial bool) {
	const besideNames = len("* 1  1,000 1,000.0 ")
	shown, style := env.Work.Shown(), env.Style
	frame, room := shown.Frame, max(size.Width-besideNames, 6)
	if shown.Names() != nil {
		room = max(room/2, 5)
	}
	write := text.Like(num.Largest(frame.Costs), 4)
	table := clusterList(env, scroll, size, room, len(frame.Medoids.Rows), []string{"medoid", "size", "cost"}, func(cluster int) []string {
		cells := style.Muted.Each(text.Undefined, text.Undefined, text.Undefined)
		if row := frame.Medoids.Rows[cluster]; row >= 0 {
			cells = []string{ui.Shorten(shown.Problem.CallRows(row), room), text.Int(frame.Sizes[cluster]), write(frame.Costs[cluster])}
		}
		if frame.End == engine.Running && cluster == frame.Medoids.Cluster {
			cells[0] = style.Lead.Write(cells[0])
		}
		return cells
	})
	return table, frame.Centers != nil && !shown.Problem.IsGiven()
}
