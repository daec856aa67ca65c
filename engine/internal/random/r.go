package random

import (
	"encoding/binary"
	"math/bits"

	"gonum.org/v1/gonum/mathext/prng"
)

// R returns the stream that R (3.6 and later) gives after set.seed.
func R(seed int32) Stream { return newR(seed) }

type r struct{ twister *prng.MT19937 }

func newR(seed int32) r {
	const discarded = 51
	var words [discarded + twisterWords]uint32
	word := uint32(seed)
	for i := range words {
		word = 69069*word + 1
		words[i] = word
	}
	return r{newTwister(words[discarded:])}
}

// Uniform is runif(1), which is never 0.
func (r r) Uniform() float64 {
	word := r.twister.Uint32()
	if word == 0 {
		return 0.5 / (1<<32 - 1)
	}
	return float64(word) / (1 << 32)
}

// Index is sample.int(n, 1) - 1.
func (r r) Index(n int) int {
	width := bits.Len(uint(n - 1))
	for {
		var value uint64
		for range width/16 + 1 {
			value = value<<16 | uint64(r.twister.Uint32()>>16)
		}
		value &= 1<<width - 1
		if value < uint64(n) {
			return int(value)
		}
	}
}

// Sample is sample.int(n, count) - 1.
func (r r) Sample(n, count int) []int { return sampleByFilling(r, n, count) }

// sampleByFilling lets the last item fill the hole that each draw leaves.
func sampleByFilling(stream Stream, n, count int) []int {
	filled := make(map[int]int, count) // only the holes are stored, since n may be millions
	itemAt := func(place int) int {
		if item, ok := filled[place]; ok {
			return item
		}
		return place
	}
	drawn := make([]int, count)
	for i := range drawn {
		place := stream.Index(n - i)
		drawn[i] = itemAt(place)
		filled[place] = itemAt(n - i - 1)
	}
	return drawn
}

// OldR returns the stream of R up to 3.5, which rounds a fraction down to get an index.
func OldR(seed int32) Stream { return oldR{newR(seed)} }

type oldR struct{ r }

func (r oldR) Index(n int) int           { return int(float64(n) * r.Uniform()) }
func (r oldR) Sample(n, count int) []int { return sampleByFilling(r, n, count) }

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
