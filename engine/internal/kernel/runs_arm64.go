//go:build !noasm

package kernel

func (form) rootsVectors(values []float64) { rootsNEON(values) }

func (form) addChangeVectors(sums, distances []float64, from, to float64) {
	addChangeNEON(sums, distances, from, to)
}
