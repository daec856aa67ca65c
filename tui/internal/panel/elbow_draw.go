package panel

import (
	"fmt"
	"math"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// layout shows all four charts where there is room, and otherwise a page of two with their rows of the table.
func (e *Elbow) layout(lastK int, size ui.Size) ui.Block {
	const lowestChart, roomForAll = 7, 36
	rules := e.rules()
	charted, listed := [][]rule{rules[:2], rules[3:]}, rules
	switch {
	case size.Height >= roomForAll:
	case e.secondPage:
		charted, listed = charted[1:], rules[3:]
	default:
		charted, listed = charted[:1], rules[:3] // Hartigan's index has no chart
	}
	table, recommendations := e.scores(listed, size.Width), e.recommendations(size.Width)
	spare := size.Height - table.Height() - recommendations.Height() - lowestChart
	below := ui.Stack(ui.Blank(0, min(spare/7, 1)), table, ui.Blank(0, min(spare/3, 1)), recommendations, ui.Blank(0, min(spare/9, 1)))
	room := ui.Size{Width: size.Width, Height: min(max((size.Height-below.Height())/len(charted), lowestChart-1), size.Height)}
	var charts ui.Block
	for _, pair := range charted {
		charts = ui.Stack(charts, e.charts(pair, lastK, room))
	}
	return ui.Stack(charts, below)
}

// rule is one way of choosing k, with its scores so far.
type rule struct {
	name, title    string
	values, errors []float64
	best           int
}

func (e *Elbow) rules() []rule {
	choice := e.result.Value
	column := func(of func(engine.Score) float64) []float64 {
		values := make([]float64, len(choice.Rows))
		for i, row := range choice.Rows {
			values[i] = of(row)
		}
		return values
	}
	best := choice.Best
	if !e.result.Done {
		best = engine.Best{} // a choice among the first few k would mislead
	}
	rules := []rule{
		{"within SS", "within SS: look for the elbow", column(func(s engine.Score) float64 { return s.WithinSS }), nil, best.Elbow},
		{"CH", "CH: higher is better", column(func(s engine.Score) float64 { return s.CH }), nil, best.CH},
		{"Hartigan", "", column(func(s engine.Score) float64 { return s.Hartigan }), nil, best.Hartigan},
		{"silhouette", "mean silhouette: higher is better", column(func(s engine.Score) float64 { return s.Silhouette }), nil, best.Silhouette},
	}
	if e.asked.Gap {
		rules = append(rules, rule{"gap", "gap ± its standard error", column(func(s engine.Score) float64 { return s.Gap }),
			column(func(s engine.Score) float64 { return s.GapSE }), best.Gap})
	}
	return rules
}

func (e *Elbow) charts(rules []rule, lastK int, size ui.Size) ui.Block {
	const gap = 2
	size.Width = max(size.Width-gap, 0) / 2
	halves := []ui.Block{{}, ui.Blank(gap, 0), e.env.Notice(size, "Press g for the gap statistic, which compares within SS with that of 50 uniform data sets.")}
	for i, r := range rules {
		chart := plot.Chart{Title: r.title, XLabel: "k", First: 1, Last: lastK, Values: r.values, Errors: r.errors, Cursor: e.cursor}
		if r.best > 0 {
			chart.Marks = []int{r.best}
		}
		halves[2*i] = view.Chart(e.env.Style, chart, size, e.choose)
	}
	return ui.Beside(halves...).Fit(size.Height)
}

// scores is the table, with k running across as it does in the charts.
func (e *Elbow) scores(rules []rule, width int) ui.Block {
	const labelWidth, narrowestCell, widestCell = 10, 6, 12
	style := e.env.Style
	labels := []string{style.Muted.Write("k")}
	for _, r := range rules {
		labels = append(labels, style.Muted.Write(r.name))
	}
	from, to := e.table.Window((width - labelWidth) / narrowestCell)
	columns := []ui.Block{ui.Text(labelWidth, labels...)}
	for k := from + 1; k <= to; k++ {
		cellWidth := min((width-labelWidth)/(to-from), widestCell)
		head := style.Muted.Write(strconv.Itoa(k))
		if k == e.cursor {
			head = style.Inverse.Write(" k=" + strconv.Itoa(k))
		}
		cells := []string{ui.Right(head, cellWidth)}
		for _, r := range rules {
			cell := ""
			if k <= len(r.values) {
				cell = brief(r.values[k-1], cellWidth-1)
			}
			if k == r.best {
				cell = style.Lead.Write(cell)
			}
			cells = append(cells, ui.Right(cell, cellWidth))
		}
		columns = append(columns, ui.Drawn(cellWidth, cells).OnClick(func() { e.choose(k) }))
	}
	return e.table.Showing(from, ui.Beside(columns...))
}

// brief writes a number in at most width cells, with as many digits as fit.
func brief(value float64, width int) string {
	for digits := 4; digits > 0; digits-- {
		written := text.Like(max(math.Abs(value), 0.1), digits)(value)
		if size := math.Abs(value); size > 0 && size < 0.01 {
			written = text.Digits(value, digits)
		} else if size < 1 {
			written = text.Like(0.1, min(digits, 3))(value)
		}
		if len(written) <= width {
			return written
		}
		for i, suffix := range []string{"k", "M", "G", "T", "P"} {
			if scaled := value / math.Pow(1000, float64(i+1)); math.Abs(scaled) >= 1 && math.Abs(scaled) < 1000 {
				written = text.Like(scaled, min(digits, 3))(scaled) + suffix
				if len(written) <= width {
					return written
				}
			}
		}
	}
	return strconv.FormatFloat(value, 'e', 0, 64)
}

func (e *Elbow) recommendations(width int) ui.Block {
	style := e.env.Style
	var rows [][]string
	for _, advice := range report.Recommendations(&e.result.Value, e.asked.Gap) {
		row := []string{style.Bold.Write(advice.Rule), style.Muted.Write("none"), advice.Why}
		switch {
		case !e.result.Done:
			row[1], row[2] = style.Muted.Write("…"), ""
		case advice.K > 0:
			row[1] = style.Lead.Write(fmt.Sprintf("k = %d", advice.K))
		}
		rows = append(rows, row)
	}
	lines := ui.Table(rows, 3, 2)
	for i := range lines {
		lines[i] = trimRight(lines[i])
	}
	return ui.Text(width, lines...)
}
