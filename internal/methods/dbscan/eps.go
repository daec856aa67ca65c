package dbscan

import (
	"cmp"
	"math"
	"strconv"

	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// sameOnPaper reports whether two distances differ only by rounding, or by the hair that a typed root is widened by.
func sameOnPaper(a, b float64) bool { return math.Abs(a-b) <= 1e-11*b }

// WriteEps writes a radius in full, or as sqrt(10) if that is what its many digits come from.
func WriteEps(eps float64) string {
	const digits, short = 6, 12
	written := text.Exact(eps)
	square, _ := strconv.ParseFloat(strconv.FormatFloat(eps*eps, 'g', digits, 64), 64)
	if len(written) > short && eps >= math.Sqrt(square) && sameOnPaper(math.Sqrt(square), eps) {
		return "sqrt(" + text.Exact(square) + ")"
	}
	return written
}

// besideEps writes a distance as write does, but with more digits if it would look equal to eps, or on its other side.
func besideEps(distance, eps float64, write func(float64) string) string {
	written, limit := write(distance), write(eps)
	for digits := 4; digits <= 17 && !sameOnPaper(distance, eps); digits++ {
		shown, _ := strconv.ParseFloat(written, 64)
		if written != limit && cmp.Compare(shown, eps) == cmp.Compare(distance, eps) {
			break
		}
		written, limit = worked.Figure(distance, digits), worked.Figure(eps, digits)
	}
	return written
}
