// Package random repeats the random draws of other programs, so that a seed means here what it means there.
package random

import (
	"encoding/binary"

	"gonum.org/v1/gonum/mathext/prng"
)

// Stream is the draws that follow from one seed. It serves one goroutine at a time.
type Stream interface {
	// Uniform draws a fraction below 1.
	Uniform() float64
	// Index draws from 0..n-1.
	Index(n int) int
	// Sample draws count of 0..n-1 without replacement.
	Sample(n, count int) []int
}

// twisterWords is the length of a Mersenne Twister's state.
const twisterWords = 624

// newTwister returns a Mersenne Twister whose first draw regenerates the given state.
func newTwister(words []uint32) *prng.MT19937 {
	state := make([]byte, 0, 4*(twisterWords+1))
	for _, word := range words {
		state = binary.BigEndian.AppendUint32(state, word)
	}
	state = binary.BigEndian.AppendUint32(state, twisterWords) // all words are used up
	twister := new(prng.MT19937)
	if err := twister.UnmarshalBinary(state); err != nil {
		panic(err) // the state has a fixed length
	}
	return twister
}
