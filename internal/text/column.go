package text

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// DigitsOfR is as many significant digits as R prints.
const DigitsOfR = 7

// Each writes every value.
func Each[T any](values []T, write func(T) string) []string {
	written := make([]string, len(values))
	for i, value := range values {
		written[i] = write(value)
	}
	return written
}

// Column writes a column of numbers as R does, with the fewest decimals that show each to
// its digits. A value far below the largest, such as a mean of 1e-17, gets fewer.
func Column(values []float64) []string {
	const widestRatio = 100
	largest := max(slices.Max(values), -slices.Min(values))
	decimals, shown := 0, DigitsOfR
	if spread := slices.Max(values) - slices.Min(values); spread > largest*1e-13 { // a large offset must not hide how the values differ
		shown = max(DigitsOfR, 3+int(math.Log10(largest/spread)))
	}
	for _, value := range values {
		written := Like(max(math.Abs(value), largest/widestRatio), shown)(value)
		if strings.Contains(written, "e") {
			return Each(values, Like(largest, shown))
		}
		_, fraction, _ := strings.Cut(written, ".")
		decimals = max(decimals, len(strings.TrimRight(fraction, "0")))
	}
	return Each(values, Like(1, 1+decimals))
}

// Fixed writes so many decimals, and no minus before a zero.
func Fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return Undefined
	}
	written := strconv.FormatFloat(value, 'f', decimals, 64)
	if strings.Trim(written, "-0.") == "" {
		return strings.TrimPrefix(written, "-")
	}
	return written
}

// Apart writes two values with as many digits as it takes to tell them apart, and at least four.
func Apart(a, b float64) (first, second string) {
	const mostDigits = 17
	for digits := 4; digits <= mostDigits && first == second; digits++ {
		first, second = Digits(a, digits), Digits(b, digits)
	}
	return first, second
}
