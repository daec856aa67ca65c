package kernel

import (
	"math"
	"unsafe"

	"github.com/kstep/kstep/internal/num"
)

// StripRows is the length of a Strip.
const StripRows = 256

// Strip holds one value for each of a run of rows. The kernels on strips give the same bits in every form.
type Strip [StripRows]float64

// NewStrips returns n strips of zeros, one after the other.
func NewStrips(n int) []Strip {
	return unsafe.Slice((*Strip)(Aligned[float64](n*StripRows)), n)
}

// Subtract sets out to in less value.
func Subtract(out, in *Strip, value float64) { widest.subtract(out, in, value) }

// Multiply sets out to a times b, row by row.
func Multiply(out, a, b *Strip) { widest.multiply(out, a, b) }

// AddSquare adds to out the square of factors[0]·strips[0] + factors[1]·strips[1] + ... There is at least one factor.
func AddSquare(out *Strip, strips []Strip, factors []float64) {
	widest.addSquare(out, strips[:len(factors)], factors)
}

// AddDots adds to each sums[j] the dot product of weights and strips[j]. There is at least one sum.
func AddDots(sums []float64, weights *Strip, strips []Strip) {
	widest.addDots(sums, weights, strips[:len(sums)])
}

// LessHalf turns each value into from - value/2, and raises top to that where it is lower.
func LessHalf(values, top *Strip, from float64) { widest.lessHalf(values, top, from) }

// AddRatios turns each value into Ratio(value - top), and adds that to sums.
func AddRatios(sums, values, top *Strip) { widest.addRatios(sums, values, top) }

// Ratio is the exponential of a log that is at most 0. Below e⁻¹⁰⁰ it is 0: subnormal numbers would slow what follows.
func Ratio(log float64) float64 {
	if log > -100 {
		return num.Exp(log)
	}
	return 0
}

// HalfAngles turns each value into its HalfAngle.
func HalfAngles(squaredChords *Strip) { widest.halfAngles(squaredChords) }

// HalfAngle is half the angle at the centre of the unit sphere that a chord spans.
func HalfAngle(squaredChord float64) float64 {
	return num.Atan2(math.Sqrt(squaredChord), math.Sqrt(max(4-squaredChord, 0)))
}

func halfAnglesGo(values *Strip) {
	for i, value := range values {
		values[i] = HalfAngle(value)
	}
}

func lessHalfGo(values, top *Strip, from float64) {
	for i := range values {
		values[i] = from - float64(values[i]/2)
		top[i] = max(top[i], values[i])
	}
}

func addRatiosGo(sums, values, top *Strip) {
	for i := range values {
		values[i] = Ratio(values[i] - top[i])
		sums[i] += values[i]
	}
}

func subtractGo(out, in *Strip, value float64) {
	for i := range in {
		out[i] = in[i] - value
	}
}

func multiplyGo(out, a, b *Strip) {
	for i := range a {
		out[i] = a[i] * b[i]
	}
}

func addSquareGo(out *Strip, strips []Strip, factors []float64) {
	factors = factors[:len(strips)]
	for i := 0; i <= StripRows-4; i += 4 {
		var a, b, c, d float64
		for j := range strips {
			strip, factor := &strips[j], factors[j]
			a += float64(factor * strip[i])
			b += float64(factor * strip[i+1])
			c += float64(factor * strip[i+2])
			d += float64(factor * strip[i+3])
		}
		out[i] += float64(a * a)
		out[i+1] += float64(b * b)
		out[i+2] += float64(c * c)
		out[i+3] += float64(d * d)
	}
}

// dotParts is the number of interleaved parts in which a dot product is summed. The upper half of them is then added
// to the lower, until one is left.
const dotParts = 32

func addDotsGo(sums []float64, weights *Strip, strips []Strip) {
	for j := range sums {
		var parts [dotParts]float64
		w, x := weights, &strips[j]
		for i := range parts {
			parts[i] = float64(w[i]*x[i]) + float64(w[i+32]*x[i+32]) + float64(w[i+64]*x[i+64]) + float64(w[i+96]*x[i+96]) +
				float64(w[i+128]*x[i+128]) + float64(w[i+160]*x[i+160]) + float64(w[i+192]*x[i+192]) + float64(w[i+224]*x[i+224])
		}
		for half := dotParts / 2; half > 0; half /= 2 {
			for i := range half {
				parts[i] += parts[i+half]
			}
		}
		sums[j] += parts[0]
	}
}
