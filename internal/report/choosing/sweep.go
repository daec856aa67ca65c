// Package choosing reports how to choose k, or eps: the scores, their charts, and what each rule makes of them.
package choosing

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Sweep reports a sweep over k.
type Sweep struct {
	analysis.Sweep
	Look plot.Look // of the charts in the summary
}

type sweepJSON struct {
	Format  int         `json:"format"`
	N       int         `json:"n"`
	Columns []string    `json:"columns"`
	Rows    []scoreJSON `json:"rows"`
	Best    bestJSON    `json:"best"`
	Notes   []string    `json:"notes"`
	report.OriginJSON
}

type scoreJSON struct {
	K          int             `json:"k"`
	WSS        jsondoc.Number  `json:"wss"`
	BSS        jsondoc.Number  `json:"bss"`
	Cost       jsondoc.Number  `json:"cost"`
	CH         jsondoc.Number  `json:"ch"`
	Hartigan   jsondoc.Number  `json:"hartigan"`
	Silhouette jsondoc.Number  `json:"silhouette"`
	DB         jsondoc.Number  `json:"db"`
	Gap        *jsondoc.Number `json:"gap,omitempty"`
	GapSE      *jsondoc.Number `json:"gap_se,omitempty"`
	LogLik     *jsondoc.Number `json:"loglik,omitempty"`
	BIC        *jsondoc.Number `json:"bic,omitempty"`
	Height     *jsondoc.Number `json:"height,omitempty"`
}

type bestJSON struct {
	Elbow      jsondoc.Positive `json:"elbow"`
	CH         jsondoc.Positive `json:"ch"`
	Hartigan   jsondoc.Positive `json:"hartigan"`
	Silhouette jsondoc.Positive `json:"silhouette"`
	DB         jsondoc.Positive `json:"db"`
	Gap        jsondoc.Positive `json:"gap"`
	BIC        jsondoc.Positive `json:"bic,omitempty"`
	Height     jsondoc.Positive `json:"height,omitempty"`
}

// Notes returns all that was decided for the user, about the data and in the sweep.
func (s Sweep) Notes() []string {
	notes := append(report.DataNotes(s.Problem, s.Settings), collapseNotes(s.Choice)...)
	choice := s.Choice
	if tried := len(choice.Rows); tried < s.Settings.MaxK {
		notes = append(notes, fmt.Sprintf("The data has only %s, so k stops at %d.", text.Count(tried, "distinct row"), tried))
	}
	var retried, emptied []string
	unfinished := page.Each(analysis.Unconverged(choice), strconv.Itoa)
	for _, row := range choice.Rows {
		if row.Retried {
			retried = append(retried, strconv.Itoa(row.K))
		}
		if row.Emptied {
			emptied = append(emptied, strconv.Itoa(row.K))
		}
		if math.IsInf(row.CH, 1) {
			notes = append(notes, fmt.Sprintf("k = %d is a perfect fit: within SS is 0, so CH has no value there and ranks first.", row.K))
		}
	}
	if retried != nil {
		notes = append(notes, fmt.Sprintf("%s rose at k = %s, so that fit was made again from the one before plus one centre.", text.Capital(s.Settings.CostName()), text.List(retried)))
	}
	if emptied != nil {
		remedy := "it took the point farthest from its own centroid"
		if s.Settings.Empty == engine.EmptyDrop || s.Settings.Empty == engine.EmptyKeep {
			remedy = "it was not filled, so the scores there are those of fewer clusters, and no rule chooses such a k"
		}
		notes = append(notes, fmt.Sprintf("A cluster was empty at k = %s: %s.", text.List(emptied), remedy))
	}
	if len(unfinished) > 0 {
		notes = append(notes, fmt.Sprintf("At k = %s the run did not converge in %s: raise --max-iter to let it finish.",
			text.List(unfinished), text.Count(s.Settings.MaxIter, "iteration")))
	}
	if more := s.tryMore(); more != "" {
		notes = append(notes, more)
	}
	if choice.SilhouetteSample > 0 {
		notes = append(notes, fmt.Sprintf("The silhouette is from a seeded sample of %s.", text.Count(choice.SilhouetteSample, "row")))
	}
	if choice.GapSample > 0 {
		notes = append(notes, fmt.Sprintf("The gap statistic is from a seeded sample of %s.", text.Count(choice.GapSample, "row")))
	}
	return notes
}

func (s Sweep) tryMore() string {
	return TryMore(Recommendations(s.Choice, s.Settings), "with a higher --k-max")
}

