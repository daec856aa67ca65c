// Package random repeats the random draws of other programs, so that a seed means here what it means there.
package random

// Stream is the draws that follow from one seed. It serves one goroutine at a time.
type Stream interface {
	// Uniform draws a fraction below 1.
	Uniform() float64
	// Index draws from 0..n-1.
	Index(n int) int
	// Sample draws count of 0..n-1 without replacement.
	Sample(n, count int) []int
}
