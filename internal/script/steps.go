package script

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// sources returns the table's columns that are fitted, an encoded one once.
func sources(problem *analysis.Problem) []int {
	return slices.Compact(slices.Clone(problem.Matrix.TableColumns))
}

// hasGaps reports whether rows are left out for missing values.
func hasGaps(problem *analysis.Problem) bool {
	return problem.Data.Rows()+len(problem.Preparation.Dropped()) < problem.Table.Rows()
}

// part is some sources that follow each other and are fitted as they are, or one that is encoded.
type part struct {
	sources []int // counted among those that are fitted
	levels  []string
	numeric bool // whether the levels are numbers
}

// parts returns nil if no column is encoded.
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

// notText matches what R or pandas may read as a missing value or a truth value, and whatever does not begin with a letter.
var notText = text.Pattern(`(?i)^(\PL.*|na|n/a|nan|null|none|t|f|true|false|inf|infinity)$`)

// readsLevels reports whether R and pandas can be relied on to read the values of the encoded columns as kstep did.
func readsLevels(problem *analysis.Problem, missing []string) bool {
	for _, p := range parts(problem) {
		for _, level := range p.levels {
			_, err := strconv.ParseFloat(level, 64)
			if (p.numeric && err != nil) || (!p.numeric && (notText().MatchString(level) || slices.Contains(missing, level))) {
				return false
			}
		}
	}
	return true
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

// clipShares returns the two percentiles as shares of 1, without the rounding of a division.
func clipShares(f analysis.Fit) string {
	return Joined([]float64{f.Settings.Plan.Clip, 100 - f.Settings.Plan.Clip}, func(percent float64) string {
		return strconv.FormatFloat(percent/100, 'g', 15, 64)
	})
}

// pivots returns for each component a column whose loading is clearly positive, which settles the component's sign.
func pivots(components *prepare.Components) (columns []int) {
	for _, loadings := range components.Loadings {
		columns = append(columns, floats.MaxIdx(loadings))
	}
	return columns
}

// hasConstantColumn errs towards yes under components, where the scaled columns are no longer at hand.
func hasConstantColumn(problem *analysis.Problem) bool {
	if problem.Preparation.Components != nil {
		return slices.Contains(problem.Preparation.Scaling.Divisor, 1)
	}
	return slices.ContainsFunc(problem.Matrix.Columns, func(column []float64) bool { return slices.Min(column) == slices.Max(column) })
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

// spelled writes numbers in full, with a word for a gap.
func spelled(values []float64, gap string) string {
	return Wrapped(Joined(values, func(value float64) string {
		if math.IsNaN(value) {
			return gap
		}
		return text.Exact(value)
	}))
}
