package column

import (
	"math"
	"slices"
)

// sample chooses rows uniformly in one pass: each row of the file gets a random key,
// and those with the smallest keys are kept. Nothing is moved, so they stay in order.
type sample struct {
	size    int
	seed    uint64
	highest uint64 // a row with a higher key cannot be among the smallest
	rows    []int  // the file's row of each that is held
}

func newSample(size int, seed int32) *sample {
	return &sample{size: size, seed: mix(uint64(uint32(seed))), highest: math.MaxUint64}
}

// key is the row's output of SplitMix64 (Steele, Lea and Flood 2014), so no two keys are equal.
func (s *sample) key(row int) uint64 { return mix(s.seed + uint64(row+1)*0x9E3779B97F4A7C15) }

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// wants reports whether a row may still end up in the sample.
func (s *sample) wants(row int) bool { return s.key(row) <= s.highest }

func (s *sample) overfull() bool { return len(s.rows)-s.size > s.size/2 }

// shrink goes down to the sample's size, and marks which of the held rows remain.
func (s *sample) shrink() []bool {
	keys := make([]uint64, len(s.rows))
	for i, row := range s.rows {
		keys[i] = s.key(row)
	}
	slices.Sort(keys)
	s.highest = keys[s.size-1]
	marked := make([]bool, len(s.rows))
	for i, row := range s.rows {
		marked[i] = s.key(row) <= s.highest
	}
	s.rows = slices.DeleteFunc(s.rows, func(row int) bool { return s.key(row) > s.highest })
	return marked
}
