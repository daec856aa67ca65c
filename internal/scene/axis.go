package scene

import (
	"fmt"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// axis is where each fitted row lies along one direction of the plot.
type axis struct {
	name, label string
	values      []float64 // NaN for a row without a value
	namer       plot.Namer
	fitted      int // the fitted column, or -1
}

// Axes lists the columns that are worth drawing: the fitted ones, and then the table's others.
func Axes(problem *analysis.Problem) []string {
	names := slices.Clone(fittedNames(problem))
	for i, column := range problem.Table.Columns {
		isListed := fittedAs(problem, i) >= 0 || slices.Contains(names, column.Name)
		if !isListed && column.Distinct() > 1 && hasValues(problem, column) {
			names = append(names, column.Name)
		}
	}
	return names
}

// fittedNames are those of the fitted columns, except that places are drawn in degrees.
func fittedNames(problem *analysis.Problem) []string {
	if problem.Preparation.Space.Globe != nil {
		return problem.Preparation.Names()
	}
	return problem.Matrix.Names
}

// fittedAs finds a column of the table among the fitted ones, or returns -1.
func fittedAs(problem *analysis.Problem, tableColumn int) int {
	if problem.Preparation.Components != nil || problem.Table.Columns[tableColumn].Values == nil {
		return -1
	}
	return slices.Index(problem.Matrix.TableColumns, tableColumn)
}

func hasValues(problem *analysis.Problem, column datasets.Column) bool {
	for row := range problem.Data.Rows() {
		if column.Text(problem.InputRow(row)-1) != "" {
			return true
		}
	}
	return false
}

// findAxis finds the column that a user named.
func findAxis(problem *analysis.Problem, typed string) (axis, error) {
	if column := slices.Index(fittedNames(problem), typed); column >= 0 {
		return fittedAxis(problem, column), nil
	}
	index, err := problem.Table.Find(typed)
	if err != nil {
		return axis{}, err
	}
	if column := fittedAs(problem, index); column >= 0 {
		return fittedAxis(problem, column), nil
	}
	column := problem.Table.Columns[index]
	if !hasValues(problem, column) {
		return axis{}, fmt.Errorf("%s has no values that can be drawn: choose from %s", text.Quote(column.Name),
			text.ShortList(Axes(problem)))
	}
	return tableAxis(problem, column), nil
}

func fittedAxis(problem *analysis.Problem, column int) axis {
	if problem.Preparation.Space.Globe != nil {
		return placeAxis(problem, column)
	}
	name, values := problem.Matrix.Names[column], problem.Matrix.Columns[column]
	return axis{name: name, label: columnLabel(problem, column), values: values, fitted: column}
}

// tableAxis draws a column as it was read: numbers as they are, dates along time, and other text as categories.
func tableAxis(problem *analysis.Problem, column datasets.Column) axis {
	a := axis{name: column.Name, label: column.Name, values: make([]float64, problem.Data.Rows()), fitted: -1}
	if column.Kind == datasets.Number {
		for row := range a.values {
			a.values[row] = column.Values[problem.InputRow(row)-1]
		}
		return a
	}
	cells := make([]string, len(a.values))
	for row := range cells {
		cells[row] = column.Text(problem.InputRow(row) - 1)
	}
	if !a.placeDates(cells) {
		a.placeCategories(cells, column.Kind == datasets.Date)
	}
	return a
}

// placeDates counts days, and reports whether every cell begins with a date written as 2024-03-01.
// Other ways to write one may leave in doubt which number is the month.
func (a *axis) placeDates(cells []string) bool {
	const day = 24 * 60 * 60
	for row, cell := range cells {
		a.values[row] = math.NaN()
		if cell == "" {
			continue
		}
		date, err := time.Parse(time.DateOnly, cell[:min(len(cell), len(time.DateOnly))])
		if err != nil {
			return false
		}
		var hour, minute, second int64
		_, _ = fmt.Sscanf(cell[min(len(cell), len("2024-03-01T")):], "%d:%d:%d", &hour, &minute, &second) // if any
		a.values[row] = float64(date.Unix()+3600*hour+60*minute+second) / day
	}
	a.namer = func(days int) string { return time.Unix(int64(days)*day, 0).UTC().Format(time.DateOnly) }
	return true
}

// placeCategories gives each different text a band, across which its rows are scattered so that they do not hide each
// other. The bands are sorted, unless they are dates, for which the file's own order is the better guess.
func (a *axis) placeCategories(cells []string, areDates bool) {
	const scatter = 0.5
	bands := map[string]int{}
	for _, cell := range cells {
		if _, seen := bands[cell]; !seen && cell != "" {
			bands[cell] = len(bands)
		}
	}
	names := slices.Sorted(maps.Keys(bands))
	if areDates {
		slices.SortFunc(names, func(a, b string) int { return bands[a] - bands[b] })
		a.label += " (file order)"
	}
	for band, name := range names {
		bands[name] = band
	}
	for row, cell := range cells {
		a.values[row] = math.NaN()
		if band, ok := bands[cell]; ok {
			// The name is in the hash so that two axes of categories scatter a row in different ways.
			chance := num.Hash(row + len(cells)*int(crc32.ChecksumIEEE([]byte(a.name))%1024))
			a.values[row] = float64(band) + scatter*(float64(chance%1024)/1024-0.5)
		}
	}
	a.namer = func(band int) string {
		if band < 0 || band >= len(names) {
			return ""
		}
		return text.Printable(names[band])
	}
}
