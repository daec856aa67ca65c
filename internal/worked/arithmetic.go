package worked

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// MostColumns is how many columns are written out. The rest are "…", as they would be by hand.
const MostColumns = 12

// Arithmetic writes out distances and centres, in the fitted space.
type Arithmetic struct {
	Problem   *analysis.Problem
	Settings  settings.Settings
	MostTerms int       // a longer list or sum is shortened
	spreads   []float64 // the range of each column that is written, judged by its first rows
}

// NewArithmetic shortens any list of more than mostTerms rows.
func NewArithmetic(problem *analysis.Problem, s settings.Settings, mostTerms int) Arithmetic {
	const rowsForSpread = 1000
	a := Arithmetic{Problem: problem, Settings: s, MostTerms: mostTerms}
	for _, column := range problem.Matrix.Columns[:min(problem.Data.Dims(), MostColumns)] {
		first := column[:min(len(column), rowsForSpread)]
		a.spreads = append(a.spreads, slices.Max(first)-slices.Min(first))
	}
	return a
}

// Columns is how many columns are written out.
func (a Arithmetic) Columns() int { return len(a.spreads) }

// Distance writes out how far a point is from a centre: the formula, and what it comes to.
func (a Arithmetic) Distance(point, center []float64) (formula doc.Span, result doc.Line) {
	sum := func(term string) string {
		terms := make([]string, len(a.spreads))
		for i := range terms {
			terms[i] = fmt.Sprintf(term, a.Number(i, point[i]), Bracketed(a.Number(i, center[i])))
		}
		if len(terms) < len(point) {
			terms = append(terms, "…")
		}
		return strings.Join(terms, " + ")
	}
	distance := a.Settings.ToCenters()
	result = doc.Line{Equals(a.areExact(point) && a.areExact(center))}
	switch power := distance.Power(); {
	case power == 1 || (power > 0 && len(point) == 1):
		formula = doc.Formula(sum("|%s−%s|"))
	case power == 2:
		_, squared := distance.Nearest(point, [][]float64{center})
		formula = doc.Root(doc.Formula(sum("(%s−%s)²")))
		result = append(result, doc.Root(doc.Formula(Figure(squared, 5))), doc.Plain(" = "))
	case distance == engine.Geo:
		formula, result = doc.Plain("km from %s to %s", a.Place(point), a.Place(center)), doc.Line{Equals(true)}
	case distance == engine.Gower:
		formula = a.meanDifference(point, center)
	case distance.OnSphere() && a.Settings.Update != engine.UpdateMedian: // a median is no unit vector
		formula = doc.Formula("1 − (" + sum("%s×%s") + ")")
	default:
		formula = doc.Plain("%s distance", distance)
	}
	return formula, append(result, doc.Result(Figure(a.Problem.Data.Ruler(distance).Between(point, center), 4)))
}

// meanDifference writes out Gower's distance.
func (a Arithmetic) meanDifference(point, other []float64) doc.Span {
	var terms []string
	for _, variable := range a.Problem.Preparation.Variables() {
		if difference := variable.Difference(point, other); !math.IsNaN(difference) {
			terms = append(terms, Figure(difference, 4))
		}
	}
	count := len(terms)
	switch {
	case count == 0:
		return doc.Plain("no column in common")
	case count > MostColumns:
		terms = append(terms[:MostColumns], "…")
	}
	return doc.Formula(fmt.Sprintf("(%s)/%d", strings.Join(terms, " + "), count))
}

// Place writes a unit vector in degrees.
func (a Arithmetic) Place(vector []float64) string {
	degrees := a.Problem.Preparation.Undo(vector)
	return "(" + Figure(degrees[0], 7) + ", " + Figure(degrees[1], 7) + ")"
}

// Equals is "=", or "≈" where the numbers were rounded, so that a reader who works with them gets a slightly other result.
func Equals(exact bool) doc.Span {
	if exact {
		return doc.Plain("= ")
	}
	return doc.Plain("≈ ")
}

