package profile

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Summary describes the values that some rows have in one column. Without any, all but Count is NaN.
type Summary struct {
	Count    int     // of rows that have a value
	Mean, SD float64 // SD is over Count − 1, and 0 for a single value
	// The least and greatest values, the 5th and 95th percentiles, and the quartiles, by R's type 7.
	Min, P5, Q1, Median, Q3, P95, Max float64
}

// summarize reorders values, none of which is NaN.
func summarize(values []float64) Summary {
	if len(values) == 0 {
		nan := math.NaN()
		return Summary{Mean: nan, SD: nan, Min: nan, P5: nan, Q1: nan, Median: nan, Q3: nan, P95: nan, Max: nan}
	}
	s := Summary{Count: len(values), Mean: values[0], Min: slices.Min(values), Max: slices.Max(values)}
	if s.Min < s.Max {
		s.Mean, s.SD = stat.MeanStdDev(values, nil)
	}
	q := quantiles(values, 0.05, 0.25, 0.5, 0.75, 0.95)
	s.P5, s.Q1, s.Median, s.Q3, s.P95 = q[0], q[1], q[2], q[3], q[4]
	return s
}

// quantiles interpolates between the two values around position (n − 1)p. It reorders values.
func quantiles(values []float64, shares ...float64) []float64 {
	last := len(values) - 1
	var wanted []int
	for _, share := range shares {
		below := int(share * float64(last))
		wanted = append(wanted, below, min(below+1, last))
	}
	sortAt(values, 0, len(values), wanted)
	found := make([]float64, len(shares))
	for i, share := range shares {
		below, above := values[wanted[2*i]], values[wanted[2*i+1]]
		found[i] = below + (share*float64(last)-float64(wanted[2*i]))*(above-below)
	}
	return found
}

// sortAt gives the wanted places of values[from:to] what a sort would put there, in a fraction of a sort's time.
// It is Hoare's quicksort, without the parts that hold no wanted place.
func sortAt(values []float64, from, to int, wanted []int) {
	const worthSplitting = 32
	for slices.ContainsFunc(wanted, func(place int) bool { return from <= place && place < to }) {
		size := to - from
		if size < worthSplitting {
			slices.Sort(values[from:to])
			return
		}
		low, high := split(values, from, to)
		if min(low-from, to-high) < size/1024 { // bad pivots, time after time, would take quadratic time
			slices.Sort(values[from:to])
			return
		}
		sortAt(values, from, low, wanted)
		from = high
	}
}

// split reorders values[from:to] so that none before low is greater than a pivot, none from high on is less, and those between equal it.
func split(values []float64, from, to int) (low, high int) {
	a, b, c := values[from+(to-from)/4], values[from+(to-from)/2], values[to-1-(to-from)/4]
	pivot := max(min(a, b), min(max(a, b), c))
	i, j := from, to-1
	for i <= j {
		for values[i] < pivot {
			i++
		}
		for values[j] > pivot {
			j--
		}
		if i <= j {
			values[i], values[j] = values[j], values[i]
			i++
			j--
		}
	}
	return j + 1, i
}
