package engine

import (
	"encoding/binary"
	"math/bits"

	"gonum.org/v1/gonum/mathext/prng"
)

// random is the stream of random numbers that R (3.6 and later) gives after set.seed.
type random struct{ twister prng.MT19937 }

func newRandom(seed int32) *random {
	const discarded, words = 51, 624
	s := uint32(seed)
	state := make([]byte, 0, 4*(words+1))
	for i := range discarded + words {
		s = 69069*s + 1
		if i >= discarded {
			state = binary.BigEndian.AppendUint32(state, s)
		}
	}
	state = binary.BigEndian.AppendUint32(state, words) // all words are used up, so the first draw makes new ones
	r := new(random)
	if err := r.twister.UnmarshalBinary(state); err != nil {
		panic(err) // the state has a fixed length
	}
	return r
}

// uniform draws from between 0 and 1, both excluded, like R's runif(1).
func (r *random) uniform() float64 {
	if word := r.twister.Uint32(); word != 0 {
		return float64(word) / (1 << 32)
	}
	return 0.5 / (1<<32 - 1)
}

// index draws from 0..n-1, like R's sample.int(n, 1) - 1.
func (r *random) index(n int) int {
	width := bits.Len(uint(n - 1))
	for {
		var value uint64
		for range width/16 + 1 {
			value = value<<16 | uint64(r.twister.Uint32()>>16)
		}
		if value &= 1<<width - 1; value < uint64(n) {
			return int(value)
		}
	}
}

// sample draws count of 0..n-1 without replacement, like R's sample.int(n, count) - 1.
func (r *random) sample(n, count int) []int {
	// The last item fills the hole that each draw leaves. Only filled holes are stored, since n may be millions.
	filled := make(map[int]int, count)
	itemAt := func(place int) int {
		if item, ok := filled[place]; ok {
			return item
		}
		return place
	}
	drawn := make([]int, count)
	for i := range drawn {
		place := r.index(n - i)
		drawn[i] = itemAt(place)
		filled[place] = itemAt(n - i - 1)
	}
	return drawn
}
