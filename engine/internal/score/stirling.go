package score

import (
	"math"

	"github.com/kstep/kstep/internal/num"
)

// Log10Partitions is the decimal logarithm of the Stirling number of the second kind, S(n, k).
func Log10Partitions(n, k int) float64 {
	switch {
	case k == n && n >= 0, k == 1 && n > 1:
		return 0
	case k < 1 || k > n:
		return math.Inf(-1)
	case float64(n) > float64(k)*num.Log(float64(k)):
		return logStirlingBySeries(n, k) / math.Ln10
	default:
		return logStirlingByRecurrence(n, k) / math.Ln10
	}
}

// logStirlingBySeries uses S(n, k) = kⁿ/k! · Σ (-1)ʲ C(k, j) (1 - j/k)ⁿ. For n > k ln k the terms
// are below 1/j!, so they hardly cancel and twenty are enough.
func logStirlingBySeries(n, k int) float64 {
	sum, signedChoose := 0.0, 1.0
	for j := range min(k, 20) {
		x := -float64(j) / float64(k)
		rounded := 1 + x
		log := num.Log(rounded) + (x-(rounded-1))/rounded // ln(1 + x), corrected for the rounding of the sum
		sum += float64(signedChoose * num.Exp(float64(n)*log))
		signedChoose *= -float64(k-j) / float64(j+1)
	}
	return float64(float64(n)*num.Log(float64(k))) - num.LogFactorial(k) + num.Log(sum)
}

// logStirlingByRecurrence uses S(m+1, j) = j·S(m, j) + S(m, j-1). It carries the ratios
// S(m, j-1)/S(m, j), because the numbers themselves overflow.
func logStirlingByRecurrence(n, k int) float64 {
	ratio := make([]float64, k+1)
	sum := 0.0
	for m := 1; m < n; m++ {
		if m >= k {
			sum += num.Log(float64(k) + ratio[k])
		}
		// A j too far below k to reach it in the rows that are left no longer matters.
		for j := min(m, k); j >= max(2, k-(n-m)); j-- {
			ratio[j] *= (float64(j-1) + ratio[j-1]) / (float64(j) + ratio[j])
		}
		if m < k {
			ratio[m+1] = float64(m) * float64(m+1) / 2
		}
	}
	return sum
}
