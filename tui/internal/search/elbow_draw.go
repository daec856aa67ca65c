package search

import (
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/choosing"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// rule is one way of choosing k, with its scores so far.
type rule struct {
	chart          settings.Chart
	score, hint    string
	of             func(engine.Score) float64
	values, errors []float64
	estimates      []float64 // from a sample, for every k
	exact          int       // how many of the values are not estimates
	log            bool
	choice         choosing.Recommendation // zero until the sweep is done: a choice among the first few k would mislead
}

// rules begins with the one whose chart was asked for, if that has been computed.
func (e *Elbow) rules() []rule {
	s, choices := e.env.Work.Shown().Settings, map[string]choosing.Recommendation{}
	if e.result.Done {
		for _, r := range choosing.Recommendations(&e.result.Value, e.asked) {
			choices[r.Rule] = r
		}
	}
	if s.Traits().Probabilities {
		bic := rule{score: "BIC", hint: "the fit, less a charge for each parameter: lower is better", choice: choices["BIC"],
			of: func(s engine.Score) float64 { return s.BIC }}
		bic.fill(e.result.Value.Rows, nil)
		return []rule{bic}
	}
	rules := []rule{
		{chart: settings.ChartWithin, score: s.CostName(), hint: "look for the bend", choice: choices["elbow"], log: s.LogScale,
			of: func(s engine.Score) float64 { return s.Cost }},
		{chart: settings.ChartCH, score: "CH", hint: "Calinski-Harabasz: higher is better", choice: choices["CH"],
			of: func(s engine.Score) float64 { return s.CH }},
		{chart: settings.ChartSilhouette, score: "silhouette", hint: "the mean width: higher is better", choice: choices["silhouette"],
			of: func(s engine.Score) float64 { return s.Silhouette }},
		{chart: settings.ChartHartigan, score: "Hartigan", hint: "the gain from one more cluster: stop at 10 or less", choice: choices["Hartigan"], log: s.LogScale,
			of: func(s engine.Score) float64 { return s.Hartigan }},
		{chart: settings.ChartDB, score: "DB", hint: "Davies-Bouldin: lower is better", choice: choices["DB"],
			of: func(s engine.Score) float64 { return s.DB }},
	}
	if s.Read.Distances { // DB needs centres
		rules = rules[:len(rules)-1]
	}
	if s.Traits().Tree {
		rules = append(rules, rule{chart: settings.ChartHeight, score: "height", hint: "of the merge that leaves k clusters: look for the longest drop", choice: choices["height"],
			of: func(s engine.Score) float64 { return s.Height }})
	}
	if e.asked.Gap {
		rules = append(rules, rule{chart: settings.ChartGap, score: "gap", hint: "stop where the next is within its standard error", choice: choices["gap"],
			of: func(s engine.Score) float64 { return s.Gap }, errors: column(e.result.Value.Rows, func(s engine.Score) float64 { return s.GapSE })})
	}
	for i := range rules {
		rules[i].fill(e.result.Value.Rows, e.estimate.Scores)
	}
	if i := slices.IndexFunc(rules, func(r rule) bool { return r.chart == s.Chart }); i > 0 {
		return slices.Concat(rules[i:i+1], rules[:i], rules[i+1:])
	}
	return rules
}

// tableIndent is the width of the table's names, and of the charts' labels above them.
const tableIndent = 10

// layout gives the main chart its height first. As many others follow as there is room for, and then the table.
func (e *Elbow) layout(size ui.Size) ui.Block {
	const roomForAll, roomForReason = 30, 12
	rules, look := e.rules(), e.env.Style.Look
	if e.env.Work.Shown().Settings.Chart == settings.ChartGap && !e.asked.Gap {
		return e.env.Notice(size, "Press g for the gap statistic, which compares "+e.asked.CostName()+" with that of 50 uniform data sets.")
	}
	mainHeight, otherHeight := max(10, size.Height*2/5), max(4, size.Height/7) // with their headings
	if look.ASCII || look.Projector {
		mainHeight, otherHeight = max(16, size.Height/2), 9 // whole rows are four times as coarse as braille
	}
	below := func(charted int) ui.Block {
		switch {
		case size.Height >= roomForAll:
			return ui.Stack(e.table(rules, size.Width), ui.Blank(0, 1), e.reasons(rules, size.Width))
		case size.Height >= roomForReason:
			return ui.Stack(e.table(rules[:charted], size.Width), e.reasons(rules[:1], size.Width))
		}
		return e.table(rules[:charted], size.Width)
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
	if r.choice.K > 0 && !r.choice.AtLimit {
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
	const dotsPerRow = 4
	heights := rows * dotsPerRow
	if look := e.env.Style.Look; look.ASCII || look.Projector {
		heights = rows
	}
	if r.chart == settings.ChartWithin && !r.log && e.result.Done && choosing.HidesElbow(&e.result.Value, heights) {
		return fmt.Sprintf("this scale hides the bend at %d: press l for a log scale", r.choice.K)
	}
	return r.hint
}

// reasons says what each rule chooses, and why.
func (e *Elbow) reasons(rules []rule, width int) ui.Block {
	style := e.env.Style
	var rows [][]string
	for _, r := range rules {
		k := style.Good.Write(fmt.Sprintf("k = %d", r.choice.K))
		switch {
		case !e.result.Done:
			k = ""
		case r.choice.AtLimit:
			k = style.Warning.Write("try more")
		case r.choice.K == 0:
			k = style.Muted.Write("none")
		}
		rows = append(rows, []string{style.Bold.Write(r.choice.Rule), k, r.choice.Why})
	}
	lines := ui.Table(rows, 3, 2)
	for i := range lines {
		lines[i] = trimRight(lines[i])
	}
	return ui.Text(width, lines...)
}
