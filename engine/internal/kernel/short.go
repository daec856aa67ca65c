package kernel

import "math"

// A short vector holds whole numbers of 16 bits, which multiply twice as fast as float32 and take half the memory.
// They are packed in pairs into the bits of float32s, so that Dots can take either kind.

// ShortLength is the most that a vector's length may be when it is rounded to a short one. No value then overflows
// 16 bits, and no dot product 32.
const ShortLength = 32760

// Shorten rounds values times scale to whole numbers. out[i] holds those of values[i] and values[len(out)+i].
func Shorten(out, values []float32, scale float32) {
	// Adding this rounds to a whole number, and leaves that in the lowest bits.
	const rounder = 0x1.8p23
	low, high := values[:len(out)], values[len(out):][:len(out)]
	for i := range out {
		a, b := float32(low[i]*scale)+rounder, float32(high[i]*scale)+rounder
		out[i] = math.Float32frombits(math.Float32bits(a)&0xffff | math.Float32bits(b)<<16)
	}
}

// ShortError bounds the error in a product of two short vectors of so many values. Shorten moves each value by just
// over a half, so a vector by e = 0.51 √dims at most, and the product by 2 e ShortLength + e². The last term allows
// for a few roundings of the product in float32.
func ShortError(dims int) float32 {
	e := float64(0.51 * math.Sqrt(float64(dims)))
	return float32(float64(e*(2*ShortLength+e)) + 0x1p11)
}

// HasShortDots reports whether Dots can take short vectors. Only on amd64 are they quicker.
func HasShortDots() bool { return DotLanes() >= 8 }
