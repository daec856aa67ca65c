// Package geom maps places in the data onto a plot, and onto its braille dots.
package geom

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
