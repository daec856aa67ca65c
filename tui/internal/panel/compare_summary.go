package panel

import (
	"slices"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// compareGap is the columns between the two runs.
const compareGap = 2

// scores are how many points the runs disagree on, and their adjusted Rand index.
func (c *Compare) scores() (disagree, ari string) {
	if m := c.result.Value; c.result.Ready() && m.Rows > 0 {
		return text.Count(m.Mismatched, "point"), formatARI(m.ARI)
	}
	return text.Undefined, text.Undefined
}

// unshared counts the rows that only A, and only B, fit.
func (c *Compare) unshared() string {
	return c.env.Style.Warning.Write(text.Int(c.result.Value.OnlyA) + ", " + text.Int(c.result.Value.OnlyB))
}

// summaryLine is for a short window. It leaves the count of disagreements to the sentence.
func (c *Compare) summaryLine(width int) ui.Block {
	const longestTimeline = 30
	style, m := c.env.Style, c.result.Value
	_, ari := c.scores()
	name, line := "adjusted Rand index ", style.Bold.Write(ari)
	if m.NoiseRows > 0 {
		line += style.Muted.Write(", without "+text.Int(m.NoiseRows)+" noise ") + style.Bold.Write(formatARI(m.ARIWithoutNoise))
	}
	if m.OnlyA+m.OnlyB > 0 {
		line += style.Muted.Write("   rows only in A, B ") + c.unshared()
	}
	if ui.Width(name+line)+len("      T table") > width {
		name = "ARI "
	}
	rest := ui.Beside(ui.Word("   "+style.Muted.Write(name)+line+"   "), ui.Word(style.Key.Write("T")+style.Muted.Write(" table")).OnClick(c.switchTable))
	return ui.Beside(view.Timeline(c.env, min(max(width-rest.Width, 0), longestTimeline)), rest).Widen(width)
}

func (c *Compare) switchTable() {
	c.env.Work.Change(settings.CrossTable, settings.Switch(!c.env.Work.Settings().CrossTable))
}

func (c *Compare) summaryAndTable(size ui.Size) ui.Block {
	const summaryWidth = 30
	style, m := c.env.Style, c.result.Value
	var table []string
	if c.result.Ready() && m.Rows > 0 {
		slots := c.compared().Slots()
		order := worked.UpTo(len(slots))
		slices.SortFunc(order, func(x, y int) int { return slots[x] - slots[y] })
		if m.NoiseB >= 0 {
			order = append(order, m.NoiseB)
		}
		table = crossTable(style, m.Matching, "  B", order, func(cluster int) doc.Line { return append(doc.Line{doc.Words("A ")}, badge(cluster)...) },
			func(cluster int) doc.Line { return badge(slots[cluster]) }, size.Width-summaryWidth-3*compareGap)
	}
	width := min(summaryWidth, size.Width)
	disagree, ari := c.scores()
	summary := ui.Stack(view.Timeline(c.env, width), ui.Text(width,
		style.Pair("they disagree on", style.Bold.Write(disagree), width)), ariLines(style, m.Matching, ari, width))
	if m.OnlyA+m.OnlyB > 0 {
		summary = ui.Stack(summary, ui.Text(width, style.Pair("rows only in A, B", c.unshared(), width)))
	}
	indent := max((size.Width+compareGap)/2-width, compareGap) // under B
	if len(table) > 0 {
		indent = max(min(indent, size.Width-width-ui.Width(table[0])), compareGap)
	}
	return ui.Beside(summary, ui.Blank(indent, 0), c.scroll.View(style, table, size.Less(width+indent, 0), "↑↓"))
}
