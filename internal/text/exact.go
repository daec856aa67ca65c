package text

import (
	"math"
	"strconv"
)

// Exact writes a value for a program to read: without losing a bit, and with an exponent only if it is huge or tiny.
func Exact(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e15) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}
