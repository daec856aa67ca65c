// Package portable has the functions of package math that results depend on, with the same bits on every processor.
// Those of math differ in the last bit: they are assembly on some processors, and their products are fused with sums on others.
//
// A conversion such as float64(a*b) rounds the product, and so forbids the compiler to fuse it.
// math.Sqrt, FMA, Abs, Floor, Round, Frexp, Ldexp and Pow10 are the same everywhere.
package portable

import "math"

// ln 2 in two parts. The first has 32 bits, so its product with a small whole number is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// Log returns the natural logarithm of x, to within an ulp. The method and its coefficients are
// those of Sun's fdlibm: with x = 2ᵏ(1+f) and s = f/(2+f), ln x = k ln 2 + 2s + 2s³/3 + 2s⁵/5 + ….
func Log(x float64) float64 {
	if !(x > 0 && x <= math.MaxFloat64) {
		return math.Log(x) // infinite or NaN
	}
	fraction, exponent := math.Frexp(x)
	if fraction <= math.Sqrt2/2 {
		fraction, exponent = fraction+fraction, exponent-1
	}
	f, k := fraction-1, float64(exponent)
	s := f / (2 + f)
	s2 := s * s
	s4 := s2 * s2
	odd := 0x1.5555555555593p-1 + float64(s4*(0x1.2492494229359p-2+float64(s4*(0x1.7466496cb03dep-3+float64(s4*0x1.2f112df3e5244p-3)))))
	even := 0x1.999999997fa04p-2 + float64(s4*(0x1.c71c51d8e78afp-3+float64(s4*0x1.39a09d078c69fp-3)))
	series := float64(s2*odd) + float64(s4*even)

	// 2s = f - f²/2 + s·f²/2, and f is exact, so it is added last.
	halfSquare := float64(0.5 * f * f)
	small := float64(s*(halfSquare+series)) + float64(k*ln2Low)
	return float64(k*ln2High) - ((halfSquare - small) - f)
}

// Log1p returns ln(1 + x), for a finite x above -1: the logarithm of the rounded sum, corrected for that rounding.
func Log1p(x float64) float64 {
	sum := 1 + x
	return Log(sum) + (x-(sum-1))/sum
}
