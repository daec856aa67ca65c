package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/page"
	"github.com/kstep/kstep/internal/text"
)

// Comparison reports two fits of one table.
type Comparison struct{ analysis.Comparison }

type comparisonJSON struct {
	Format       int                `json:"format"`
	N            int                `json:"n"`
	Columns      []string           `json:"columns"`
	A            runJSON            `json:"a"`
	B            runJSON            `json:"b"`
	Table        [][]int            `json:"table"`
	Match        []jsondoc.Positive `json:"match"`
	Disagree     int                `json:"disagree"`
	ARI          jsondoc.Number     `json:"ari"`
	Shared       int                `json:"shared"`
	OnlyA        int                `json:"only_a"`
	OnlyB        int                `json:"only_b"`
	ComparableSS bool               `json:"comparable_ss"`
	Notes        []string           `json:"notes"`
	OriginJSON
}

type runJSON struct {
	resultJSON
	N       int      `json:"n"`
	Columns []string `json:"columns"`
	Command string   `json:"command"`
}

func newRunJSON(f analysis.Fit) runJSON {
	return runJSON{newResultJSON(f), f.Problem.Data.Rows(), ColumnNames(f.Problem), f.FitSettings().CommandLine()}
}

// Notes returns all that was decided for the user: about the data of both runs, and then in either run.
func (c Comparison) Notes() []string {
	both, onlyA := c.A.Problem.Matrix.Notes.Split(c.B.Problem.Matrix.Notes)
	_, onlyB := c.B.Problem.Matrix.Notes.Split(both)
	ofA, ofB := onlyA.Sentences(), onlyB.Sentences()
	if b := c.B.Settings; b.Traits().K && b.K == 0 && !b.HasExplicitStart() {
		ofB = append(ofB, fmt.Sprintf("No k was given, so it is %d: add k=N to --versus.", len(c.B.Result.Sizes)))
	}
	return slices.Concat(both.Sentences(),
		page.Each(append(ofA, runNotes(c.A)...), func(note string) string { return "Run A: " + note }),
		page.Each(append(ofB, runNotes(c.B)...), func(note string) string { return "Run B: " + note }))
}

// WriteJSON writes both results and how they agree.
func (c Comparison) WriteJSON(w io.Writer) error {
	agreement := c.Agreement
	document := comparisonJSON{
		Format: model.Format, N: c.A.Problem.Data.Rows(), Columns: ColumnNames(c.A.Problem),
		A: newRunJSON(c.A), B: newRunJSON(c.B), Shared: c.Rows, OnlyA: c.OnlyA, OnlyB: c.OnlyB, ComparableSS: c.ComparableSS,
		Table: agreement.Table, Disagree: agreement.Mismatched, ARI: jsondoc.Number(agreement.ARI),
		Notes: jsondoc.NeverNil(c.Notes()), OriginJSON: NewOriginJSON(c.A.Settings),
	}
	for _, match := range agreement.Match {
		document.Match = append(document.Match, jsondoc.Positive(match+1))
	}
	return jsondoc.Write(w, document)
}

