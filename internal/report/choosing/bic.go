package choosing

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// A mixture is chosen by BIC alone: the other rules reward round clusters that do not overlap.

func recommendByBIC(choice *engine.Choice) Recommendation {
	rows, k := choice.Rows, choice.Best.BIC
	r := Recommendation{Rule: "BIC", K: k, AtLimit: atLimit(rows, k), Why: tooFew}
	if k == 0 {
		return r
	}
	lowest := "lowest BIC, " + text.Digits(rows[k-1].BIC, 5)
	switch {
	case rows[k-1].Collapsed:
		r.Why = lowest + ", but a collapsed component flatters it"
		r.Doubt = "a component has collapsed there"
		if sound := slices.DeleteFunc(slices.Clone(rows), func(row engine.Score) bool { return row.Collapsed }); len(sound) > 0 {
			r.Doubt += fmt.Sprintf("; without a collapse, the best is %d", slices.MinFunc(sound, func(a, b engine.Score) int { return cmp.Compare(a.BIC, b.BIC) }).K)
		}
	case r.AtLimit:
		r.Why = lowest + ", but no larger k was tried"
	default:
		r.Why = lowest + ": the best fit for its parameters"
	}
	return r
}

func bicTable(choice *engine.Choice) *text.Table {
	table := &text.Table{Heading: []string{"k", "log-likelihood", "BIC ", "silhouette"}}
	logLiks := page.Aligned(scores(choice.Rows, func(row engine.Score) float64 { return row.LogLik }))
	bics := page.Aligned(scores(choice.Rows, func(row engine.Score) float64 { return row.BIC }))
	for i, row := range choice.Rows {
		table.Add(strconv.Itoa(row.K), logLiks[i], starred(bics[i], row.K == choice.Best.BIC), page.Fixed(row.Silhouette, 4))
	}
	return table
}

func bicCharts(choice *engine.Choice) []plot.Chart {
	bic := plot.Chart{Title: "BIC", XLabel: "k", First: 1, Values: scores(choice.Rows, func(row engine.Score) float64 { return row.BIC })}
	if r := recommendByBIC(choice); r.K > 0 && !r.AtLimit {
		bic.Marks = []int{r.K}
	}
	return []plot.Chart{bic, {Title: "Log-likelihood", XLabel: "k", First: 1, Values: scores(choice.Rows, func(row engine.Score) float64 { return row.LogLik })}}
}

func collapseNotes(choice *engine.Choice) []string {
	var ks []string
	for _, row := range choice.Rows {
		if row.Collapsed {
			ks = append(ks, strconv.Itoa(row.K))
		}
	}
	if ks == nil {
		return nil
	}
	return []string{fmt.Sprintf("At k = %s a component has no spread in some direction, which lowers BIC without a better fit: kstep fit says more.", text.ShortList(ks))}
}
