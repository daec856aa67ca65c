package worked

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// mostCandidates is how many members' sums of distances are written out for a medoid.
const mostCandidates = 10

// Members returns the rows of each of k clusters.
func Members(labels []int32, k int) [][]int {
	members := make([][]int, k)
	for row, label := range labels {
		members[label] = append(members[label], row)
	}
	return members
}

// Center writes out how some rows come to have their centre, which a mean does not need to be told.
// It takes a pass over the rows.
func (a Arithmetic) Center(members []int, center []float64) []Line {
	if a.settings.Update == engine.UpdateMedoid {
		return a.medoid(members, center)
	}
	var lines []Line
	for i := range a.spreads {
		line := Line{muted(text.Printable(a.problem.Matrix.Names[i])), plain(" = ")}
		if a.settings.Update == engine.UpdateMean {
			lines = append(lines, append(line, a.mean(members, i)...))
		} else {
			lines = append(lines, append(line, a.ofSorted(members, i, center[i])...))
		}
	}
	if more := a.problem.Data.Dims() - len(lines); more > 0 {
		lines = append(lines, Line{plain("and so on for %s", text.Count(more, "more column"))})
	}
	return lines
}

func (a Arithmetic) mean(members []int, i int) Line {
	column, sum := a.problem.Matrix.Columns[i], 0.0
	for _, row := range members {
		sum += column[row]
	}
	mean := strong(a.Number(i, sum/float64(len(members))))
	if len(members) == 1 {
		return Line{mean}
	}
	terms := a.terms(members, " + ", func(row int) string { return bracketed(a.Number(i, column[row])) })
	return Line{fraction("("+terms+")", len(members)), plain(" = "), fraction(a.sum(i, sum), len(members)), plain(" = "), mean}
}

// sum has a digit more than its terms.
func (a Arithmetic) sum(column int, value float64) string {
	if precise := a.Number(column, value); len(precise) > len(Figure(value, 6)) {
		return precise
	}
	return Figure(value, 6)
}

// ofSorted writes out a centre such as the median, with the column's values in order if they are few.
func (a Arithmetic) ofSorted(members []int, i int, value float64) Line {
	column, count := a.problem.Matrix.Columns[i], len(members)
	if count == 1 {
		return Line{strong(a.Number(i, value))}
	}
	write := func(row int) string { return a.Number(i, column[row]) }
	if count <= a.mostTerms {
		members = slices.SortedFunc(slices.Values(members), func(a, b int) int { return cmp.Compare(column[a], column[b]) })
	}
	line := Line{plain("%s", a.settings.Update), formulaOf("(" + a.terms(members, ", ", write) + ")"), plain(" = ")}
	if count <= a.mostTerms && count%2 == 0 && a.settings.Update == engine.UpdateMedian {
		if lower, upper := members[count/2-1], members[count/2]; column[lower] != column[upper] {
			line = append(line, fraction(fmt.Sprintf("(%s + %s)", write(lower), bracketed(write(upper))), 2), plain(" = "))
		}
	}
	return append(line, strong(a.Number(i, value)))
}

func (a Arithmetic) medoid(members []int, center []float64) []Line {
	data := a.problem.Data
	medoid := members[max(slices.IndexFunc(members, func(row int) bool { return slices.Equal(data.Row(row), center) }), 0)]
	if len(members) == 1 {
		return []Line{{strong(a.call(medoid)), plain(" is its only member.")}}
	}
	least := a.sumOfDistances(medoid, members)
	var lines []Line
	verdict := "has the least sum of distances to the others"
	for _, row := range members {
		if len(members) > mostCandidates {
			break
		}
		terms := a.terms(members, " + ", func(other int) string { return Figure(a.between(row, other), 4) })
		sum := a.sumOfDistances(row, members)
		lines = append(lines, Line{muted(a.call(row)), plain(": "), formulaOf(terms + " = " + Figure(sum, 4))})
		if row != medoid && engine.SameCost(sum, least) {
			verdict = "is the first with the least sum of distances"
		}
	}
	return append(lines, Line{strong(a.call(medoid)), plain(" %s: %s.", verdict, Figure(least, 4))})
}

func (a Arithmetic) between(row, other int) float64 {
	return a.problem.Between(a.settings.Distance, row, other)
}

func (a Arithmetic) sumOfDistances(row int, members []int) (sum float64) {
	for _, other := range members {
		sum += a.between(row, other)
	}
	return sum
}
