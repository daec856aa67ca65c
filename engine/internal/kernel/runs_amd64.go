//go:build !noasm

package kernel

func (f form) rootsVectors(values []float64) {
	if f == avx512 {
		rootsAVX512(values)
	} else {
		rootsAVX2(values)
	}
}

func (f form) addChangeVectors(sums, distances []float64, from, to float64) {
	if f == avx512 {
		addChangeAVX512(sums, distances, from, to)
	} else {
		addChangeAVX2(sums, distances, from, to)
	}
}

// addSomeDifferences does as much as fills vectors, and returns how much that is.
func (f form) addSomeDifferences(sums, gaps, values, marks []float64, own, gap float64) (done int) {
	switch done = f.inVectors(len(sums)); {
	case done == 0:
	case f == avx512:
		addDifferencesAVX512(sums[:done], gaps, values, marks, own, gap)
	default:
		addDifferencesAVX2(sums[:done], gaps, values, marks, own, gap)
	}
	return done
}
