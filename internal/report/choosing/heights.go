package choosing

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

func recommendByHeight(choice *engine.Choice) Recommendation {
	rows, k := choice.Rows, choice.Best.Height
	r := Recommendation{Rule: "height", K: k, AtLimit: atLimit(rows, k), Why: tooFew}
	switch {
	case k > 0:
		r.Why = fmt.Sprintf("the widest gap between merges: %s to %s", text.Number(rows[k-1].Height), text.Number(rows[k-2].Height))
	case len(rows) > 1:
		r.Why = "the last merges are all at one height"
	}
	return r
}

func heights(choice *engine.Choice) []float64 {
	return scores(choice.Rows, func(row engine.Score) float64 { return row.Height })
}

// putHeights writes them over a column of a table of scores, which at 80 cells has no room for another.
func putHeights(table *text.Table, column int, choice *engine.Choice) {
	table.Heading[column] = "height "
	for i, cell := range page.Aligned(heights(choice)) {
		table.Rows[i][column] = starred(cell, i+1 == choice.Best.Height)
	}
}

func heightChart(choice *engine.Choice) plot.Chart {
	chart := plot.Chart{Title: "Height of the merge that leaves k", XLabel: "k", First: 1, Values: heights(choice)}
	if r := recommendByHeight(choice); r.K > 0 && !r.AtLimit {
		chart.Marks = []int{r.K}
	}
	return chart
}
