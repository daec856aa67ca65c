// Package profile describes columns and clusters: how values are spread, and what sets a cluster apart.
package profile

import (
	"math"

	"github.com/kstep/kstep/datasets"
)

// Notable is the distance from the mean of all rows, in standard deviations, from which a column sets a cluster apart.
const Notable = 0.5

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
