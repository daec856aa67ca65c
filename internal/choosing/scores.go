package choosing

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Charts returns the two that tell most, and with the gap statistic two more, unless only one rule is wanted.
func (j Jury) Charts(choice *engine.Choice) []plot.Chart {
	chart := func(m *Measure) plot.Chart {
		return plot.Chart{Title: cmp.Or(m.Title, text.Capital(j.Cost)), XLabel: "k", First: 1, Values: m.Values(choice.Rows)}
	}
	rules := []*Rule{Elbow, cmp.Or(j.Own, CH)}
	switch {
	case j.Only != nil:
		rules = []*Rule{j.Only}
	case j.Standing == Alone:
		rules = rules[1:]
	case j.Gap && j.Own == Silhouette:
		rules = []*Rule{Elbow, CH, Silhouette, Gap}
	case j.Gap:
		rules = append(rules, Silhouette, Gap)
	}
	var charts []plot.Chart
	for _, rule := range rules {
		made := chart(&rule.Measure)
		made.Errors, made.Log = rule.Error.Values(choice.Rows), rule.Logs && j.Log
		made.Level, made.LevelName = rule.Limit, rule.LimitName()
		if r := j.Recommend(rule, choice); r.IsClear() {
			made.Marks = []int{r.K}
		}
		charts = append(charts, made)
		if rule.Basis != nil {
			charts = append(charts, chart(rule.Basis))
		}
	}
	return charts
}

// HidesElbow reports whether a plain chart with so many distinct heights would lead the eye to another k than the elbow.
// It does if the fall to the elbow is less than two heights, or less than a tenth of the whole curve.
func HidesElbow(choice *engine.Choice, heights int) bool {
	leastVisible := max(2/float64(heights), 0.1)
	k, costs := choice.Best.Elbow, Elbow.Values(choice.Rows)
	if k < 2 || slices.Min(costs) <= 0 { // a log scale has no place for 0
		return false
	}
	return costs[k-2]-costs[k-1] < leastVisible*(slices.Max(costs)-slices.Min(costs))
}

// Tables sets out the scores, with a star at each rule's choice. The gap has a table of its own, since
// at 80 columns one table would be folded between the gap and its standard error.
func (j Jury) Tables(choice *engine.Choice, totalSS float64) (d doc.Document) {
	between := &Measure{
		Label: "between/total", Of: func(s engine.Score) float64 { return s.BetweenSS / totalSS },
		write: func(shares []float64) []string { return text.Each(shares, text.Percent) },
	}
	table := newScoreTable(choice)
	if j.Standing == Alone {
		if d = covarianceTables(choice); d != nil {
			kinds := text.Each(choice.Rows, func(s engine.Score) string { return string(s.Covariance) })
			table.AddTexts("covariance", kinds)
		}
		table.addRule(j, j.Own)
		if j.Own.Beside != nil && d == nil {
			table.addRule(j, j.Own.Beside)
		}
		table.add(&Silhouette.Measure)
	} else {
		table.addRule(j, Elbow)
		if slices.Contains(usual, j.Main()) {
			table.add(between)
		} else { // there is no room for both
			table.addRule(j, j.Own)
		}
		for _, rule := range usual[1:] {
			if j.Has(rule) {
				table.addRule(j, rule)
			}
		}
	}
	d.Add(table.Table)
	if j.Has(Gap) {
		gaps := newScoreTable(choice)
		gaps.addRule(j, Gap)
		d.Add(doc.Gap{}, gaps.Table)
	}
	if choice.Best != (engine.Best{}) && j.Has(Elbow) {
		d.Say("* marks the choice of a rule; under %s, the elbow.", j.Cost)
	}
	return d
}

type scoreTable struct {
	doc.Table
	choice *engine.Choice
}

func newScoreTable(choice *engine.Choice) *scoreTable {
	table := doc.NewTable("k")
	for _, row := range choice.Rows {
		table.Add(strconv.Itoa(row.K))
	}
	return &scoreTable{table, choice}
}

func (t *scoreTable) add(m *Measure) {
	if m != nil {
		t.AddTexts(m.Label, m.write(m.Values(t.choice.Rows)))
	}
}

func (t *scoreTable) addRule(j Jury, rule *Rule) {
	t.add(rule.Basis)
	cells := rule.write(rule.Values(t.choice.Rows))
	t.AddColumn(doc.Line{doc.Muted(j.Label(rule)), doc.Words(" ")}, func(row int) doc.Line {
		return doc.MarkedIf(row+1 == rule.Best(t.choice.Best), cells[row])
	})
	t.add(rule.Error)
}

// JSON returns the fields rows and best. Scripts rely on the usual rules' being there under any method.
func (j Jury) JSON(choice *engine.Choice) jsondoc.Object {
	var best jsondoc.Object
	var measures []*Measure
	for _, rule := range append(slices.Clip(Rules), AIC) {
		scored := j.Has(rule) || rule == j.Main().Beside || slices.Contains(usual, rule)
		if scored {
			measures = append(measures, rule.Basis, &rule.Measure, rule.Error)
		}
		if scored || rule == Gap {
			best = append(best, jsondoc.Field(rule.Key, jsondoc.Positive(rule.Best(choice.Best))))
		}
	}
	rows := make([]jsondoc.Object, len(choice.Rows))
	for i, row := range choice.Rows {
		rows[i] = jsondoc.Object{jsondoc.Field("k", row.K), jsondoc.Field("wss", jsondoc.Number(row.WithinSS)), jsondoc.Field("bss", jsondoc.Number(row.BetweenSS))}
		for _, m := range measures {
			if m != nil {
				rows[i] = append(rows[i], jsondoc.Field(m.Field, jsondoc.Number(m.Of(row))))
			}
		}
		rows[i] = append(rows[i], covariancesJSON(row))
	}
	return jsondoc.Object{jsondoc.Field("rows", rows), jsondoc.Field("best", append(best, bestCovariancesJSON(choice)))}
}
