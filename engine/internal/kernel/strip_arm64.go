//go:build !noasm

package kernel

import "github.com/kstep/kstep/internal/num"

func (f form) subtract(out, in *Strip, value float64) {
	if f == neon {
		subtractNEON(&out[0], &in[0], value)
	} else {
		subtractGo(out, in, value)
	}
}

func (f form) multiply(out, a, b *Strip) {
	if f == neon {
		multiplyNEON(&out[0], &a[0], &b[0])
	} else {
		multiplyGo(out, a, b)
	}
}

func (f form) addSquare(out *Strip, strips []Strip, factors []float64) {
	if f == neon {
		addSquareNEON(&out[0], &strips[0][0], factors)
	} else {
		addSquareGo(out, strips, factors)
	}
}

func (f form) addDots(sums []float64, weights *Strip, strips []Strip) {
	if f == neon {
		addDotsNEON(sums, &weights[0], &strips[0][0])
	} else {
		addDotsGo(sums, weights, strips)
	}
}

func (f form) lessHalf(values, top *Strip, from float64) {
	if f == neon {
		lessHalfNEON(&values[0], &top[0], from)
	} else {
		lessHalfGo(values, top, from)
	}
}

func (f form) addRatios(sums, values, top *Strip) {
	if f == neon {
		addRatiosNEON(&sums[0], &values[0], &top[0], &num.PowersOfTwo)
	} else {
		addRatiosGo(sums, values, top)
	}
}

func (form) halfAngles(values *Strip) { halfAnglesGo(values) }
