package advice

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

const (
	strongSkew = 2   // that of the exponential distribution
	mildSkew   = 0.7 // from which a log is worth a trial
)

// amount describes a column that is not logged, and has no negative value in the sample.
type amount struct {
	column int
	words  []string // of its name
	// These leave out the top hundredth, so that a stray value counts for nothing.
	skewness, logSkewness float64
	low, high             float64 // the percentiles 5 and 95
	wholeSkewness         float64
}

func amounts(problem *analysis.Problem, sample sample) (all []amount) {
	for j, c := range problem.Preparation.Columns {
		if c.Log || c.IsIndicator() || c.Flag {
			continue
		}
		values := sample.values(j)
		if slices.Min(values) < 0 {
			continue
		}
		whole, at := stat.Skew(values, nil), num.Quantiles(values, 0.05, 0.95, 0.99)
		bulk := slices.DeleteFunc(values, func(value float64) bool { return value > at[2] })
		a := amount{column: j, words: wordsOf(c.Name), skewness: stat.Skew(bulk, nil), low: at[0], high: at[1]}
		a.wholeSkewness = whole
		for i, value := range bulk {
			bulk[i] = num.Log1p(value)
		}
		a.logSkewness = stat.Skew(bulk, nil)
		all = append(all, a)
	}
	return all
}

// leans reports whether a column has some skewness, which a log halves. That is not so if it is due to a small group
// far away.
func (a amount) leans(skewness float64) bool {
	return a.skewness >= skewness && a.logSkewness < a.skewness/2
}

func (a amount) hasLongTail() bool { return a.wholeSkewness >= strongSkew && a.leans(strongSkew/2) }

// isLike reports whether a column is of the same kind as one with a long tail. Its values must span a wide ratio, or
// else a log would do nothing for it. It must also share a word of the name, or lean the same way at a similar size.
func (a amount) isLike(skewed amount) bool {
	const leastRatio, leastSkew, mostFactor, shortestWord = 3, 0.3, 30, 3
	named := slices.ContainsFunc(a.words, func(word string) bool {
		return len(word) >= shortestWord && slices.Contains(skewed.words, word)
	})
	sized := a.high < mostFactor*skewed.high && skewed.high < mostFactor*a.high
	return 1+a.high > leastRatio*(1+a.low) && (named || (a.leans(leastSkew) && sized))
}

// toLog returns the columns that have a tail, and the others of their kind. Were only some of a kind logged, a
// ratio would count in one what a difference counts in the next.
func toLog(problem *analysis.Problem, sample sample, all []amount, hasTail func(amount) bool) (skewed, alike []int) {
	hasNegative := func(a amount) bool {
		c := problem.Preparation.Columns[a.column]
		return problem.Table.Columns[c.TableColumn].Min < 0 &&
			!sample.everyValue(a.column, func(value float64) bool { return c.Repair(value) >= 0 })
	}
	tails := slices.DeleteFunc(slices.Clone(all), func(a amount) bool { return !hasTail(a) || hasNegative(a) })
	for _, a := range all {
		switch {
		case !hasTail(a) && !slices.ContainsFunc(tails, a.isLike), hasNegative(a):
		case hasTail(a):
			skewed = append(skewed, a.column)
		default:
			alike = append(alike, a.column)
		}
	}
	return skewed, alike
}

// skew returns the note on tails, and the columns that it would log. A long tail gets the note unless its trial fails,
// and a shorter one only if its trial succeeds.
func skew(problem *analysis.Problem, sample sample, trial *trial) ([]Note, []int) {
	const mostNamedTwice = 3 // the remedy names them too
	candidates := amounts(problem, sample)
	skewed, alike := toLog(problem, sample, candidates, amount.hasLongTail)
	strong := skewed != nil
	if !strong {
		skewed, alike = toLog(problem, sample, candidates, func(a amount) bool { return a.leans(mildSkew) })
	}
	if skewed == nil {
		return nil, nil
	}
	added := slices.Sorted(slices.Values(slices.Concat(skewed, alike)))
	var logged []int
	all, everyMeasurement := true, true
	for j, c := range problem.Preparation.Columns {
		if c.Log || slices.Contains(added, j) {
			logged = append(logged, j)
		} else if !c.IsIndicator() {
			all, everyMeasurement = all && c.Spared, everyMeasurement && c.Flag
		}
	}
	// Beside columns in their own units, the logs would be so narrow that they had no say.
	scales := !everyMeasurement && !problem.Preparation.IsScaled()
	change := func(r *recipe) {
		if r.Log = positions(logged...); scales {
			r.Scale = datasets.ScaleZ
		}
	}
	if (strong && trial.harms(change)) || (!strong && !trial.helps(change)) {
		return nil, nil
	}
	n := Note{
		Kind: Skew, Fault: text.Count(len(skewed), "column") + text.Plural(len(skewed), " is", " are") + " skewed",
		Action: "take logs", Done: "log(1 + x) is taken of " + text.QuotedList(namesOf(problem, added)),
		Remedy: setting(settings.Log, settings.FormatColumns(namesOf(problem, logged))),
	}
	if all && len(logged) > 1 {
		n.Remedy = setting(settings.Log, prepare.All)
	}
	if scales {
		n.Remedy = append(n.Remedy, setting(settings.Scale, string(datasets.ScaleZ))...)
		n.Done += ", and the measurements are scaled"
	}
	subject, effect := columnsCalled(namesOf(problem, skewed)), "evens that out"
	if len(skewed) > mostNamedTwice {
		subject = text.Count(len(skewed), "column")
	}
	if alike != nil {
		effect += ", and treats the " + text.Plural(len(alike), "other", "others") + " of that kind alike"
	}
	finding := "skewed, so the large values count for most"
	if strong {
		finding = "strongly skewed, so a few large values count for more than all the rest"
	}
	n.Text = fmt.Sprintf("%s %s %s; %s %s.",
		subject, text.Plural(len(skewed), "is", "are"), finding, flag(n.Remedy), effect)
	return []Note{n}, added
}

func namesOf(problem *analysis.Problem, columns []int) []string {
	return text.Each(columns, func(j int) string { return problem.Preparation.Columns[j].Name })
}

func columnsCalled(names []string) string {
	return text.Plural(len(names), "Column ", "Columns ") + text.QuotedList(names)
}

// wordsOf splits a column's name, and gives the words in lower case.
func wordsOf(name string) []string {
	return text.Each(wordPattern().FindAllString(name, -1), strings.ToLower)
}
