// Package geom holds places in the data and on a plot, and the mapping between them.
package geom

import "github.com/kstep/kstep/internal/num"

// Point is a place in the data's own units.
type Point struct{ X, Y float64 }

// Bounds is a rectangle in the data's own units.
type Bounds struct{ Min, Max Point }

// Finite says whether both coordinates are.
func (p Point) Finite() bool { return num.Finite(p.X) && num.Finite(p.Y) }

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
