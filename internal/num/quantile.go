package num

import "slices"

// Quantile returns the quantile p, from 0 to 1, by linear interpolation: type 7 of Hyndman and Fan (1996), R's default.
// It reorders the values, of which there must be some, and none NaN.
func Quantile(values []float64, p float64) float64 { return Quantiles(values, p)[0] }

// Quantiles is Quantile for several quantiles, which share the work.
func Quantiles(values []float64, ps ...float64) []float64 {
	last := len(values) - 1
	wanted := make([]int, 0, 2*len(ps))
	for _, p := range ps {
		below := int(float64(last) * p)
		wanted = append(wanted, below, min(below+1, last))
	}
	sortAt(values, 0, len(values), wanted)
	found := make([]float64, len(ps))
	for i, p := range ps {
		share := float64(float64(last)*p) - float64(wanted[2*i])
		found[i] = Interpolate(values[wanted[2*i]], values[wanted[2*i+1]], share)
	}
	return found
}

// Interpolate returns the value that lies a share of the way from below to above.
func Interpolate(below, above, share float64) float64 {
	if share > 0 && above != below {
		// The conversions forbid a fused multiply-add, which rounds differently.
		return float64((1-share)*below) + float64(share*above)
	}
	return below
}

// Ranked returns the value that sorting would put at a place. It reorders values so that none before that place is
// greater, and none after it is less.
func Ranked(values []float64, place int) float64 {
	sortAt(values, 0, len(values), []int{place})
	return values[place]
}

// sortAt gives the wanted places of values[from:to] what a sort would put there, in a fraction of a sort's time.
// It is Hoare's quicksort, without the parts that hold no wanted place.
func sortAt(values []float64, from, to int, wanted []int) {
	const worthSplitting = 6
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

// split reorders values[from:to] so that none before low is greater than a pivot, none from high on is less, and those
// between equal it.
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
