//go:build !noasm

package kernel

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

func (f form) dotLanes() int { return [...]int{pureGo: 1, avx2: 8, avx512: 16}[f] }

func (f form) dots(out *Products, points *[DotPoints][]float32, centers *[DotCenters][]float32, ahead []float32, short bool) {
	switch products := (*[DotPoints][DotCenters]float32)(out); {
	case short && f == avx512 && cpu.X86.HasAVX512VNNI:
		shortDotsAVX512(products, points, centers, ahead)
	case short:
		shortDotsAVX2(products, points, centers, ahead)
	case f == avx512:
		dotsAVX512(products, points, centers, ahead)
	case f == avx2:
		dotsAVX2(products, points, centers, ahead)
	default:
		dotsGo(out, points, centers)
	}
}

func (f form) rivals(marks []uint64, lower, steps []float32, upper float32, m *Measures) int {
	switch measures := (*[]float32)(unsafe.Pointer(m)); f {
	case avx512:
		return rivalsAVX512(&marks[0], lower, &steps[0], upper, measures)
	case avx2:
		return rivalsAVX2(&marks[0], lower, &steps[0], upper, measures)
	default:
		return rivalsGo(marks, lower, steps, upper, m)
	}
}

func (f form) addSquares(sums [][Lanes]float64, pairs []Pair, band *Band, centers []float64) {
	switch f {
	case avx512:
		squaresAVX512(sums, &pairs[0].Row, (*[BandColumns][]float64)(band), &centers[0])
	case avx2:
		squaresAVX2(sums, &pairs[0].Row, (*[BandColumns][]float64)(band), &centers[0])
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
