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
