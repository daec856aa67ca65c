package portable

import "math"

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