// WriteJSON writes the scores of each k and the choice of each rule.
func (s Sweep) WriteJSON(w io.Writer) error {
	type number = jsondoc.Number
	type k = jsondoc.Positive
	best := s.Choice.Best
	document := sweepJSON{
		Format: model.Format, N: s.Problem.Data.Rows(), Columns: report.ColumnNames(s.Problem),
		Best:  bestJSON{k(best.Elbow), k(best.CH), k(best.Hartigan), k(best.Silhouette), k(best.DB), k(best.Gap), k(best.BIC), k(best.Height)},
		Notes: jsondoc.NeverNil(s.Notes()), OriginJSON: report.NewOriginJSON(s.Settings),
	}
	for _, row := range s.Choice.Rows {
		score := scoreJSON{
			K: row.K, WSS: number(row.WithinSS), BSS: number(row.BetweenSS), Cost: number(row.Cost), DB: number(row.DB),
			CH: number(row.CH), Hartigan: number(row.Hartigan), Silhouette: number(row.Silhouette),
		}
		if s.Settings.Gap {
			score.Gap, score.GapSE = new(number(row.Gap)), new(number(row.GapSE))
		}
		if s.Settings.Traits().Probabilities {
			score.LogLik, score.BIC = new(number(row.LogLik)), new(number(row.BIC))
		}
		if s.Settings.Traits().Tree {
			score.Height = new(number(row.Height))
		}
		document.Rows = append(document.Rows, score)
	}
	return jsondoc.Write(w, document)
}

// WriteSummary writes a table, charts and each rule's choice, in lines of at most width cells.
func (s Sweep) WriteSummary(w io.Writer, width int) error {
	p := page.New(width)
	p.Say("Choosing k for %s", report.DescribeData(s.Problem))
	p.Say("Each k: %s", report.DescribeMethod(s.Settings))
	p.Skip()
	p.Table(s.scoreTable())
	if s.Settings.Gap {
		p.Skip()
		p.Table(s.gapTable())
	}
	if s.Choice.Best != (engine.Best{}) && !s.Settings.Traits().Probabilities {
		p.Say("* marks the choice of a rule; under %s, the elbow.", s.Settings.CostName())
	}
	if len(s.Choice.Rows) > 1 {
		s.drawCharts(p)
	}
	recommendations := Recommendations(s.Choice, s.Settings)
	table := &text.Table{Heading: []string{"rule", "k", "why"}, Left: []int{0, 2}}
	for _, r := range recommendations {
		k := text.Undefined
		if r.K > 0 {
			k = strconv.Itoa(r.K)
		}
		table.Add(r.Rule, k, r.Why)
	}
	p.Skip()
	p.Table(table)
	p.Skip()
	p.Say("%s", strings.TrimSpace(Verdict(recommendations, s.Settings)+" "+s.tryMore()))
	return p.Write(w)
}

func (s Sweep) scoreTable() *text.Table {
	if s.Settings.Traits().Probabilities {
		return bicTable(s.Choice)
	}
	rows, best := s.Choice.Rows, s.Choice.Best
	table := &text.Table{Heading: []string{"k", s.Settings.CostName() + " ", "between/total", "CH ", "Hartigan ", "silhouette ", "DB "}}
	within := page.Aligned(scores(rows, func(row engine.Score) float64 { return row.Cost }))
	for i, row := range rows {
		table.Add(strconv.Itoa(row.K), starred(within[i], row.K == best.Elbow), text.Percent(row.BetweenSS/s.Problem.Data.TotalSS()),
			starred(indexCell(row.CH, "perfect"), row.K == best.CH), starred(indexCell(row.Hartigan, "inf"), row.K == best.Hartigan),
			starred(page.Fixed(row.Silhouette, 4), row.K == best.Silhouette), starred(page.Fixed(row.DB, 3), row.K == best.DB))
	}
	if s.Settings.Traits().Tree {
		putHeights(table, slices.Index(table.Heading, "between/total"), s.Choice)
	}
	if s.Problem.IsGiven() { // DB needs centres
		last := len(table.Heading) - 1
		table.Heading = table.Heading[:last]
		for i := range table.Rows {
			table.Rows[i] = table.Rows[i][:last]
		}
	}
	return table
}

// gapTable stands apart because one table would be folded at 80 columns, between the gap and its standard error.
func (s Sweep) gapTable() *text.Table {
	table := &text.Table{Heading: []string{"k", "gap ", "SE"}}
	for _, row := range s.Choice.Rows {
		table.Add(strconv.Itoa(row.K), starred(page.Fixed(row.Gap, 4), row.K == s.Choice.Best.Gap), page.Fixed(row.GapSE, 4))
	}
	return table
}

func starred(cell string, chosen bool) string {
	if chosen {
		return cell + "*"
	}
	return cell + " "
}

func indexCell(value float64, infinite string) string {
	if math.IsInf(value, 1) {
		return infinite
	}
	return text.Like(10, 4)(value) // two decimals
}
