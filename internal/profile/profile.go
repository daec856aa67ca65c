// Package profile describes columns and clusters: how values are spread, and what sets a cluster apart.
package profile

import (
	"math"

	"github.com/kstep/kstep/datasets"
)

// Notable is the distance from the mean of all rows, in standard deviations, from which a column sets a cluster apart.
const Notable = 0.5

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
