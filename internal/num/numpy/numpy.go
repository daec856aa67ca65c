// Package numpy repeats the draws of NumPy's RandomState, from which scikit-learn takes its random numbers.
package numpy

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/mathext/prng"

	"github.com/kstep/kstep/internal/num"
)

// RandomState is the draws that follow from one seed. It serves one goroutine at a time.
type RandomState struct {
	twister  *prng.MT19937
	spare    float64 // the second of a pair of normal values
	hasSpare bool
}

// New is numpy.random.RandomState(seed).
func New(seed uint32) *RandomState {
	twister := prng.NewMT19937()
	twister.Seed(uint64(seed))
	return &RandomState{twister: twister}
}

// Uniform is random_sample(), of 53 bits.
func (r *RandomState) Uniform() float64 {
	high, low := r.twister.Uint32()>>5, r.twister.Uint32()>>6
	return float64(uint64(high)<<26|uint64(low)) / (1 << 53)
}

// Index is randint(n).
func (r *RandomState) Index(n int) int {
	mask := 1<<bits.Len(uint(n-1)) - 1
	for n > 1 {
		if index := int(r.twister.Uint32()) & mask; index < n {
			return index
		}
	}
	return 0
}

// Permutation is permutation(n).
func (r *RandomState) Permutation(n int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = i
	}
	for i := n - 1; i > 0; i-- {
		j := r.Index(i + 1)
		items[i], items[j] = items[j], items[i]
	}
	return items
}

// Normal is standard_normal(). Marsaglia's polar method turns a point in the unit circle into two such values.
func (r *RandomState) Normal() float64 {
	if r.hasSpare {
		r.hasSpare = false
		return r.spare
	}
	for {
		x, y := float64(2*r.Uniform())-1, float64(2*r.Uniform())-1
		if square := float64(x*x) + float64(y*y); square > 0 && square < 1 {
			stretch := math.Sqrt(-2 * num.Log(square) / square)
			r.spare, r.hasSpare = x*stretch, true
			return y * stretch
		}
	}
}
