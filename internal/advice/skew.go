package advice

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// strongSkew is the skewness of the exponential distribution.
const strongSkew = 2

// skewedColumns returns the columns that a log would mend.
func skewedColumns(problem *analysis.Problem, sample sample) (skewed []int) {
	for j, c := range problem.Preparation.Columns {
		if c.Log || c.IsIndicator() || !hasLongTail(sample.values(j)) {
			continue
		}
		if problem.Table.Columns[c.TableColumn].Min >= 0 || sample.everyValue(j, func(value float64) bool { return c.Repair(value) >= 0 }) {
			skewed = append(skewed, j)
		}
	}
	return skewed
}

// hasLongTail tells a tail from a stray value, which is gone with the top hundredth, and
// from a small group far away or a rare flag, which a log leaves as skewed as it was.
func hasLongTail(values []float64) bool {
	skewness := stat.Skew(values, nil)
	if math.IsNaN(skewness) || skewness < strongSkew || slices.Min(values) < 0 {
		return false
	}
	top := num.Quantile(values, 0.99)
	bulk := slices.DeleteFunc(values, func(value float64) bool { return value > top })
	before := stat.Skew(bulk, nil)
	for i, value := range bulk {
		bulk[i] = num.Log1p(value)
	}
	return before >= strongSkew/2 && stat.Skew(bulk, nil) < before/2
}

func skew(problem *analysis.Problem, skewed []int) []Note {
	const mostNamedTwice = 3 // the remedy names them too
	if skewed == nil {
		return nil
	}
	var names, logged []string
	all := true
	for j, c := range problem.Preparation.Columns {
		isSkewed := slices.Contains(skewed, j)
		if isSkewed {
			names = append(names, c.Name)
		}
		if isSkewed || c.Log {
			logged = append(logged, c.Name)
		}
		all = all && (isSkewed || c.Log || c.IsIndicator())
	}
	if all && len(logged) > 1 {
		logged = []string{prepare.All}
	}
	remedy := settings.Assignment{Name: settings.Log, Value: settings.FormatColumns(logged)}
	subject := columnsCalled(names)
	if len(names) > mostNamedTwice {
		subject = text.Count(len(names), "column")
	}
	return []Note{{
		Kind: Skew,
		Text: fmt.Sprintf("%s %s strongly skewed, so a few large values count for more than all the rest; %s evens that out.",
			subject, text.Plural(len(names), "is", "are"), flag(remedy)),
		Fault: text.Count(len(names), "column") + text.Plural(len(names), " is", " are") + " skewed", Action: "take logs",
		Done: "log(1 + x) is taken of " + text.QuotedList(names), Remedy: remedy,
	}}
}

func columnsCalled(names []string) string {
	return text.Plural(len(names), "Column ", "Columns ") + text.QuotedList(names)
}
