package portable

// LogFactorial returns ln n!.
func LogFactorial(n int) float64 {
	if n < 7 {
		return Log([...]float64{1, 1, 2, 6, 24, 120, 720}[n])
	}
	// Stirling's series for ln Γ(x), whose terms are Bernoulli numbers B(2j) over 2j(2j-1)·x^(2j-1).
	x, series := float64(n+1), 0.0
	for _, c := range [...]float64{-3617.0 / 122400, 1.0 / 156, -691.0 / 360360, 1.0 / 1188, -1.0 / 1680, 1.0 / 1260, -1.0 / 360, 1.0 / 12} {
		series = c + series/(x*x)
	}
	const halfLogOfTwoPi = 0.91893853320467274178032973640562
	return float64((x-0.5)*(Log(x)-1)) + (halfLogOfTwoPi - 0.5 + series/x)
}
