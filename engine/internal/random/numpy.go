package random

import (
	"slices"
	"sort"

	"github.com/kstep/kstep/internal/num/numpy"
)

// NumPy returns the stream of numpy.random.RandomState(seed), drawing as scikit-learn did up to 1.2.
func NumPy(seed int32) Stream { return newNumPy(seed) }

type numPy struct{ *numpy.RandomState }

func newNumPy(seed int32) numPy { return numPy{numpy.New(uint32(seed))} }

// Sample is permutation(n)[:count].
func (p numPy) Sample(n, count int) []int { return slices.Clone(p.Permutation(n)[:count]) }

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
