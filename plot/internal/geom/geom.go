// Package geom holds places in the data and on a plot, and the mapping between them.
package geom

import "math"

// Point is a place in the data's own units.
type Point struct{ X, Y float64 }

// Bounds is a rectangle in the data's own units.
type Bounds struct{ Min, Max Point }

// Hash is a fixed, patternless number below 2³¹ for each i.
func Hash(i int) uint32 {
	h := uint32(i) * 0x9e3779b1
	h = (h ^ h>>15) * 0x85ebca6b
	return (h ^ h>>13) >> 1
}

// Finite says whether both coordinates are.
func (p Point) Finite() bool { return Finite(p.X) && Finite(p.Y) }

// Finite is false for NaN and the infinities.
func Finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// Clamp brings a value within a range.
func Clamp[T int | float64](v, low, high T) T { return max(low, min(v, high)) }

// Zeroed is a zeroed slice of n items, in the old one's memory if that is enough.
func Zeroed[T any](old []T, n int) []T {
	if n > cap(old) {
		return make([]T, n)
	}
	clear(old[:n])
	return old[:n]
}
