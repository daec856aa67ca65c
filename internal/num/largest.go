package num

import "math"

// Largest returns the greatest magnitude among the finite values.
func Largest(values []float64) float64 {
	largest := 0.0
	for _, value := range values {
		if size := math.Abs(value); size > largest && !math.IsInf(size, 0) {
			largest = size
		}
	}
	return largest
}
