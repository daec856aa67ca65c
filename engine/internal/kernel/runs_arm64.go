//go:build !noasm

package kernel

func (form) rootsVectors(values []float64) { rootsNEON(values) }

func (form) addChangeVectors(sums, distances []float64, from, to float64) {
	addChangeNEON(sums, distances, from, to)
}

func (form) addSomeDifferences(_, _, _, _ []float64, _, _ float64) (done int) { return 0 }
