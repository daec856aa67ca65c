//go:build !noasm

package kernel

import (
	"github.com/kstep/kstep/internal/num"
)

func (f form) subtract(out, in *Strip, value float64) {
	switch f {
	case avx512:
		subtractAVX512(&out[0], &in[0], value)
	case avx2:
		subtractAVX2(&out[0], &in[0], value)
	default:
		subtractGo(out, in, value)
	}
}

func (f form) multiply(out, a, b *Strip) {
	switch f {
	case avx512:
		multiplyAVX512(&out[0], &a[0], &b[0])
	case avx2:
		multiplyAVX2(&out[0], &a[0], &b[0])
	default:
		multiplyGo(out, a, b)
	}
}

func (f form) addSquare(out *Strip, strips []Strip, factors []float64) {
	switch f {
	case avx512:
		addSquareAVX512(&out[0], &strips[0][0], factors)
	case avx2:
		addSquareAVX2(&out[0], &strips[0][0], factors)
	default:
		addSquareGo(out, strips, factors)
	}
}

func (f form) addDots(sums []float64, weights *Strip, strips []Strip) {
	switch f {
	case avx512:
		addDotsAVX512(sums, &weights[0], &strips[0][0])
	case avx2:
		addDotsAVX2(sums, &weights[0], &strips[0][0])
	default:
		addDotsGo(sums, weights, strips)
	}
}

func (f form) lessHalf(values, top *Strip, from float64) {
	switch f {
	case avx512:
		lessHalfAVX512(&values[0], &top[0], from)
	case avx2:
		lessHalfAVX2(&values[0], &top[0], from)
	default:
		lessHalfGo(values, top, from)
	}
}

func (f form) addRatios(sums, values, top *Strip) {
	switch f {
	case avx512:
		addRatiosAVX512(&sums[0], &values[0], &top[0], &num.PowersOfTwo)
	case avx2:
		addRatiosAVX2(&sums[0], &values[0], &top[0], &num.PowersOfTwo)
	default:
		addRatiosGo(sums, values, top)
	}
}

func (f form) halfAngles(values *Strip) {
	var room Strip
	switch f {
	case avx512:
		halfAnglesAVX512(&values[0], &room[0])
	case avx2:
		halfAnglesAVX2(&values[0], &room[0])
	default:
		halfAnglesGo(values)
	}
}
