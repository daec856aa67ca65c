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
// DotLanes. It subtracts each centre's step, and then raises the bound to what m proves, unless m is nil.
//
// It marks and counts the centres whose bound is at most upper, and which may therefore be the nearest. Bit c%64 of
// marks[c/64] stands for centre c. One whose step or bound is NaN is never marked.
func Rivals(marks []uint64, lower, steps []float32, upper float32, m *Measures) int {
	return widest.rivals(marks, lower, steps, upper, m)
}

func rivalsGo(marks []uint64, lower, steps []float32, upper float32, m *Measures) (count int) {
	const roundDown = 1 - 0x1p-22
	steps = steps[:len(lower)]
	var word uint64
	for c := len(lower) - 1; c >= 0; c-- {
		bound, bit := float32(lower[c]*roundDown)-steps[c], uint64(0)
		if m != nil && !math.IsNaN(float64(m.Products[c])) {
			square := m.Square + m.Squares[c] - float32((m.Products[c]+m.Slack)*m.Scale*m.Scales[c])
			if root := float32(math.Sqrt(float64(square))); root > bound { // false if there is no root
				bound = root
			}
		}
		if bound <= upper {
			bit = 1
		}
		if lower[c], word = bound, 2*word+bit; c%64 == 0 {
			marks[c/64], count, word = word, count+bits.OnesCount64(word), 0
		}
	}
	return count
}
