package kernel

import (
	"math"
	"math/bits"
)

// Measures turns one row's dot products into lower bounds on its squared distances. That from centre c is
// Square + Squares[c] - (Products[c] + Slack) · Scale · Scales[c]. A product that was not taken is NaN.
type Measures struct {
	Products, Squares, Scales []float32
	Square, Scale, Slack      float32
}

// Rivals renews a row's lower bounds on its distance from each centre, whose number is padded to a multiple of
// DotLanes. It raises each bound to what m proves, unless m is nil, and then subtracts the centre's step.
//
// It marks and counts the centres whose bound is at most upper, and which may therefore be the nearest. Bit c%64 of
// marks[c/64] stands for centre c. One whose step or bound is NaN is never marked.
func Rivals(marks []uint64, lower, steps []float32, upper float32, m *Measures) int {
	return widest.rivals(marks, lower, steps, upper, m)
}

func rivalsGo(marks []uint64, lower, steps []float32, upper float32, m *Measures) (count int) {
	const roundDown = 1 - 0x1p-22
	if m != nil {
		m.raise(lower)
	}
	for first := 0; first < len(lower); first += 64 {
		bounds, word := lower[first:min(first+64, len(lower))], uint64(0)
		steps := steps[first:][:len(bounds)]
		for c := len(bounds) - 1; c >= 0; c-- {
			bound, bit := float32(bounds[c]*roundDown)-steps[c], uint64(0)
			if bound <= upper {
				bit = 1
			}
			bounds[c], word = bound, 2*word+bit
		}
		marks[first/64], count = word, count+bits.OnesCount64(word)
	}
	return count
}

func (m *Measures) raise(lower []float32) {
	squares, scales := m.Squares[:len(lower)], m.Scales[:len(lower)]
	for c, product := range m.Products[:len(lower)] {
		if square := m.Square + squares[c] - float32((product+m.Slack)*m.Scale*scales[c]); square >= 0 { // so not NaN
			lower[c] = max(lower[c], float32(math.Sqrt(float64(square))))
		}
	}
}
