package column

import (
	"math"
	"slices"
)

// sample draws rows uniformly in one pass. Each row of the file gets a random key, and the size rows with the smallest
// keys are kept, in the order of the file.
type sample struct {
	size    int
	seed    uint64
	highest uint64 // a row with a higher key cannot be among the smallest
	rows    []int  // the index in the file of each row that is held
}

func newSample(size int, seed int32) *sample {
	return &sample{size: size, seed: mix(uint64(uint32(seed))), highest: math.MaxUint64}
}

// key returns the row's output of SplitMix64 (Steele, Lea and Flood 2014). That is a bijection, so keys never tie.
func (s *sample) key(row int) uint64 { return mix(s.seed + uint64(row+1)*0x9E3779B97F4A7C15) }

func mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// wants reports whether a row may still end up in the sample.
func (s *sample) wants(row int) bool { return s.key(row) <= s.highest }

func (s *sample) overfull() bool { return len(s.rows)-s.size > s.size/2 }

// shrink drops all but the size rows with the smallest keys. It returns, for each row that was held, whether it stays.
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
