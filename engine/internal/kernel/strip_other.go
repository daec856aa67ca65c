//go:build !(amd64 || arm64) || noasm

package kernel

func (form) subtract(out, in *Strip, value float64) { subtractGo(out, in, value) }

func (form) multiply(out, a, b *Strip) { multiplyGo(out, a, b) }

func (form) addSquare(out *Strip, strips []Strip, factors []float64) {
	addSquareGo(out, strips, factors)
}

func (form) addDots(sums []float64, weights *Strip, strips []Strip) { addDotsGo(sums, weights, strips) }

func (form) lessHalf(values, top *Strip, from float64) { lessHalfGo(values, top, from) }

func (form) addRatios(sums, values, top *Strip) { addRatiosGo(sums, values, top) }

func (form) halfAngles(values *Strip) { halfAnglesGo(values) }
