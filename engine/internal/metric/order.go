package metric

import "math"

// Order lists the places of the values from the least to the greatest, and of equal values in turn. It is a radix
// sort, which takes a fraction of the time of comparing them.
func Order(values []float64) []int32 {
	const digitBits, digits, digitMask = 11, 6, 1<<11 - 1
	// With the sign flipped, and the other bits too if it was set, floats compare as their bits do.
	digitOf := func(value float64, digit int) uint64 {
		bits := math.Float64bits(value + 0) // -0 becomes 0
		return (bits ^ (uint64(int64(bits)>>63) | 1<<63)) >> (digit * digitBits & 63) & digitMask
	}
	order, sorted := make([]int32, len(values)), make([]int32, len(values))
	for i := range order {
		order[i] = int32(i)
	}
	for digit := range digits {
		var starts [1 << digitBits]int32
		for _, value := range values {
			starts[digitOf(value, digit)]++
		}
		var total int32
		for i, count := range starts {
			starts[i], total = total, total+count
		}
		for _, i := range order {
			start := &starts[digitOf(values[i], digit)]
			sorted[*start] = i
			*start++
		}
		order, sorted = sorted, order
	}
	return order
}
