package profile

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// Layout is the order in which a table's columns stand, if they are a series or a square of pixels.
type Layout struct {
	Columns []int // of the table; nil for an ordinary table
	Side    int   // of the square; 0 for a series
}

// These match a name in lower case.
var (
	digits     = text.Pattern(`\d+`)
	letters    = text.Pattern(`\pL+`)
	dateOrTime = text.Pattern(`\d+:\d\d|\d+[-/.]\d+[-/.]\d\d+|(^|\D)(1[89]|20)\d\d([-/.]?[mqw]?\d\d?){0,2}(\D|$)`)
	// Items of a survey and dimensions of an embedding are numbered too, and neighbours among them may be alike.
	unordered = text.Pattern(`(^|\PL)(q|question|item|sat|dim|emb|embedding|pc|lsa|topic)\PL?\d`)
)

// These match what patternOf returns.
var (
	pixel    = text.Pattern(`pixel|(^|\PL)(px|pix)(\PL|$)|^x?#x#$`)
	timeWord = text.Pattern(`@|(^|\PL)(t|hrs?|wk|yr|ms|nm|(time|minute|hour|day|week|month|quarter|year|lag)s?)\PL?#|` +
		`#\PL?(h|hrs?|am|ms|nm|s|min|(hour|day|week|month|year)s?)$`)
)

// patternOf replaces a name's numbers by # and its month or weekday by @, and returns the numbers that they stand for.
func patternOf(name string) (pattern string, numbers []int) {
	name = strings.ToLower(name)
	for _, found := range digits().FindAllString(name, -1) {
		number, _ := strconv.Atoi(found) // one that is too long counts as the greatest
		numbers = append(numbers, number)
	}
	return letters().ReplaceAllStringFunc(digits().ReplaceAllString(name, "#"), func(word string) string {
		for i := 1; i <= 12 && len(word) >= 3; i++ {
			month, weekday := strings.ToLower(time.Month(i).String()), strings.ToLower(time.Weekday(i%7).String())
			if strings.HasPrefix(month, word) || strings.HasPrefix(weekday, word) {
				numbers = append(numbers, i)
				return "@"
			}
		}
		return strings.ReplaceAll(word, "pm", "am")
	}), numbers
}

// LayoutOf goes by the names of the columns, and where those are only numbered, by how alike neighbours are.
func LayoutOf(problem *analysis.Problem) Layout {
	const fewest, hoursOfDay = 4, 25
	pattern, all, fitted := numberedColumns(problem)
	if len(fitted) < fewest || 4*len(fitted) < 3*len(problem.Preparation.Columns) {
		return Layout{}
	}
	columns := problem.Table.Columns
	series := slices.DeleteFunc(slices.Clone(all), func(i int) bool {
		_, isFitted := slices.BinarySearch(fitted, i)
		return !isFitted && columns[i].Min != columns[i].Max
	})
	names := text.Each(series, func(i int) string { return strings.ToLower(columns[i].Name) })
	switch dates := text.Each(names, dateOrTime().FindString); {
	case !slices.Contains(dates, "") && dates[0] != dates[len(dates)-1]:
		return Layout{Columns: series}
	case unordered().MatchString(names[len(names)/2]):
		return Layout{}
	case timeWord().MatchString(pattern), strings.Trim(pattern, "_#") == "h" && len(all) <= hoursOfDay:
		return Layout{Columns: series}
	}
	side := int(math.Sqrt(float64(len(all))))
	if len(all) == side*side+1 {
		all = withoutLabel(problem, all)
	}
	// A pixel is like those beside and below it, and less like the one that is half a row along.
	if side >= fewest && side*side == len(all) && 4*len(fitted) >= len(all) && (pixel().MatchString(pattern) ||
		min(likeness(problem, all, 1), likeness(problem, all, side)) > max(likeness(problem, all, side/2), 0)+0.25) {
		return Layout{all, side}
	}
	// In a series, neighbours are much alike, and more so than columns that stand far apart.
	if n := len(series); n >= 3*fewest && likeness(problem, series, 1) > max(likeness(problem, series, n/4)+0.2, 0.75) {
		return Layout{Columns: series}
	}
	return Layout{}
}

// withoutLabel drops the first or the last column, where a file without a header keeps each picture's label. The other
// is a corner, which is more often blank.
func withoutLabel(problem *analysis.Problem, columns []int) []int {
	blanks := func(column int) int {
		least, values := problem.Table.Columns[column].Min, sampleOf(problem, column)
		return len(values) - len(slices.DeleteFunc(values, func(value float64) bool { return value == least }))
	}
	if last := len(columns) - 1; blanks(columns[last]) < blanks(columns[0]) {
		return columns[:last]
	}
	return columns[1:]
}

// numberedColumns returns the pattern of the middle fitted column's name, and the columns of numbers that share it.
// They keep the order of the file, unless that is merely alphabetical, as in t1, t10, t2.
func numberedColumns(problem *analysis.Problem) (pattern string, all, fitted []int) {
	inputs, columns, truth := problem.Preparation.Columns, problem.Table.Columns, problem.Matrix.Truth
	pattern, _ = patternOf(inputs[len(inputs)/2].Name)
	numbers := map[int][]int{}
	for i, column := range columns {
		own, found := patternOf(column.Name)
		if own == pattern && column.Kind == datasets.Number && (truth == nil || truth.Column != column.Name) {
			all, numbers[i] = append(all, i), found
		}
	}
	if slices.IsSortedFunc(all, func(a, b int) int { return strings.Compare(columns[a].Name, columns[b].Name) }) {
		slices.SortStableFunc(all, func(a, b int) int { return slices.Compare(numbers[a], numbers[b]) })
	}
	for _, input := range inputs {
		if numbers[input.TableColumn] != nil && !input.IsIndicator() && !problem.IsGiven() {
			fitted = append(fitted, input.TableColumn)
		}
	}
	slices.Sort(fitted)
	return pattern, all, fitted
}

// sampleOf returns a column's values in some evenly spaced rows.
func sampleOf(problem *analysis.Problem, column int) []float64 {
	valueOf, values := valuesOf(problem, column), make([]float64, min(problem.Data.Rows(), 300))
	for i := range values {
		values[i] = valueOf(i * problem.Data.Rows() / len(values))
	}
	return values
}

// likeness is the mean correlation of columns that stand so far apart.
func likeness(problem *analysis.Problem, columns []int, apart int) float64 {
	var standard [][]float64
	for _, column := range columns {
		values := sampleOf(problem, column)
		mean, sd := meanAndSD(values)
		for i, value := range values {
			values[i] = standardize(value-mean, sd)
		}
		standard = append(standard, values)
	}
	var correlations []float64
	for i := apart; i < len(columns); i++ {
		if r := num.Dot(standard[i], standard[i-apart]); r != 0 { // 0 is that of a constant column
			correlations = append(correlations, r/float64(len(standard[i])-1))
		}
	}
	return num.Mean(correlations)
}

// valuesOf reads a column of the table by fitted row, even where a command has let go of the table's values.
func valuesOf(problem *analysis.Problem, column int) func(row int) float64 {
	isIt := func(c prepare.Column) bool { return c.TableColumn == column && !c.IsIndicator() }
	if j := slices.IndexFunc(problem.Preparation.Columns, isIt); j >= 0 {
		return func(row int) float64 { return problem.OwnValue(row, j) }
	}
	source := &problem.Table.Columns[column]
	return func(row int) float64 {
		if source.Values == nil {
			return source.Min
		}
		return source.Values[problem.InputRow(row)-1]
	}
}
