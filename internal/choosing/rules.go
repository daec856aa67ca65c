// Package choosing holds the one table of the rules for k, and what is made of it: each rule's choice with its reason,
// the charts, the table of scores and their JSON. The engine computes the scores.
package choosing

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// Measure is a number that each k has.
type Measure struct {
	// Field is its name in JSON, Label heads its column, and Title its chart.
	Field, Label, Title string
	Of                  func(engine.Score) float64
	write               func([]float64) []string
}

// Rule is a way to choose k.
type Rule struct {
	// Key names it in JSON and in lessons, Name in a sentence, and ChartKey in the chart setting.
	Key, Name, ChartKey string
	// FullName and Seeks introduce it in the report, and Hint says how to read its chart.
	FullName, Seeks, Hint string
	// Reading tells the reader of the report how to read its column, if the table there shows its measure.
	Reading string
	Measure
	// Error is the measure's standard error, and Basis what it is worked out from. Either may be nil.
	Error, Basis *Measure
	// Beside, which may be nil, is another rule whose scores are listed after its own.
	Beside *Rule
	// Logs says that its chart takes the log scale, and NeedsPoints that a table of distances has no such score.
	Logs, NeedsPoints bool
	// Limit, if above 0, is the value that the measure is held against. Its chart has a line there.
	Limit float64
	// Best picks its choice, which is 0 for none.
	Best func(engine.Best) int

	// why explains a choice in at most about 58 characters. cost is the name of what the fits lower.
	why func(rows []engine.Score, k int, cost string) string
	// doubt, which may be nil, gives a reason why a choice is no finding, or "".
	doubt func(rows []engine.Score, k int) string
}

// LimitName labels the line at the rule's limit. It is empty if there is none.
func (r *Rule) LimitName() string {
	if r.Limit == 0 {
		return ""
	}
	return "limit " + text.Exact(r.Limit)
}

// Rules lists them all, in the order of tables and of JSON.
var Rules = []*Rule{Elbow, CH, Hartigan, Silhouette, DB, Gap, BIC, Height, Eigengap}

var (
	// usual are the rules that judge any method with k.
	usual = []*Rule{Elbow, CH, Hartigan, Silhouette, DB}
	// charted is the order of the charts, of which a small window shows only the first.
	charted = []*Rule{Elbow, CH, Silhouette, Hartigan, DB, Gap, Height, BIC, Eigengap}
)

