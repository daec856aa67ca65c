package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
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
	*noiseJSON
	originJSON
}

type runJSON struct {
	resultJSON
	N       int      `json:"n"`
	Columns []string `json:"columns"`
	Command string   `json:"command"`
}

func newRunJSON(f analysis.Fit) runJSON {
	return runJSON{newResultJSON(f), f.Problem.Data.Rows(), columnNames(f.Problem), f.FitSettings().CommandLine()}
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
		text.Each(append(ofA, runNotes(c.A)...), func(note string) string { return "Run A: " + note }),
		text.Each(append(ofB, runNotes(c.B)...), func(note string) string { return "Run B: " + note }))
}

// WriteJSON writes both results and how they agree.
func (c Comparison) WriteJSON(w io.Writer) error {
	agreement := c.Agreement
	document := comparisonJSON{
		Format: format, N: c.A.Problem.Data.Rows(), Columns: columnNames(c.A.Problem),
		A: newRunJSON(c.A), B: newRunJSON(c.B), Shared: c.Rows, OnlyA: c.OnlyA, OnlyB: c.OnlyB, ComparableSS: c.ComparableSS,
		Table: agreement.Table, Disagree: agreement.Mismatched, ARI: jsondoc.Number(agreement.ARI),
		Notes: jsondoc.NeverNil(append(c.Notes(), c.caveats()...)), originJSON: newOriginJSON(c.A.Settings),
		noiseJSON: newNoiseJSON(c.Matching),
	}
	for _, match := range agreement.Match {
		document.Match = append(document.Match, jsondoc.Positive(match+1))
	}
	return jsondoc.Write(w, document)
}

// Summary sets out the comparison for people.
func (c Comparison) Summary() doc.Document {
	var d doc.Document
	if c.A.Problem == c.B.Problem {
		d.Say("Two runs on %s", DescribeData(c.A.Problem))
		d.Say("A: %s", methods.Describe(c.A.Settings))
		d.Say("B: %s", methods.Describe(c.B.Settings))
	} else {
		for i, fit := range []analysis.Fit{c.A, c.B} {
			data := DescribeData(fit.Problem)
			if !slices.Equal(c.A.Problem.Matrix.Names, c.B.Problem.Matrix.Names) {
				data += " (" + fit.Problem.SomeNames() + ")"
			}
			d.Say("%c: %s; %s", "AB"[i], data, methods.Describe(fit.Settings))
		}
	}
	d.Add(doc.Gap{})
	name, costs := c.A.Settings.CostName(), []float64{c.A.Result.Cost, c.B.Result.Cost}
	if !c.A.Settings.SameCost(c.B.Settings) { // the sums of squares are what they have in common
		name, costs = "within SS", []float64{c.A.Result.WithinSS, c.B.Result.WithinSS}
	}
	if criterion := c.criterion(); criterion != nil {
		name, costs[0] = criterion.Score(c.A.Result)
		_, costs[1] = criterion.Score(c.B.Result)
	}
	table := doc.NewTable("run", "k", name, "between/total", "iterations", "sizes").FlushLeft(0, 5)
	within := text.Column(costs)
	if !c.ComparableSS {
		within = text.Each(costs, func(cost float64) string { return text.Digits(cost, 6) })
	}
	for i, fit := range []analysis.Fit{c.A, c.B} {
		r, iterations := fit.Result, text.Int(fit.Result.Iterations)
		if t := fit.Settings.Traits(); !t.Start && !t.Cost && !t.Centers {
			iterations = text.Undefined
		}
		table.Add("AB"[i:i+1], text.Int(len(r.Centers)), within[i], text.Percent(r.BetweenSS/r.TotalSS), iterations, fewSizes(r.Sizes))
	}
	d.Add(table)

	d.Begin("A's clusters (rows) against B's (columns)")
	addCrossTable(&d, `A \ B`, c.Matching, c.A.Settings.Names.Title, c.B.Settings.Names)
	d.Say("Best matching: %s", c.describeMatch())
	mismatch(&d, "Points they disagree on", c.Matching)
	if c.OnlyA+c.OnlyB > 0 {
		d.Say("Left out of the table for missing values: %s that only A fits, and %s that only B fits", text.Count(c.OnlyA, "row"), text.Int(c.OnlyB))
	}
	for _, caveat := range c.caveats() {
		d.Say("%s", caveat)
	}
	d.Begin("%s", c.conclusion())
	return d
}

// caveats tell of a run whose given labels were only its start, which is easily taken for a comparison of those labels.
func (c Comparison) caveats() (caveats []string) {
	for i, fit := range []analysis.Fit{c.A, c.B} {
		if moved := fit.MovedFromStart(); moved != "" {
			caveats = append(caveats, fmt.Sprintf("Run %c %s", "AB"[i], moved))
		}
	}
	return caveats
}

func (c Comparison) describeMatch() string {
	var pairs []string
	for b, a := range c.Match[:len(c.B.Result.Sizes)] {
		if a >= 0 && c.Pairs(a, b) {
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

// criterion is the score of the method, if both runs have the same one and that has a score of its own. Otherwise it is nil.
func (c Comparison) criterion() method.Criterion {
	if criterion, ok := methods.Of(c.A.Settings).(method.Criterion); ok && c.A.Settings.Method == c.B.Settings.Method {
		return criterion
	}
	return nil
}

// howToJudge is for runs that do not lower the same cost.
func (c Comparison) howToJudge() string {
	if criterion := c.criterion(); criterion != nil {
		name, _ := criterion.Score(c.A.Result)
		if !c.ComparableSS {
			return "Their " + name + "s are of other columns or on another scale, and cannot be compared."
		}
		return "The lower " + name + " is the better."
	}
	switch {
	case !c.ComparableSS:
		return "Their sums of squares are of other columns or on another scale, and cannot be compared."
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