// WriteSummary writes the comparison for people, in lines of at most width cells.
func (c Comparison) WriteSummary(w io.Writer, width int) error {
	p := page.New(width)
	if c.A.Problem == c.B.Problem {
		p.Say("Two runs on %s", DescribeData(c.A.Problem))
		p.Say("A: %s", DescribeMethod(c.A.Settings))
		p.Say("B: %s", DescribeMethod(c.B.Settings))
	} else {
		for i, fit := range []analysis.Fit{c.A, c.B} {
			data := DescribeData(fit.Problem)
			if !slices.Equal(c.A.Problem.Matrix.Names, c.B.Problem.Matrix.Names) {
				data += " (" + fit.Problem.SomeNames() + ")"
			}
			p.Say("%c: %s; %s", "AB"[i], data, DescribeMethod(fit.Settings))
		}
	}
	p.Skip()
	name, costs := c.A.Settings.CostName(), []float64{c.A.Result.Cost, c.B.Result.Cost}
	if !c.A.Settings.SameCost(c.B.Settings) { // the sums of squares are what they have in common
		name, costs = "within SS", []float64{c.A.Result.WithinSS, c.B.Result.WithinSS}
	}
	if c.areMixtures() {
		name, costs = "BIC", []float64{c.A.Result.EM.BIC, c.B.Result.EM.BIC}
	}
	table := &text.Table{Heading: []string{"run", "k", name, "between/total", "iterations", "sizes"}, Left: []int{0, 5}}
	within := page.Aligned(costs)
	if !c.ComparableSS {
		within = page.Each(costs, func(cost float64) string { return text.Digits(cost, 6) })
	}
	for i, r := range []*engine.Result{c.A.Result, c.B.Result} {
		iterations := text.Int(r.Iterations)
		if r.Tree != nil || r.Density != nil {
			iterations = text.Undefined
		}
		table.Add("AB"[i:i+1], text.Int(len(r.Centers)), within[i], text.Percent(r.BetweenSS/r.TotalSS), iterations, fewSizes(r.Sizes))
	}
	p.Table(table)

	agreement := c.Agreement
	p.Skip()
	p.Say("A's clusters (rows) against B's (columns)")
	crossTable(p, `A \ B`, groupNames(len(agreement.Table), c.NoiseA), c.Matching)
	p.Say("Best matching: %s", describeMatch(agreement.Match[:len(c.B.Result.Sizes)]))
	mismatch(p, "Points they disagree on", agreement)
	if c.OnlyA+c.OnlyB > 0 {
		p.Say("Left out of the table for missing values: %s that only A fits, and %s that only B fits", text.Count(c.OnlyA, "row"), text.Int(c.OnlyB))
	}
	p.Skip()
	p.Say("%s", c.conclusion())
	return p.Write(w)
}

func describeMatch(match []int) string {
	var pairs []string
	for b, a := range match {
		if a >= 0 {
			pairs = append(pairs, fmt.Sprintf("B%d=A%d", b+1, a+1))
		}
	}
	return cmp.Or(strings.Join(pairs, ", "), "none")
}

func (c Comparison) conclusion() string {
	a, b, agreement := c.A.Result, c.B.Result, c.Agreement
	cost := c.A.Settings.CostName()
	switch {
	case !c.ComparableCost:
		found := "different clusters"
		if agreement.Mismatched == 0 && len(a.Centers) == len(b.Centers) {
			found = "the same clusters"
		}
		if c.OnlyA+c.OnlyB > 0 {
			found += " in the rows that both fit"
		}
		return "The runs found " + found + ". " + c.howToJudge()
	case len(a.Centers) != len(b.Centers):
		return "The runs have different k, and " + cost + " favours the larger: kstep choose weighs that."
	case agreement.Mismatched == 0 && slices.IsSorted(agreement.Match):
		return "The runs found the same clusters, with the same numbers."
	case agreement.Mismatched == 0:
		return "The runs found the same clusters under other numbers: label switching."
	case engine.SameCost(a.Cost, b.Cost):
		return "The runs found different clusters that fit equally well."
	case a.Cost < b.Cost:
		return fmt.Sprintf("The runs found different clusters. A fits better: its %s is %s lower.", cost, text.Percent(1-a.Cost/b.Cost))
	}
	return fmt.Sprintf("The runs found different clusters. B fits better: its %s is %s lower.", cost, text.Percent(1-b.Cost/a.Cost))
}

func (c Comparison) areMixtures() bool { return c.A.Result.EM != nil && c.B.Result.EM != nil }

// howToJudge is for runs that do not lower the same cost.
func (c Comparison) howToJudge() string {
	switch {
	case !c.ComparableSS && c.areMixtures():
		return "Their BICs are of other columns or on another scale, and cannot be compared."
	case !c.ComparableSS:
		return "Their sums of squares are of other columns or on another scale, and cannot be compared."
	case c.areMixtures():
		return "The lower BIC is the better."
	case c.A.Settings.Traits().Cost && c.B.Settings.Traits().Cost:
		return "They lower different costs, so neither is the better by its own."
	default:
		return "Within SS is only k-means' own measure, so the lower need not be the better."
	}
}

// fewSizes is a list of sizes short enough for a table.
func fewSizes(sizes []int) string {
	const longest = 28
	list := sizeList(sizes)
	if len(list) <= longest {
		return list
	}
	return list[:strings.LastIndex(list[:longest-3], ",")] + ", ..."
}