// The rules.
var (
	// Elbow has no label or title of its own, since each method names its cost.
	Elbow = &Rule{
		Key: "elbow", Name: "elbow", ChartKey: "within", FullName: "Elbow", Logs: true,
		Seeks: "a bend in the fall of the spread", Hint: "look for the bend",
		Reading: "The spread always falls: a good number is one after which it falls much more slowly.",
		Measure: Measure{Field: "cost", Of: func(s engine.Score) float64 { return s.Cost }, write: text.Column},
		Best:    func(b engine.Best) int { return b.Elbow }, why: whyElbow,
	}
	CH = &Rule{
		Key: "ch", Name: "CH", ChartKey: "ch", FullName: "Calinski–Harabasz",
		Seeks: "the most spread between clusters, for the spread inside them", Hint: "Calinski-Harabasz: higher is better",
		Measure: Measure{"ch", "CH", "Calinski-Harabasz (CH)", func(s engine.Score) float64 { return s.CH }, index("perfect")},
		Best:    func(b engine.Best) int { return b.CH }, why: whyCH,
	}
	Hartigan = &Rule{
		Key: "hartigan", Name: "Hartigan", ChartKey: "hartigan", FullName: "Hartigan", Logs: true, Limit: 10,
		Seeks: "the first number at which one more gains little", Hint: "the gain from one more cluster: stop at 10 or less",
		Measure: Measure{"hartigan", "Hartigan", "Hartigan's index", func(s engine.Score) float64 { return s.Hartigan }, index("inf")},
		Best:    func(b engine.Best) int { return b.Hartigan }, why: whyHartigan,
	}
	Silhouette = &Rule{
		Key: "silhouette", Name: "silhouette", ChartKey: "silhouette", FullName: "Silhouette",
		Seeks: "the highest separation score", Hint: "the mean width: higher is better",
		Measure: Measure{"silhouette", "silhouette", "Mean silhouette", func(s engine.Score) float64 { return s.Silhouette }, decimals(4)},
		Best:    func(b engine.Best) int { return b.Silhouette }, why: whySilhouette,
	}
	DB = &Rule{
		Key: "db", Name: "DB", ChartKey: "db", FullName: "Davies–Bouldin", NeedsPoints: true,
		Seeks: "the least overlap of neighbouring clusters", Hint: "Davies-Bouldin: lower is better",
		Measure: Measure{"db", "DB", "Davies-Bouldin (DB)", func(s engine.Score) float64 { return s.DB }, decimals(3)},
		Best:    func(b engine.Best) int { return b.DB }, why: whyDB,
	}
	Gap = &Rule{
		Key: "gap", Name: "gap", ChartKey: "gap", FullName: "Gap", NeedsPoints: true,
		Seeks: "the clearest lead over data without groups", Hint: "stop where the next is within its standard error",
		Measure: Measure{"gap", "gap", "Gap statistic", func(s engine.Score) float64 { return s.Gap }, decimals(4)},
		Error:   &Measure{"gap_se", "SE", "", func(s engine.Score) float64 { return s.GapSE }, decimals(4)},
		Best:    func(b engine.Best) int { return b.Gap }, why: whyGap,
	}
	BIC = &Rule{
		Key: "bic", Name: "BIC", FullName: "BIC",
		Seeks:   "the best fit of the mixture, for the numbers that it takes",
		Hint:    "the misfit, plus a charge for each parameter: lower is better",
		Reading: "BIC adds up how badly the clusters describe the rows, and a charge for each cluster: lower is better.",
		Measure: Measure{"bic", "BIC", "BIC", func(s engine.Score) float64 { return s.BIC }, text.Column},
		Basis:   &Measure{"loglik", "log-likelihood", "Log-likelihood", func(s engine.Score) float64 { return s.LogLik }, text.Column},
		Best:    func(b engine.Best) int { return b.BIC }, why: whyBIC, doubt: doubtBIC, Beside: AIC,
	}
	Height = &Rule{
		Key: "height", Name: "height", ChartKey: "height", FullName: "Merge height",
		Seeks: "the longest stretch of the tree in which no branches join", Hint: "of the merge that leaves k clusters: look for the longest drop",
		Measure: Measure{"height", "height", "Height of the merge that leaves k", func(s engine.Score) float64 { return s.Height }, text.Column},
		Best:    func(b engine.Best) int { return b.Height }, why: whyHeight,
	}
	Eigengap = &Rule{
		Key: "eigengap", Name: "eigengap", FullName: "Eigengap",
		Seeks:   "the last low eigenvalue of the graph of neighbours",
		Hint:    "one is near 0 for each group: look for a fivefold jump",
		Reading: "The graph of neighbours has an eigenvalue near 0 for each group that few links leave.",
		Measure: Measure{"eigenvalue", "eigenvalue", "The k-th lowest eigenvalue",
			func(s engine.Score) float64 { return s.Eigenvalue }, text.Column},
		Best: func(b engine.Best) int { return b.Eigengap }, why: whyEigengap,
	}
)

// Find returns the rule that has a key, or an error that lists the keys.
func Find(key string) (*Rule, error) {
	if at := slices.IndexFunc(Rules, func(r *Rule) bool { return r.Key == key }); at >= 0 {
		return Rules[at], nil
	}
	return nil, fmt.Errorf("needs a rule: one of %s", strings.Join(text.Each(Rules, func(r *Rule) string { return r.Key }), ", "))
}

// ChartKeys lists the values of the chart setting.
func ChartKeys() []string {
	return slices.DeleteFunc(text.Each(charted, func(r *Rule) string { return r.ChartKey }), func(key string) bool { return key == "" })
}

// Values returns the measure of each k. A nil measure has none.
func (m *Measure) Values(rows []engine.Score) (values []float64) {
	for i := 0; m != nil && i < len(rows); i++ {
		values = append(values, m.Of(rows[i]))
	}
	return values
}

func decimals(count int) func([]float64) []string {
	return func(values []float64) []string {
		return text.Each(values, func(value float64) string { return text.Fixed(value, count) })
	}
}

// index writes two decimals, or a word for infinity.
func index(infinite string) func([]float64) []string {
	return func(values []float64) []string {
		return text.Each(values, func(value float64) string {
			if math.IsInf(value, 1) {
				return infinite
			}
			return text.Like(10, 4)(value)
		})
	}
}
