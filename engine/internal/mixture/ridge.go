package mixture

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// ridgeFor returns what to add to each column's variance: a share of its squared spread, so that the units change
// nothing. It depends on the data alone, or else the likelihoods of two values of k could not be compared.
func ridgeFor(data *points.Set, kind clustering.Covariance) []float64 {
	// A group may have a hundredth of its column's variance, and must still agree with a calculation by hand.
	const share, smallestNormal = 1e-8, 0x1p-1022
	ridge, least := make([]float64, data.Dims()), math.Inf(1)
	for j, mean := range data.Mean() {
		if squared := squaredSpread(data.Columns[j], mean); squared > 0 {
			ridge[j] = max(share*squared, smallestNormal)
			least = min(least, ridge[j])
		}
	}
	if math.IsInf(least, 1) {
		least = share
	}
	for j := range ridge {
		ridge[j] = max(ridge[j], least) // a constant column has no scale of its own
	}
	if kind == clustering.CovarianceSpherical {
		makeRound([][]float64{ridge})
	}
	return ridge
}

// squaredSpread is a column's variance, unless that is mostly due to empty stretches, as beside a stray value or
// between groups far apart. A small share of such a variance could still swallow a group's own.
func squaredSpread(values []float64, mean float64) float64 {
	var variance float64
	varies := false
	for _, value := range values {
		variance += float64((value - mean) * (value - mean))
		varies = varies || value != values[0]
	}
	if !varies {
		return 0
	}
	width := packedWidth(values)
	return min(variance/float64(len(values)), width*width)
}

// packedWidth is how wide a column would be if each of its different values lay the median gap from the next. For
// normal values that is over twice their standard deviation. It is infinite if the values looked at are all the same.
func packedWidth(values []float64) float64 {
	const mostValues, rounding = 1000, 1e-13
	sample := make([]float64, min(len(values), mostValues))
	for i := range sample {
		sample[i] = values[i*len(values)/len(sample)]
	}
	slices.Sort(sample)
	var gaps []float64
	for i, value := range sample[1:] {
		if gap := value - sample[i]; gap > rounding*math.Abs(value) {
			gaps = append(gaps, gap)
		}
	}
	if gaps == nil {
		return math.Inf(1)
	}
	return num.Quantile(gaps, 0.5) * float64(len(gaps))
}
