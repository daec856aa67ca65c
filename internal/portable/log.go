// Package portable has the functions of package math that prepared data and written numbers depend on, with the same
// bits on every processor. The engine, which imports nothing of ours, has a package of this name for those that it needs.
//
// The methods and coefficients are those of Sun's fdlibm, and are good to an ulp. Each product that is then added is
// converted with float64, which forbids the compiler to fuse the two.
package portable

import (
	"math"
	"slices"
)

// ln 2 in two parts. The first has 32 bits, so its product with a small whole number is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Log1p returns ln(1 + x).
func Log1p(x float64) float64 {
	switch {
	case !(x > -1 && x <= math.MaxFloat64):
		return math.Log1p(x) // infinite or NaN
	case math.Abs(x) < 0x1p-29:
		return x - float64(x*x*0.5)
	case x > math.Sqrt2/2-1 && x < math.Sqrt2-1:
		return logOfParts(0, x, 0)
	case x >= 0x1p53:
		return logPlus(x, 0)
	}
	sum := 1 + x
	lost := min(x, 1) - (sum - max(x, 1))
	return logPlus(sum, lost/sum)
}

// Log10 returns the decimal logarithm of x.
func Log10(x float64) float64 {
	if !(x > 0 && x <= math.MaxFloat64) {
		return math.Log10(x) // infinite or NaN
	}
	return float64(logPlus(x, 0) * (1 / math.Ln10))
}

// logPlus returns ln x + tiny.
func logPlus(x, tiny float64) float64 {
	fraction, exponent := math.Frexp(x)
	if fraction < math.Sqrt2/2 {
		fraction, exponent = fraction+fraction, exponent-1
	}
	return logOfParts(float64(exponent), fraction-1, tiny)
}

// logOfParts returns ln(2ᵏ(1+f)) + tiny, for a small f. With s = f/(2+f), ln(1+f) = 2s + 2s³/3 + 2s⁵/5 + ….
func logOfParts(k, f, tiny float64) float64 {
	s := f / (2 + f)
	series := float64(s * s * polynomial(s*s, 0x1.5555555555593p-1, 0x1.999999997fa04p-2, 0x1.2492494229359p-2,
		0x1.c71c51d8e78afp-3, 0x1.7466496cb03dep-3, 0x1.39a09d078c69fp-3, 0x1.2f112df3e5244p-3))

	// 2s = f - f²/2 + s·f²/2, and f is exact, so it is added last.
	halfSquare := float64(0.5 * f * f)
	small := float64(s*(halfSquare+series)) + (float64(k*ln2Low) + tiny)
	return float64(k*ln2High) - ((halfSquare - small) - f)
}

// polynomial returns c[0] + c[1]·x + c[2]·x² + …, by Horner's rule.
func polynomial(x float64, c ...float64) (sum float64) {
	for _, coefficient := range slices.Backward(c) {
		sum = coefficient + float64(x*sum)
	}
	return sum
}
