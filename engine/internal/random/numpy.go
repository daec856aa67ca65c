package random

import (
	"math/bits"
	"slices"
	"sort"

	"gonum.org/v1/gonum/mathext/prng"
)

// NumPy returns the stream of numpy.random.RandomState(seed), drawing as scikit-learn did up to 1.2.
func NumPy(seed int32) Stream { return newNumPy(seed) }

type numPy struct{ twister *prng.MT19937 }

func newNumPy(seed int32) numPy {
	twister := prng.NewMT19937()
	twister.Seed(uint64(uint32(seed)))
	return numPy{twister}
}

// Uniform is random_sample(), of 53 bits.
func (p numPy) Uniform() float64 {
	high, low := p.twister.Uint32()>>5, p.twister.Uint32()>>6
	return float64(uint64(high)<<26|uint64(low)) / (1 << 53)
}

// Index is randint(n).
func (p numPy) Index(n int) int {
	mask := 1<<bits.Len(uint(n-1)) - 1
	for n > 1 {
		if index := int(p.twister.Uint32()) & mask; index < n {
			return index
		}
	}
	return 0
}

// Sample is permutation(n)[:count].
func (p numPy) Sample(n, count int) []int {
	items := make([]int, n)
	for i := range items {
		items[i] = i
	}
	for i := n - 1; i > 0; i-- {
		j := p.Index(i + 1)
		items[i], items[j] = items[j], items[i]
	}
	return slices.Clone(items[:count])
}

// NumPyByWeight is NumPy as scikit-learn draws from 1.3 on: by weights, although they are all equal.
func NumPyByWeight(seed int32) Stream { return byWeight{newNumPy(seed)} }

type byWeight struct{ numPy }

// Index is choice(n, p=weights).
func (w byWeight) Index(n int) int { return w.Sample(n, 1)[0] }

// Sample is choice(n, count, replace=False, p=weights). Each round draws for the items still needed, and drops repeats.
func (w byWeight) Sample(n, count int) []int {
	drawn, shares := make([]int, 0, count), make([]float64, n)
	for len(drawn) < count {
		for i := range shares {
			shares[i] = 1 / float64(n)
		}
		for _, item := range drawn {
			shares[item] = 0
		}
		for i := 1; i < n; i++ {
			shares[i] += shares[i-1]
		}
		for range count - len(drawn) {
			u := w.Uniform()
			item := sort.Search(n, func(i int) bool { return shares[i]/shares[n-1] > u })
			if !slices.Contains(drawn, item) {
				drawn = append(drawn, item)
			}
		}
	}
	return drawn
}
