package num

import (
	"math"
	"slices"
)

// ln 2 in two parts. The first has 32 bits, so its product with a small whole number is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// The coefficients of Sun's fdlibm. With s = f/(2+f), ln(1+f) = 2s + s·R, where R = lg1·s² + lg2·s⁴ + … + lg7·s¹⁴.
// Log and Log1p add up R in different orders, as fdlibm does, and fits depend on the last bit of each.
const (
	lg1, lg2, lg3, lg4 = 0x1.5555555555593p-1, 0x1.999999997fa04p-2, 0x1.2492494229359p-2, 0x1.c71c51d8e78afp-3
	lg5, lg6, lg7      = 0x1.7466496cb03dep-3, 0x1.39a09d078c69fp-3, 0x1.2f112df3e5244p-3
)

// Log returns the natural logarithm of x, to within an ulp. With x = 2ᵏ(1+f), that is k ln 2 + ln(1+f).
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
	odd := lg1 + float64(s4*(lg3+float64(s4*(lg5+float64(s4*lg7)))))
	even := lg2 + float64(s4*(lg4+float64(s4*lg6)))
	return addLogTerms(k, f, s, float64(s2*odd)+float64(s4*even), float64(k*ln2Low))
}

// Log10 returns the decimal logarithm of x.
func Log10(x float64) float64 { return float64(Log(x) * (1 / math.Ln10)) }

// Log1p returns ln(1 + x), to within an ulp even if x is near 0.
func Log1p(x float64) float64 {
	switch {
	case !(x > -1 && x <= math.MaxFloat64):
		return math.Log1p(x) // infinite or NaN
	case math.Abs(x) < 0x1p-29:
		return x - float64(x*x*0.5)
	}
	f, k, correction := x, 0.0, 0.0
	if x <= math.Sqrt2/2-1 || x >= math.Sqrt2-1 {
		sum := x
		if x < 0x1p53 { // the correction makes up for the rounding of 1 + x
			sum = 1 + x
			correction = (min(x, 1) - (sum - max(x, 1))) / sum
		}
		fraction, exponent := math.Frexp(sum)
		if fraction < math.Sqrt2/2 {
			fraction, exponent = fraction+fraction, exponent-1
		}
		f, k = fraction-1, float64(exponent)
	}
	s := f / (2 + f)
	r := float64(s * s * polynomial(s*s, lg1, lg2, lg3, lg4, lg5, lg6, lg7))
	return addLogTerms(k, f, s, r, float64(k*ln2Low)+correction)
}

// addLogTerms returns k·ln2High + 2s + s·r + tiny. Since 2s = f - f²/2 + s·f²/2 and f is exact, f is added last.
func addLogTerms(k, f, s, r, tiny float64) float64 {
	halfSquare := float64(0.5 * f * f)
	small := float64(s*(halfSquare+r)) + tiny
	return float64(k*ln2High) - ((halfSquare - small) - f)
}

// polynomial returns c[0] + c[1]·x + c[2]·x² + …, by Horner's rule.
func polynomial(x float64, c ...float64) (sum float64) {
	for _, coefficient := range slices.Backward(c) {
		sum = coefficient + float64(x*sum)
	}
	return sum
}

// LogFactorial returns ln n!.
func LogFactorial(n int) float64 {
	if n < 7 {
		return Log([...]float64{1, 1, 2, 6, 24, 120, 720}[n])
	}
	// Stirling's series for ln Γ(x), whose terms are Bernoulli numbers B(2j) over 2j(2j-1)·x^(2j-1).
	x, series := float64(n+1), 0.0
	for _, c := range [...]float64{
		-3617.0 / 122400, 1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12,
	} {
		series = c + series/(x*x)
	}
	const halfLogOfTwoPi = 0.91893853320467274178032973640562
	return float64((x-0.5)*(Log(x)-1)) + (halfLogOfTwoPi - 0.5 + series/x)
}
