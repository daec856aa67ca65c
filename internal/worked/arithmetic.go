package worked

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// MostColumns is how many columns are written out. The rest are "…", as they would be by hand.
const MostColumns = 12

// Arithmetic writes out distances and centres, in the fitted space.
type Arithmetic struct {
	problem   *analysis.Problem
	settings  settings.Settings
	mostTerms int
	spreads   []float64 // of the columns that are written, going by their first rows
}

// NewArithmetic shortens any list of more than mostTerms rows.
func NewArithmetic(problem *analysis.Problem, s settings.Settings, mostTerms int) Arithmetic {
	const rowsForSpread = 1000
	a := Arithmetic{problem: problem, settings: s, mostTerms: mostTerms}
	for _, column := range problem.Matrix.Columns[:min(problem.Data.Dims(), MostColumns)] {
		first := column[:min(len(column), rowsForSpread)]
		a.spreads = append(a.spreads, slices.Max(first)-slices.Min(first))
	}
	return a
}

// Distance writes out how far a point is from a centre: the formula, and what it comes to.
func (a Arithmetic) Distance(point, center []float64) (formula Span, result Line) {
	sum := func(term string) string {
		terms := make([]string, len(a.spreads))
		for i := range terms {
			terms[i] = fmt.Sprintf(term, a.Number(i, point[i]), bracketed(a.Number(i, center[i])))
		}
		if len(terms) < len(point) {
			terms = append(terms, "…")
		}
		return strings.Join(terms, " + ")
	}
	distance := a.settings.Distance
	result = Line{equals(a.areExact(point) && a.areExact(center))}
	switch power := distance.Power(); {
	case power == 1 || (power > 0 && len(point) == 1):
		formula = formulaOf(sum("|%s−%s|"))
	case power == 2:
		_, squared := distance.Nearest(point, [][]float64{center})
		formula = a.root(sum("(%s−%s)²"))
		result = append(result, a.root(Figure(squared, 5)), plain(" = "))
	default:
		formula = plain("%s distance", distance)
	}
	return formula, append(result, strong(Figure(distance.Between(point, center), 4)))
}

func (a Arithmetic) root(of string) Span {
	root := Span{Text: "√(" + of + ")", math: `\sqrt{` + asMath(of) + "}"}
	if len(of) > longestUnbroken {
		root.math = "(" + asMath(of) + ")^{1/2}"
	}
	if !a.settings.ASCII && !strings.ContainsAny(of, "(e") {
		root.Text = "√" + of
	}
	if a.settings.ASCII {
		root.Text = strings.NewReplacer("√", "sqrt", "²", "^2").Replace(root.Text)
	}
	return root
}

// equals is "≈" if the values were rounded to be written, so that working them again gives a little else.
func equals(exact bool) Span {
	if exact {
		return plain("= ")
	}
	return plain("≈ ")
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

// call names a row. One without a name is best known by its value, if it has only one.
func (a Arithmetic) call(row int) string {
	if a.problem.HasNames() || a.problem.Data.Dims() > 1 || a.problem.IsGiven() {
		return a.problem.CallRows(row)
	}
	return fmt.Sprintf("%s (%s)", a.problem.CallRows(row), a.Position(a.problem.Data.Row(row)))
}

// Names lists fitted rows.
func (a Arithmetic) Names(rows []int) string { return a.terms(rows, ", ", a.problem.RowName) }

func (a Arithmetic) terms(rows []int, between string, write func(row int) string) string {
	if len(rows) > a.mostTerms {
		return a.terms(rows[:3], between, write) + between + "…" + between + write(rows[len(rows)-1])
	}
	terms := make([]string, len(rows))
	for i, row := range rows {
		terms[i] = write(row)
	}
	return strings.Join(terms, between)
}

// Number writes a value of one of the first MostColumns columns to five digits of the
// column's spread, so that a large offset does not swallow the differences.
func (a Arithmetic) Number(column int, value float64) string {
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

func bracketed(number string) string {
	if strings.HasPrefix(number, "-") {
		return "(" + number + ")"
	}
	return number
}
