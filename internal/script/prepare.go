package script

import (
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
)

// sources returns the positions of the table's fitted columns. An encoded column is listed once, not per category.
func sources(problem *analysis.Problem) []int {
	return slices.Compact(slices.Clone(problem.Matrix.TableColumns))
}

// hasGaps reports whether rows are left out for missing values.
func hasGaps(problem *analysis.Problem) bool {
	return problem.Data.Rows()+len(problem.Preparation.Dropped()) < problem.Table.Rows()
}

// part is a piece of the encoded table: either adjacent columns that stay as they are, or one column to encode.
type part struct {
	sources []int    // positions among the columns of x
	levels  []string // the categories of a column to encode, or else nil
	numeric bool     // whether the levels are numbers
}

// parts divides the columns of x into parts, from left to right. It returns nil if no column is encoded.
func parts(problem *analysis.Problem) (all []part) {
	if problem.Preparation.Sources(prepare.Column.IsIndicator) == nil {
		return nil
	}
	for source, tableColumn := range sources(problem) {
		next := part{sources: []int{source}, numeric: problem.Table.Columns[tableColumn].Kind == datasets.Number}
		for _, c := range problem.Preparation.Columns {
			if c.TableColumn == tableColumn && c.IsIndicator() {
				next.levels = append(next.levels, c.Level)
			}
		}
		if last := len(all) - 1; last >= 0 && next.levels == nil && all[last].levels == nil {
			all[last].sources = append(all[last].sources, source)
		} else {
			all = append(all, next)
		}
	}
	return all
}

// spelledLevels lists the values of an encoded column: numbers as they are, and texts by quote.
func (p part) spelledLevels(quote func(string) string) string {
	if p.numeric {
		quote = func(number string) string { return number }
	}
	return Joined(p.levels, quote)
}

// columnsWith returns the columns, after encoding, that a step is taken on, and whether that is all of them.
func columnsWith(problem *analysis.Problem, step func(prepare.Column) bool) (columns []int, all bool) {
	for j, c := range problem.Preparation.Columns {
		if step(c) {
			columns = append(columns, j)
		}
	}
	return columns, len(columns) == len(problem.Preparation.Columns)
}

func isClipped(c prepare.Column) bool { return c.Clip != nil }

func isLogged(c prepare.Column) bool { return c.Log }

func isScaled(c prepare.Column) bool { return !c.Spared }

// clipShares writes the two percentiles of --clip as fractions, to 15 digits so that 0.7/100 reads 0.007.
func clipShares(f analysis.Fit) string {
	return Joined([]float64{f.Settings.Plan.Clip, 100 - f.Settings.Plan.Clip}, func(percent float64) string {
		return strconv.FormatFloat(percent/100, 'g', 15, 64)
	})
}

// pivots returns the column with the highest loading in each component. A component's sign is arbitrary, so the
// code flips it if that loading comes out negative.
func pivots(components *prepare.Components) (columns []int) {
	for _, loadings := range components.Loadings {
		columns = append(columns, floats.MaxIdx(loadings))
	}
	return columns
}

// mayHaveConstantColumn reports whether scaling may have met a column without spread. Components and unit rows replace
// the scaled columns, so there the only sign is a divisor of 1, which is what such a column gets.
func mayHaveConstantColumn(problem *analysis.Problem) bool {
	if problem.Preparation.Components != nil || problem.Preparation.Space.Distance != "" {
		scaled, _ := columnsWith(problem, isScaled)
		return slices.ContainsFunc(scaled, func(j int) bool { return problem.Preparation.Scaling.Divisor[j] == 1 })
	}
	return slices.ContainsFunc(problem.Matrix.Columns, func(c []float64) bool { return slices.Min(c) == slices.Max(c) })
}

// ownValues returns the fitted rows in the data's own units, encoded, with NaN for a gap.
func ownValues(problem *analysis.Problem) [][]float64 {
	columns := make([][]float64, len(problem.Preparation.Columns))
	for j := range columns {
		for row := range problem.Data.Rows() {
			columns[j] = append(columns[j], problem.OwnValue(row, j))
		}
	}
	return columns
}
