//go:build !noasm

package cell

import "golang.org/x/sys/cpu"

var findEnds, readSeries = findEndsInGo, (*Series).readInGo

func init() {
	if cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2 && cpu.X86.HasPCLMULQDQ {
		findEnds, readSeries = findEndsAVX2, readAVX2
	}
}

//go:noescape
func findEndsAVX2(ends []int32, data []byte, from int, separator byte) (count int)

// readAVX2 also reads exponents, leading spaces, and numbers that have more than eight digits before their mark.
//
//go:noescape
func readAVX2(s *Series, values []float64, forms []Form, others []int32, cells *Spans) (count int)
