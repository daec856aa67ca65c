//go:build !noasm

package kernel

func (f form) dotLanes() int { return [...]int{pureGo: 1, neon: 4}[f] }

func (f form) dots(out *Products, points *[DotPoints][]float32, centers *[DotCenters][]float32, ahead []float32, _ bool) {
	if f == neon {
		dotsNEON((*[DotPoints][DotCenters]float32)(out), points, centers, ahead)
	} else {
		dotsGo(out, points, centers)
	}
}

func (form) rivals(marks []uint64, lower, steps []float32, upper float32, m *Measures) int {
	return rivalsGo(marks, lower, steps, upper, m)
}

func (f form) addSquares(sums [][Lanes]float64, pairs []Pair, band *Band, centers []float64) {
	if f == neon {
		squaresNEON(sums, &pairs[0].Row, (*[BandColumns][]float64)(band), &centers[0])
	} else {
		addSquaresGo(sums, pairs, band, centers)
	}
}

func (f form) moveSplit(sums []SplitSums, moves []Move, band *Band, scales *[BandColumns]float64) {
	if f == neon {
		splitNEON(&sums[0][0][0], &moves[0].Row, len(moves), (*[BandColumns][]float64)(band), scales)
	} else {
		moveSplitGo(sums, moves, band, scales)
	}
}
