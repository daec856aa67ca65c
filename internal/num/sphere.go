package num

import "math"

// Unit scales a vector to length 1, in place. It reports false, and changes nothing, if the vector is all zeros.
func Unit(vector []float64) bool {
	largest := 0.0
	for _, value := range vector {
		largest = max(largest, math.Abs(value))
	}
	if largest == 0 {
		return false
	}
	for i := range vector { // so that no square overflows or vanishes
		vector[i] /= largest
	}
	length := math.Sqrt(Dot(vector, vector))
	for i := range vector {
		vector[i] /= length
	}
	return true
}

// SinCos returns the sine and the cosine of an angle in degrees, with the same bits on every processor.
// It takes off the nearest multiple of 90, and sums Taylor's series for the rest.
func SinCos(degrees float64) (sin, cos float64) {
	quarters := math.Round(degrees / 90)
	x := float64((degrees - float64(90*quarters)) * (math.Pi / 180))
	sin, cos = 1, 1
	for n := 18.0; n > 0; n -= 2 {
		sin, cos = 1-sin*x*x/(n*(n+1)), 1-cos*x*x/(n*(n-1))
	}
	sin *= x
	for range int(quarters) & 3 {
		sin, cos = cos, -sin
	}
	return float64(sin) + 0, cos + 0 // adding 0 turns -0 into 0
}

// Atan2 is math.Atan2, to within a few units in the last place, with the same bits on every processor.
// The squares of x and y must not overflow.
func Atan2(y, x float64) float64 {
	switch {
	case x < 0:
		return math.Copysign(math.Pi, y) - Atan2(y, -x)
	case y == 0:
		return 0
	}
	// Halving the angle three times leaves a tangent below 0.2, for which the series t - t³/3 + t⁵/5 - … is short.
	for range 3 {
		x += math.Sqrt(float64(x*x) + float64(y*y))
	}
	t := y / x
	series := polynomial(-t*t, 1, 1./3, 1./5, 1./7, 1./9, 1./11, 1./13, 1./15, 1./17, 1./19, 1./21)
	return float64(8 * t * series)
}

// WrapDegrees adds whole turns to an angle, until it is at least from and below from + 360.
func WrapDegrees(angle, from float64) float64 {
	return angle + float64(360*math.Ceil((from-angle)/360))
}
