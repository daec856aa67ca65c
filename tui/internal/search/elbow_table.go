package search

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

// table lists the rules' scores, each under its point in the charts.
func (e *Elbow) table(rules []rule, width int, isRoomy bool) ui.Block {
	const narrowestCell, widestCell = 5, 7
	style, axis := e.env.Style, e.axis()
	cellWidth := min(max((width-tableIndent)/e.lastK()-2, narrowestCell), widestCell)
	line := func(name string, columns []tableColumn, cell func(k int) string) string {
		line := ui.Left(style.Muted.Write(name), tableIndent)
		for _, column := range columns {
			written := cell(column.k)
			start := min(column.at-ui.Width(written)/2, width-ui.Width(written))
			line += strings.Repeat(" ", max(start-ui.Width(line), 0)) + written
		}
		return line
	}
	columns, numbered := e.columns(rules, cellWidth, width), e.columns(rules, len(strconv.Itoa(e.lastK()))+1, width)
	if len(numbered) < e.lastK() {
		numbered = columns // so that no score is without its k
	}
	lines := []string{line("k", numbered, func(k int) string {
		if k == e.cursor {
			return style.Inverse.Write(" " + strconv.Itoa(k) + " ")
		}
		return style.Muted.Write(strconv.Itoa(k))
	})}
	add := func(name string, r rule, write func(values []float64, k, width int) string) {
		lines = append(lines, line(name, columns, func(k int) string {
			switch {
			case k > len(r.values):
				return ""
			case k > r.exact:
				return e.provisional(write(r.estimates, k, cellWidth-1))
			case k == r.choice.K && !r.choice.AtLimit:
				return style.Good.Write(style.Bold.Write(write(r.values, k, cellWidth)))
			}
			return write(r.values, k, cellWidth)
		}))
	}
	for _, r := range rules {
		add(r.score, r, func(values []float64, k, width int) string { return ui.ShortNumber(values[k-1], width) })
		if r.Rule == choosing.Elbow {
			add("falls by", r, func(values []float64, k, _ int) string { return fall(values, k) })
		}
	}
	for _, r := range []*choosing.Rule{choosing.BIC, choosing.AIC} {
		all := choosing.ByCovariance(r, &e.result.Value)
		if all == nil || r == choosing.AIC && !isRoomy {
			break
		}
		if r == choosing.AIC {
			lines = append(lines, style.Bold.Write(r.Name))
		} else {
			lines[len(lines)-1] = style.Bold.Write(r.Name) // the best of each k is among those below
		}
		for _, series := range all {
			lines = append(lines, line(string(series.Covariance), columns, func(k int) string {
				return e.covarianceCell(series, k, cellWidth)
			}))
		}
	}
	return ui.Text(width, lines...).OnPointer(func(p ui.Pointer) {
		if k, ok := axis.XAt(p.Col, width, 1); ok && p.Gesture == ui.Press {
			e.choose(k)
		}
	})
}

// fall is what a k gains: the share of the within SS of the k before that it removes.
func fall(within []float64, k int) string {
	if k < 2 || within[k-2] == 0 {
		return ""
	}
	return text.WholePercent(1 - within[k-1]/within[k-2])
}

// tableColumn is a k, and the column of the screen in which its points are.
type tableColumn struct{ k, at int }

// columns are those whose cells fit side by side. Where not all do, the cursor's and the rules' choices come first.
func (e *Elbow) columns(rules []rule, cellWidth, width int) []tableColumn {
	wanted := []int{e.cursor}
	for _, r := range rules {
		wanted = append(wanted, r.choice.K)
	}
	for k := range e.lastK() {
		wanted = append(wanted, k+1)
	}
	var columns []tableColumn
	for _, k := range wanted {
		at, ok := e.axis().ColumnOf(k, width, 1)
		middle := func(at int) int { return min(max(at, tableIndent+cellWidth/2), width-(cellWidth+1)/2) } // a cell at either end is moved in
		touches := func(c tableColumn) bool { return max(middle(c.at)-middle(at), middle(at)-middle(c.at)) <= cellWidth }
		if ok && !slices.ContainsFunc(columns, touches) {
			columns = append(columns, tableColumn{k, at})
		}
	}
	slices.SortFunc(columns, func(a, b tableColumn) int { return a.k - b.k })
	return columns
}