func (a Arithmetic) areExact(point []float64) bool {
	for i, value := range point[:len(a.spreads)] {
		if written, _ := strconv.ParseFloat(a.Number(i, value), 64); written != value {
			return false
		}
	}
	return true
}

// Position writes a point as (2, 10), or in one column as a bare number.
func (a Arithmetic) Position(point []float64) string {
	values := make([]string, len(a.spreads))
	for i := range values {
		values[i] = a.Number(i, point[i])
	}
	switch {
	case len(point) == 1:
		return values[0]
	case len(values) < len(point):
		values = append(values, "…")
	}
	return "(" + strings.Join(values, ", ") + ")"
}

// Number writes a value of one of the first MostColumns columns to five digits of the
// column's spread, so that a large offset does not swallow the differences.
func (a Arithmetic) Number(column int, value float64) string {
	if gaps := a.Problem.Preparation.Space.Gaps; gaps != nil && value == gaps[column] {
		return "NA"
	}
	digits := 5
	if spread := a.spreads[column]; spread > 0 && math.Abs(value) > 10*spread {
		digits += min(int(num.Log10(math.Abs(value)/spread)), 11)
	}
	return Figure(value, digits)
}

// Figure writes a number without separators, which would be taken for the commas of a list.
func Figure(value float64, digits int) string {
	return strings.ReplaceAll(text.Digits(value, digits), ",", "")
}

// Bracketed puts a negative number in brackets, so that it can follow a sign.
func Bracketed(number string) string {
	if strings.HasPrefix(number, "-") {
		return "(" + number + ")"
	}
	return number
}

// Between measures two rows.
func (a Arithmetic) Between(row, other int) float64 {
	return a.Problem.Between(a.Settings.Distance, row, other)
}

// SumOfDistances adds up how far some rows are from one.
func (a Arithmetic) SumOfDistances(row int, others []int) (sum float64) {
	for _, other := range others {
		sum += a.Between(row, other)
	}
	return sum
}

// DistanceName is what to call the distances in a sentence: "Euclidean", or "given".
func (a Arithmetic) DistanceName() string {
	if a.Problem.IsGiven() {
		return "given"
	}
	if distance := a.Settings.ToCenters(); !distance.IsPrepared() {
		return text.Capital(string(distance))
	}
	return a.Settings.DistanceWord()
}

// Units is a sentence to append if the numbers are not in the data's own units, and otherwise "".
func (a Arithmetic) Units() string {
	switch space := a.Problem.Preparation.Space; {
	case !a.Problem.IsScaled():
		return ""
	case a.Settings.ToCenters() == engine.Geo:
		return " Every distance is in kilometres."
	case space.Distance == engine.Gower:
		return " A distance is the mean over the columns that both rows have: of a difference over the column's range, " +
			"or of 1 if two categories differ."
	case space.Distance != "":
		return " All the numbers are of " + space.Rows() + "."
	}
	return " All the numbers are of the columns as they are fitted, not in the data's own units."
}

// Alike returns a writer that gives all these distances the same decimals. The small distances decide a step, so they get
// four digits, unless fewer decimals show every value exactly.
func Alike(values []float64) func(float64) string {
	values = slices.DeleteFunc(slices.Clone(values), func(value float64) bool { return value == 0 })
	slices.Sort(values)
	small := 0.0
	if len(values) > 0 {
		small = values[len(values)/4]
	}
	write := text.Like(small, 4)
	for decimals := 2; decimals >= 0 && small < 1e6; decimals-- {
		isRounded := func(value float64) bool { return value*math.Pow10(decimals) != math.Round(value*math.Pow10(decimals)) }
		if !slices.ContainsFunc(values, isRounded) {
			write = text.Like(1, 1+decimals)
		}
	}
	return func(value float64) string { return strings.ReplaceAll(write(value), ",", "") }
}
