package kmeans

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// mostCandidates is how many members' sums of distances are written out for a medoid.
const mostCandidates = 10

// workCenter writes out how some rows come to have their centre. It works a mean out itself, and then center may be nil.
func workCenter(a worked.Arithmetic, members []int, center []float64) []doc.Line {
	if a.Settings.Update == engine.UpdateMedoid {
		return workMedoid(a, members, center)
	}
	var lines []doc.Line
	for i := range a.Columns() {
		line := doc.Line{doc.Muted(text.Printable(a.Problem.Matrix.Names[i])), doc.Plain(" = ")}
		if a.Settings.Update == engine.UpdateMean {
			lines = append(lines, append(line, workMean(a, members, i)...))
		} else {
			lines = append(lines, append(line, ofSorted(a, members, i, center[i])...))
		}
	}
	if more := a.Problem.Data.Dims() - len(lines); more > 0 {
		lines = append(lines, doc.Line{doc.Plain("and so on for %s", text.Count(more, "more column"))})
	}
	return lines
}

func workMean(a worked.Arithmetic, members []int, i int) doc.Line {
	column, sum := a.Problem.Matrix.Columns[i], 0.0
	for _, row := range members {
		sum += column[row]
	}
	mean := doc.Result(a.Number(i, sum/float64(len(members))))
	if len(members) == 1 {
		return doc.Line{mean}
	}
	terms := a.Terms(members, " + ", func(row int) string { return worked.Bracketed(a.Number(i, column[row])) })
	return doc.Line{doc.Fraction("("+terms+")", len(members)), doc.Plain(" = "), doc.Fraction(writeSum(a, i, sum), len(members)), doc.Plain(" = "), mean}
}

// writeSum gives a sum one digit more than its terms have.
func writeSum(a worked.Arithmetic, column int, value float64) string {
	if precise := a.Number(column, value); len(precise) > len(worked.Figure(value, 6)) {
		return precise
	}
	return worked.Figure(value, 6)
}

// ofSorted writes out a centre such as the median, with the column's values in order if they are few.
func ofSorted(a worked.Arithmetic, members []int, i int, value float64) doc.Line {
	column, count := a.Problem.Matrix.Columns[i], len(members)
	if count == 1 {
		return doc.Line{doc.Result(a.Number(i, value))}
	}
	write := func(row int) string { return a.Number(i, column[row]) }
	if count <= a.MostTerms {
		members = slices.SortedFunc(slices.Values(members), func(a, b int) int { return cmp.Compare(column[a], column[b]) })
	}
	line := doc.Line{doc.Plain("%s", a.Settings.Update), doc.Formula("(" + a.Terms(members, ", ", write) + ")"), doc.Plain(" = ")}
	if count <= a.MostTerms && count%2 == 0 && a.Settings.Update == engine.UpdateMedian {
		if lower, upper := members[count/2-1], members[count/2]; column[lower] != column[upper] {
			line = append(line, doc.Fraction(fmt.Sprintf("(%s + %s)", write(lower), worked.Bracketed(write(upper))), 2), doc.Plain(" = "))
		}
	}
	return append(line, doc.Result(a.Number(i, value)))
}

func workMedoid(a worked.Arithmetic, members []int, center []float64) []doc.Line {
	data := a.Problem.Data
	medoid := members[max(slices.IndexFunc(members, func(row int) bool { return slices.Equal(data.Row(row), center) }), 0)]
	if len(members) == 1 {
		return []doc.Line{{doc.Result(a.Call(medoid)), doc.Plain(" is its only member.")}}
	}
	least := a.SumOfDistances(medoid, members)
	var lines []doc.Line
	verdict := "has the least sum of distances to the others"
	for _, row := range members {
		if len(members) > mostCandidates {
			break
		}
		terms := a.Terms(members, " + ", func(other int) string { return worked.Figure(a.Between(row, other), 4) })
		sum := a.SumOfDistances(row, members)
		lines = append(lines, doc.Line{doc.Muted(a.Call(row)), doc.Plain(": "), doc.Formula(terms + " = " + worked.Figure(sum, 4))})
		if row != medoid && engine.SameCost(sum, least) {
			verdict = "is the first with the least sum of distances"
		}
	}
	return append(lines, doc.Line{doc.Result(a.Call(medoid)), doc.Plain(" %s: %s.", verdict, worked.Figure(least, 4))})
}
