package search

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// rule is one way of choosing k, with its scores so far.
type rule struct {
	*choosing.Rule
	score          string // heads its chart and its row of the table
	values, errors []float64
	estimates      []float64 // from a sample, for every k
	exact          int       // how many of the values are not estimates
	log            bool
	choice         choosing.Recommendation // zero until the sweep is done: a choice among the first few k would mislead
}

// rules begins with the one whose chart was asked for, if that has been computed.
func (e *Elbow) rules() (rules []rule) {
	s, jury := e.env.Work.Shown().Settings, methods.Jury(e.asked)
	for _, charted := range jury.Charted() {
		r := rule{Rule: charted, score: jury.Label(charted), log: charted.Logs && s.LogScale, errors: charted.Error.Values(e.result.Value.Rows)}
		if e.result.Done {
			r.choice = jury.Recommend(charted, &e.result.Value)
		}
		r.fill(e.result.Value.Rows, e.estimate.Scores)
		if charted == jury.Chart(s.Chart) {
			rules = slices.Insert(rules, 0, r)
		} else {
			rules = append(rules, r)
		}
	}
	return rules
}

// tableIndent is the width of the table's names, and of the charts' labels above them.
const tableIndent = 10

// layout gives the main chart its height first. As many others follow as there is room for, and then the table.
func (e *Elbow) layout(size ui.Size) ui.Block {
	const roomForAll, roomForReason = 30, 12
	rules, look := e.rules(), e.env.Style.Look
	if methods.Jury(e.asked).Chart(e.env.Work.Shown().Settings.Chart) == choosing.Gap && !e.asked.Gap {
		return e.env.Notice(size, "Press g for the gap statistic, which compares "+e.asked.CostName()+" with that of 50 uniform data sets.")
	}
	mainHeight, otherHeight := max(10, size.Height*2/5), max(4, size.Height/7) // with their headings
	if look.ASCII || look.Projector {
		mainHeight, otherHeight = max(16, size.Height/2), 9 // whole rows are coarse, and a back row needs size
	}
	below := func(charted int) ui.Block {
		switch {
		case size.Height >= roomForAll:
			return ui.Stack(e.table(rules, size.Width, true), ui.Blank(0, 1), e.reasons(rules, size.Width))
		case size.Height >= roomForReason:
			return ui.Stack(e.table(rules[:charted], size.Width, false), e.reasons(rules[:1], size.Width))
		}
		return e.table(rules[:charted], size.Width, false)
	}
	charted := 1
	for charted < len(rules) && mainHeight+charted*otherHeight+below(charted+1).Height() <= size.Height {
		charted++
	}
	table := below(charted)
	spare := size.Height - table.Height() - (charted-1)*otherHeight
	block := e.chart(rules[0], ui.Size{Width: size.Width, Height: max(spare, 0)})
	for _, r := range rules[1:charted] {
		block = ui.Stack(block, e.chart(r, ui.Size{Width: size.Width, Height: otherHeight}))
	}
	return ui.Stack(block, table)
}

// axis is an empty chart with the columns that all the charts and the table share.
func (e *Elbow) axis() plot.Chart {
	return plot.Chart{First: 1, Last: e.lastK(), Cursor: e.cursor, Fine: true, Indent: tableIndent}
}

func (e *Elbow) chart(r rule, size ui.Size) ui.Block {
	style, chart := e.env.Style, e.axis()
	chart.Values, chart.Errors, chart.Log, chart.Provisional = r.values, r.errors, r.log, len(r.values)-r.exact
	chart.Level, chart.LevelName = r.Limit, r.LimitName()
	if r.choice.IsClear() {
		chart.Marks = []int{r.choice.K}
	}
	name := r.score
	if r.log {
		name += ", log scale"
	}
	hint := style.Muted.Write(e.hint(r, size.Height-1))
	if chart.Provisional > 0 {
		hint = e.warning()
	}
	return ui.Stack(ui.Text(size.Width, style.Bold.Write(name)+"  "+hint), view.Chart(style, chart, size.Less(0, 1), e.choose))
}

// hint offers the log scale where a chart of so many rows would mislead.
func (e *Elbow) hint(r rule, rows int) string {
	const eighthsPerRow = 8
	heights := rows * eighthsPerRow
	if e.env.Style.Look.ASCII {
		heights = rows
	}
	if r.Rule == choosing.Elbow && !r.log && e.result.Done && choosing.HidesElbow(&e.result.Value, heights) {
		return fmt.Sprintf("this scale hides the bend at %d: press l for a log scale", r.choice.K)
	}
	if e.asked.AllCovariances {
		return "of the best covariance at each k: lower is better"
	}
	return r.Hint
}

// reasons says what each rule chooses, and why.
func (e *Elbow) reasons(rules []rule, width int) ui.Block {
	style := e.env.Style
	var rows [][]string
	for _, r := range rules {
		name, k := r.Name, style.Good.Write(fmt.Sprintf("k = %d", r.choice.K))
		switch {
		case !e.result.Done:
			name, k = "", ""
		case r.choice.AtLimit:
			k = style.Warning.Write("try more")
		case r.choice.K == 0:
			k = style.Muted.Write("none")
		}
		rows = append(rows, []string{style.Bold.Write(name), k, r.choice.Why})
	}
	lines := ui.Table(rows, 3, 2)
	for i := range lines {
		lines[i] = trimRight(lines[i])
	}
	return ui.Text(width, lines...)
}
