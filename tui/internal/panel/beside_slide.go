package panel

import (
	"slices"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/ui"
)

// spokenOf draws those of the run's numbers that the lesson's slide speaks of, below a blank line if there is room.
func (p *Plot) spokenOf(size ui.Size) ui.Block {
	shown, subject := p.env.Work.Shown(), p.env.Subject
	screen := methodui.Of(shown.Settings)
	var table, scores ui.Block
	if screen.Numbers != nil {
		table = screen.Numbers(p.env, &p.clusters, size.Less(0, 1))
	} else {
		if shown.Frame.Within != nil {
			lines := screen.Scores(p.env, ui.Size{Width: size.Width, Height: max(size.Height, allScores)})
			scores = ui.Text(size.Width, slices.DeleteFunc(lines, func(line string) bool {
				return !subject.NeedsScore(ansi.Strip(line))
			})...)
		}
		if room := size.Less(0, scores.Height()); room.Height > min(centerCount(shown), 3) {
			table, _ = screen.Centers(p.env, &p.clusters, room)
		}
	}
	if !subject.NeedsTable(table.Plain(), scores.Plain()) {
		table = ui.Block{}
	}
	gap := ui.Blank(0, min(max(size.Height-table.Height()-scores.Height(), 0)/2, 1))
	if table.Height() == 0 {
		return ui.Stack(gap, scores)
	}
	return ui.Stack(gap, table, gap, scores)
}

// allScores is a height at which no method leaves a score out.
const allScores = 6
