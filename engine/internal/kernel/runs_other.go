//go:build !(amd64 || arm64) || noasm

package kernel

func (form) rootsVectors([]float64)                        { panic(noVectors) }
func (form) addChangeVectors(_, _ []float64, _, _ float64) { panic(noVectors) }

func (form) addSomeDifferences(_, _, _, _ []float64, _, _ float64) (done int) { return 0 }
