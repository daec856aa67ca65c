//go:build !(amd64 || arm64) || noasm

package kernel

func (form) dotLanes() int { return 1 }

func (form) dots(out *Products, points *[DotPoints][]float32, centers *[DotCenters][]float32, _ []float32, _ bool) {
	dotsGo(out, points, centers)
}

func (form) rivals(marks []uint64, lower, steps []float32, upper float32, m *Measures) int {
	return rivalsGo(marks, lower, steps, upper, m)
}

func (form) addSquares(sums [][Lanes]float64, pairs []Pair, band *Band, centers []float64) {
	addSquaresGo(sums, pairs, band, centers)
}

func (form) moveSplit(sums []SplitSums, moves []Move, band *Band, scales *[BandColumns]float64) {
	moveSplitGo(sums, moves, band, scales)
}
