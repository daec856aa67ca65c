package num

import "math"

// Sum adds values in order, so that it rounds alike on every processor.
func Sum(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += value
	}
	return sum
}

// Dot returns the sum of a[i]·b[i]. It keeps four sums, which do not wait for each other, and adds them at the end.
func Dot(a, b []float64) float64 {
	var s0, s1, s2, s3 float64
	b = b[:len(a)]
	i := 0
	for ; i < len(a)-3; i += 4 {
		s0 += float64(a[i] * b[i])
		s1 += float64(a[i+1] * b[i+1])
		s2 += float64(a[i+2] * b[i+2])
		s3 += float64(a[i+3] * b[i+3])
	}
	for ; i < len(a); i++ {
		s0 += float64(a[i] * b[i])
	}
	return (s0 + s1) + (s2 + s3)
}

// AddScaled adds factor·values[i] to each sums[i].
func AddScaled(sums []float64, factor float64, values []float64) {
	for i, value := range values[:len(sums)] {
		sums[i] += float64(factor * value)
	}
}

// Mean returns the mean of the values, or 0 if there are none. It sums their differences from the first, so the mean of
// equal values is exact.
func Mean(values []float64) float64 {
	if len(values) == 0 {
		return 0
	}
	var sum float64
	for _, value := range values {
		sum += value - values[0]
	}
	return values[0] + sum/float64(len(values))
}

// Hypot returns √(a² + b²), without overflowing on the way.
func Hypot(a, b float64) float64 {
	a, b = max(math.Abs(a), math.Abs(b)), min(math.Abs(a), math.Abs(b))
	if b == 0 {
		return a
	}
	return float64(a * math.Sqrt(1+float64((b/a)*(b/a))))
}

// Finite reports whether x is neither infinite nor NaN.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Hash returns a number below 2³¹ that looks random, but depends only on i.
func Hash(i int) uint32 {
	h := uint32(i) * 0x9e3779b1
	h = (h ^ h>>15) * 0x85ebca6b
	return (h ^ h>>13) >> 1
}

// EachRow calls change with a copy of each row of some columns, and stores what it leaves there.
func EachRow(columns [][]float64, change func(row int, point []float64)) {
	point := make([]float64, len(columns))
	for row := range columns[0] {
		for j, column := range columns {
			point[j] = column[row]
		}
		change(row, point)
		for j, column := range columns {
			column[row] = point[j]
		}
	}
}
