package panel

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/tui/internal/methodui"
	"github.com/kstep/kstep/tui/internal/ui"
)

// spokenOf draws those of the run's numbers that the lesson's slide speaks of, below a blank line if there is room.
func (p *Plot) spokenOf(size ui.Size) ui.Block {
	shown, subject := p.env.Work.Shown(), p.env.Subject
	screen := methodui.Of(shown.Settings)
	if screen.Numbers != nil { // their first paragraph is the key to the plot's marks, so it always stays
		numbers := screen.Numbers(p.env, &p.clusters, size.Less(0, 1))
		key := numbers.Fit(slices.IndexFunc(append(numbers.Lines, ""), isBlank))
		if !subject.NeedsTable(numbers.Plain(), key.Plain()) {
			numbers = key
		}
		return ui.Stack(ui.Blank(0, 1), numbers)
	}
	var table, scores ui.Block
	if shown.Frame.Within != nil {
		lines := screen.Scores(p.env, ui.Size{Width: size.Width, Height: max(size.Height, allScores)})
		scores = ui.Text(size.Width, slices.DeleteFunc(lines, func(line string) bool {
			return !subject.NeedsScore(ansi.Strip(line))
		})...)
	}
	if room := size.Less(0, scores.Height()); room.Height > min(centerCount(shown), 3) {
		table, _ = screen.Centers(p.env, &p.clusters, room)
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

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// allScores is a height at which no method leaves a score out.
const allScores = 6
