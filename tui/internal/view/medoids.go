package view

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// medoids lists each cluster's medoid by its row, in place of its values.
func (t *ClusterTable) medoids(style *ui.Style, problem *analysis.Problem, s settings.Settings, frame *engine.Frame, size ui.Size) ui.Block {
	const besideNames = len("* 1  1,000 1,000.0 ")
	medoids, names, none := frame.Medoids.Rows, s.Names.At(frame), style.Muted.Write(text.Undefined)
	room := max(size.Width-besideNames, 6)
	if names != nil {
		room = max(room/2, 5)
	}
	from, to := t.Window(len(medoids), size.Height-1)
	rows, write := [][]string{style.Muted.Each("", "medoid", "size", "cost")}, text.Like(Largest(frame.Costs), 4)
	for cluster := from; cluster < to; cluster++ {
		cells := []string{style.NamedBadge(cluster, names, room), none, none, none}
		if row := medoids[cluster]; row >= 0 {
			cells[1], cells[2], cells[3] = ui.Shorten(problem.CallRows(row), room), text.Int(frame.Sizes[cluster]), write(frame.Costs[cluster])
		}
		if frame.End == engine.Running && cluster == frame.Medoids.Cluster {
			cells[1] = style.Lead.Write(cells[1])
		}
		rows = append(rows, cells)
	}
	lines, _ := ui.SpreadTable(rows, 1, size.Width)
	return ui.Stack(ui.Text(size.Width, lines[0]), t.Frame(style, ui.Text(size.Width, lines[1:]...), len(medoids), "↑↓"))
}
