// Package exactsum adds floats without rounding, as 128-bit integers.
//
// An exact sum does not depend on the order of its terms, and taking a term out again leaves no trace of it. So a
// cluster's total can follow the few points that come and go, and still equal the total added up afresh.
package exactsum

import (
	"math"
	"math/bits"
)

// Grid is a scale, a power of two, that makes each of a set of floats a whole multiple of 2^-63, as a Sum holds it.
type Grid struct{ scale float64 }

// NewGrid returns a grid for sums of up to count values, whose magnitudes are 0 or lie between smallest and largest.
// There is none if those two are too far apart: by more than about 2^72 / count.
func NewGrid(smallest, largest float64, count int) (grid Grid, ok bool) {
	if largest == 0 {
		return Grid{scale: 1}, true
	}
	_, top := math.Frexp(largest)
	_, bottom := math.Frexp(smallest)
	shift := 62 - bits.Len(uint(count)) - top
	const mantissaBits, fractionBits, largestShift = 53, 63, 900
	return Grid{scale: math.Ldexp(1, shift)}, bottom-mantissaBits+shift >= -fractionBits && shift <= largestShift
}

// Sum is a total on some grid: whole + fraction/2^64. The zero value is 0.
type Sum struct {
	whole    int64
	fraction uint64
}

// Term converts a value.
func (g Grid) Term(value float64) Sum { return Scaled(float64(value * g.scale)) }

// Scale is the power of two.
func (g Grid) Scale() float64 { return g.scale }

// Scaled converts a value that has been multiplied by its grid's Scale.
func Scaled(scaled float64) Sum {
	whole := int64(scaled)
	rest := int64((scaled - float64(whole)) * (1 << 63))
	return Sum{whole: whole + rest>>63, fraction: uint64(rest) << 1}
}

// AddByLabel adds each value to the total that its label names.
func (g Grid) AddByLabel(totals []Sum, values []float64, labels []int32) {
	for i, label := range labels[:len(values)] {
		totals[label] = totals[label].Plus(g.Term(values[i]))
	}
}

// Plus returns s + t.
func (s Sum) Plus(t Sum) Sum {
	fraction, carry := bits.Add64(s.fraction, t.fraction, 0)
	whole, _ := bits.Add64(uint64(s.whole), uint64(t.whole), carry)
	return Sum{whole: int64(whole), fraction: fraction}
}

// Minus returns s - t.
func (s Sum) Minus(t Sum) Sum {
	fraction, borrow := bits.Sub64(s.fraction, t.fraction, 0)
	whole, _ := bits.Sub64(uint64(s.whole), uint64(t.whole), borrow)
	return Sum{whole: int64(whole), fraction: fraction}
}

// Mean returns s / count, off by hardly more than one rounding. The mean of equal values is that value.
func (g Grid) Mean(s Sum, count int) float64 {
	if s.whole < 0 {
		return -g.Mean(Sum{}.Minus(s), count)
	}
	// Three parts that floats hold exactly, then the sum of those as a float and a small correction.
	const lowBits = 1<<32 - 1
	high := float64(s.whole &^ (1<<20 - 1))
	middle := float64(uint64(s.whole&(1<<20-1))<<32|s.fraction>>32) / (1 << 32)
	low := float64(s.fraction&lowBits) / (1 << 64)
	head, tail := twoSum(high, middle)
	head, rest := twoSum(head, low)

	n := float64(count)
	quotient := head / n
	return (quotient + (math.FMA(-quotient, n, head)+(tail+rest))/n) / g.scale
}

// twoSum returns a + b, and what rounding took from it. a is 0, or a multiple of b's last place.
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	return sum, b - (sum - a)
}
