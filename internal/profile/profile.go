// Package profile describes columns and clusters: how values are spread, and what sets a cluster apart.
package profile

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/datasets"
)

// Notable is the distance from the mean of all rows, in standard deviations, from which a column sets a cluster apart.
const Notable = 0.5

// Baseline is the mean and standard deviation of each fitted column, over all rows.
type Baseline struct{ Mean, SD []float64 }

// NewBaseline measures the columns.
func NewBaseline(columns [][]float64) Baseline {
	b := Baseline{Mean: make([]float64, len(columns)), SD: make([]float64, len(columns))}
	for i, column := range columns {
		b.Mean[i], b.SD[i] = stat.MeanStdDev(column, nil)
		if len(column) < 2 {
			b.SD[i] = 0
		}
	}
	return b
}

// InOwnUnits takes the means and standard deviations from the fitted space back to the data's units.
func (b Baseline) InOwnUnits(scaling datasets.Scaling) (mean, sd []float64) {
	above := slices.Clone(b.Mean)
	for i := range above {
		above[i] += b.SD[i]
	}
	mean, sd = scaling.Undo(b.Mean), scaling.Undo(above)
	for i := range sd {
		sd[i] -= mean[i]
	}
	return mean, sd
}

// Deviations returns how far a centre lies from the mean along each column, in standard deviations. It is 0 where a column does not vary.
func (b Baseline) Deviations(center []float64) []float64 {
	deviations := make([]float64, len(center))
	for column, sd := range b.SD {
		if sd > 0 {
			deviations[column] = (center[column] - b.Mean[column]) / sd
		}
	}
	return deviations
}

// Trait is a column along which a cluster lies far from the mean.
type Trait struct {
	Column    int
	Deviation float64
}

// Traits returns a centre's notable columns, the farthest first.
func (b Baseline) Traits(center []float64) []Trait {
	var traits []Trait
	for column, deviation := range b.Deviations(center) {
		if math.Abs(deviation) >= Notable {
			traits = append(traits, Trait{column, deviation})
		}
	}
	slices.SortStableFunc(traits, func(a, b Trait) int { return cmp.Compare(math.Abs(b.Deviation), math.Abs(a.Deviation)) })
	return traits
}

// Members is the rows of one cluster, with their sum along each column.
type Members struct {
	Rows []int
	Sums []float64
}

// MembersOf collects a cluster's rows.
func MembersOf(columns [][]float64, labels []int32, cluster int) Members {
	m := Members{Sums: make([]float64, len(columns))}
	for row, label := range labels {
		if int(label) == cluster {
			m.Rows = append(m.Rows, row)
		}
	}
	for i, column := range columns {
		for _, row := range m.Rows {
			m.Sums[i] += column[row]
		}
	}
	return m
}

// Histogram counts a column's values in bins of equal width. It is nil if the column has no finite range.
func Histogram(column datasets.Column, bins int) []int {
	span := column.Max - column.Min
	if !(span > 0) || math.IsInf(span, 0) {
		return nil
	}
	counts := make([]int, bins)
	for _, value := range column.Values {
		if !math.IsNaN(value) {
			counts[min(int((value-column.Min)/span*float64(bins)), bins-1)]++
		}
	}
	return counts
}
