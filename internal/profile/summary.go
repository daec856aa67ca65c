package profile

import (
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
)

// Summary describes the values that some rows have in one column. Without any, all but Count is NaN.
type Summary struct {
	Count    int     // of rows that have a value
	Mean, SD float64 // SD is over Count − 1, and 0 for a single value
	// The least and greatest values, the 5th and 95th percentiles, and the quartiles, by R's type 7.
	Min, P5, Q1, Median, Q3, P95, Max float64
}

// Summarize reorders values, none of which is NaN.
func Summarize(values []float64) Summary {
	if len(values) == 0 {
		nan := math.NaN()
		return Summary{Mean: nan, SD: nan, Min: nan, P5: nan, Q1: nan, Median: nan, Q3: nan, P95: nan, Max: nan}
	}
	s := Summary{Count: len(values), Mean: values[0], Min: slices.Min(values), Max: slices.Max(values)}
	if s.Min < s.Max {
		s.Mean, s.SD = meanAndSD(values)
	}
	q := num.Quantiles(values, 0.05, 0.25, 0.5, 0.75, 0.95)
	s.P5, s.Q1, s.Median, s.Q3, s.P95 = q[0], q[1], q[2], q[3], q[4]
	return s
}

// meanAndSD adds in the order of the values. The order of a library's sums depends on the processor.
func meanAndSD(values []float64) (mean, sd float64) {
	n := float64(len(values))
	for _, value := range values {
		mean += value
	}
	mean /= n
	var squares, residue float64 // the residue corrects for the rounding of the mean
	for _, value := range values {
		squares += float64((value - mean) * (value - mean))
		residue += value - mean
	}
	return mean, math.Sqrt((squares - residue*residue/n) / (n - 1))
}
