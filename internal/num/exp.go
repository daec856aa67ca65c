package num

import "math"

// PowersOfTwo holds 2^(j/32), and must not be changed. The vector forms of kernel.AddRatios repeat Exp with it.
var PowersOfTwo = [32]float64{
	0x1.0000000000000p0, 0x1.059b0d3158574p0, 0x1.0b5586cf9890fp0, 0x1.11301d0125b51p0,
	0x1.172b83c7d517bp0, 0x1.1d4873168b9aap0, 0x1.2387a6e756238p0, 0x1.29e9df51fdee1p0,
	0x1.306fe0a31b715p0, 0x1.371a7373aa9cbp0, 0x1.3dea64c123422p0, 0x1.44e086061892dp0,
	0x1.4bfdad5362a27p0, 0x1.5342b569d4f82p0, 0x1.5ab07dd485429p0, 0x1.6247eb03a5585p0,
	0x1.6a09e667f3bcdp0, 0x1.71f75e8ec5f74p0, 0x1.7a11473eb0187p0, 0x1.82589994cce13p0,
	0x1.8ace5422aa0dbp0, 0x1.93737b0cdc5e5p0, 0x1.9c49182a3f090p0, 0x1.a5503b23e255dp0,
	0x1.ae89f995ad3adp0, 0x1.b7f76f2fb5e47p0, 0x1.c199bdd85529cp0, 0x1.cb720dcef9069p0,
	0x1.d5818dcfba487p0, 0x1.dfc97337b9b5fp0, 0x1.ea4afa2a490dap0, 0x1.f50765b6e4540p0,
}

// Exp returns eˣ, to about an ulp, by Tang's method (1989): with x = (32k + j)·ln 2/32 + r,
// eˣ = 2ᵏ · 2^(j/32) · eʳ, and r is so small that a few terms of Taylor's series give eʳ.
func Exp(x float64) float64 {
	switch {
	case x < -746:
		return 0
	case !(x <= 710):
		return x + math.Inf(1) // NaN stays NaN
	}
	// Adding this rounds to a whole number, and leaves that number in the low bits.
	const shift = 0x1.8p52
	shifted := float64(x*(32/math.Ln2)) + shift
	steps, n := int32(math.Float64bits(shifted)), shifted-shift
	r := (x - float64(n*(ln2High/32))) - float64(n*(ln2Low/32))

	r2 := r * r
	low := 1.0/2 + float64(r*(1.0/6))
	high := 1.0/24 + float64(r*(1.0/120)) + float64(r2*(1.0/720))
	series := r + float64(r2*(low+float64(r2*high)))
	power := PowersOfTwo[steps&31]
	y := power + float64(power*series)

	k := int(steps >> 5)
	if k < -1021 || k > 1022 {
		return math.Ldexp(y, k)
	}
	return math.Float64frombits(math.Float64bits(y) + uint64(k)<<52)
}

// Expm1 returns eˣ - 1. With x = k ln 2 + r, that is 2ᵏeʳ - 1, and a rational function gives eʳ - 1 as r - excess.
func Expm1(x float64) float64 {
	if !(x > -56*math.Ln2 && x < 710) || math.Abs(x) < 0x1p-54 {
		return math.Expm1(x) // -1, infinite, NaN or x itself
	}
	k := math.Round(x * (1 / math.Ln2))
	high, low := x-float64(k*ln2High), float64(k*ln2Low)
	r := high - low
	lost := (high - r) - low

	half := float64(0.5 * r)
	halfSquare := float64(r * half)
	series := polynomial(halfSquare, 1, -0x1.11111111110f4p-5, 0x1.a01a019fe5585p-10, -0x1.4ce199eaadbb7p-14,
		0x1.0cfca86e65239p-18, -0x1.afdb76e09c32dp-23)
	t := 3 - float64(series*half)
	ratio := float64(halfSquare * ((series - t) / (6 - float64(r*t))))
	excess := (float64(r*(ratio-lost)) - lost) - halfSquare
	return scaleBack(r, excess, int(k))
}

// scaleBack returns 2ᵏ(1 + r - excess) - 1, adding in the order that loses least.
func scaleBack(r, excess float64, k int) float64 {
	switch {
	case k == 0:
		return r - excess
	case k == -1:
		return math.Ldexp(r-excess, -1) - 0.5
	case k == 1 && r < -0.25:
		return math.Ldexp((r+0.5)-excess, 1)
	case k == 1:
		return 1 + math.Ldexp(r-excess, 1)
	case k < 0 || k > 56:
		return math.Ldexp(1-(excess-r), k) - 1
	case k < 20:
		return math.Ldexp((1-math.Ldexp(1, -k))-(excess-r), k)
	default:
		return math.Ldexp((r-(excess+math.Ldexp(1, -k)))+1, k)
	}
}
