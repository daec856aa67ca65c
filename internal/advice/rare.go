package advice

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// rareShare is the greatest share of the rows that a rare value has.
const rareShare = 0.1

// rareValue notes the first cluster that is just the rows with one rare value.
func rareValue(problem *analysis.Problem, s settings.Settings, labels []int32, sizes []int) []Note {
	members := make([][]int, len(sizes))
	for row, label := range labels {
		if label >= 0 && sizes[label] > tiny && float64(sizes[label]) <= rareShare*float64(len(labels)) {
			members[label] = append(members[label], row)
		}
	}
	for cluster, rows := range members {
		if rows == nil {
			continue
		}
		marks := marksOf(problem, rows)
		if marks == nil || differsOtherwise(problem, rows, marks) {
			continue
		}
		names := problem.Preparation.Sources(func(c prepare.Column) bool { return hasSource(problem, marks, c) })
		first := problem.Preparation.Columns[marks[0]]
		value := first.Level
		if !first.IsIndicator() {
			value = text.Number(problem.OwnValue(rows[0], marks[0]))
		}
		n := excluding(s, names)
		n.Kind, n.Fault = RareValue, fmt.Sprintf("cluster %d is just one rare value", cluster+1)
		n.Text = fmt.Sprintf("%s: its %s have %s in %s, and are like the rest otherwise; %s leaves out %s.",
			text.Capital(n.Fault), text.Count(len(rows), "row"), text.Quote(value), text.Quote(first.Source),
			flag(n.Remedy), text.Plural(len(names), "that column", "the columns that mark them"))
		return []Note{n}
	}
	return nil
}

// marksOf returns the columns of few values in which some rows all have one value, which hardly any other row has.
func marksOf(problem *analysis.Problem, rows []int) (marks []int) {
	const mostOthers = 0.25 // for each of the rows
	const mostValues = 10   // a column with more is a measurement, which one value is no reason to leave out
	for j, c := range problem.Preparation.Columns {
		value := problem.OwnValue(rows[0], j)
		differs := func(row int) bool { return problem.OwnValue(row, j) != value }
		if (c.IsIndicator() && value != 1) || slices.ContainsFunc(rows, differs) {
			continue
		}
		others, most := -len(rows), int(mostOthers*float64(len(rows)))
		for row := 0; row < problem.Data.Rows() && others <= most; row++ {
			if !differs(row) {
				others++
			}
		}
		if others <= most && len(shapeSample(problem).distinct(j)) <= mostValues {
			marks = append(marks, j)
		}
	}
	return marks
}

// hasSource reports whether a column comes from the same column of the table as one of some others.
func hasSource(problem *analysis.Problem, others []int, c prepare.Column) bool {
	return slices.ContainsFunc(others, func(j int) bool { return problem.Preparation.Columns[j].Source == c.Source })
}

// differsOtherwise reports whether some rows are a group even without the columns that mark them: in another column
// their mean is far from that of all rows, by more than chance explains. It is true if there is no other column.
func differsOtherwise(problem *analysis.Problem, rows, marks []int) bool {
	const deviations, standardErrors = 0.5, 3
	all, own, alone := shapeSample(problem), sample{problem, rows}, true
	limit := deviations + standardErrors/math.Sqrt(float64(len(rows)))
	for j, c := range problem.Preparation.Columns {
		if hasSource(problem, marks, c) {
			continue
		}
		alone = false
		if s := spreadOf(all.values(j)); math.Abs(num.Mean(own.values(j))-s.mean) > limit*math.Sqrt(s.variance) {
			return true
		}
	}
	return alone
}
