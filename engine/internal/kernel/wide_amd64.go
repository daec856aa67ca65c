//go:build !noasm

package kernel

func (f form) dotLanes() int { return [...]int{pureGo: 1, avx2: 8, avx512: 16}[f] }

func (f form) dots(out *Products, points *[DotPoints][]float32, centers *[DotCenters][]float32, ahead []float32) {
	switch f {
	case avx512:
		dotsAVX512((*[DotPoints][DotCenters]float32)(out), points, centers, ahead)
	case avx2:
		dotsAVX2((*[DotPoints][DotCenters]float32)(out), points, centers, ahead)
	default:
		dotsGo(out, points, centers)
	}
}

func (f form) addSquares(sums [][Lanes]float64, pairs []Pair, band *Band, centers []BandCenter) {
	switch f {
	case avx512:
		squaresAVX512(sums, &pairs[0].Row, (*[BandColumns][]float64)(band), &centers[0][0][0])
	case avx2:
		squaresAVX2(sums, &pairs[0].Row, (*[BandColumns][]float64)(band), &centers[0][0][0])
	default:
		addSquaresGo(sums, pairs, band, centers)
	}
}

func (f form) moveSplit(sums []SplitSums, moves []Move, band *Band, scales *[BandColumns]float64) {
	switch f {
	case avx512:
		splitAVX512(&sums[0][0][0], &moves[0].Row, len(moves), (*[BandColumns][]float64)(band), scales)
	case avx2:
		splitAVX2(&sums[0][0][0], &moves[0].Row, len(moves), (*[BandColumns][]float64)(band), scales)
	default:
		moveSplitGo(sums, moves, band, scales)
	}
}
