package ui

import (
	"math"
	"strconv"

	"github.com/kstep/kstep/internal/text"
)

// ShortNumber writes a number in at most width cells, with as many digits as fit.
func ShortNumber(value float64, width int) string {
	for digits := 4; digits > 0; digits-- {
		written := text.Like(max(math.Abs(value), 0.1), digits)(value)
		if size := math.Abs(value); size > 0 && size < 0.01 {
			written = text.Digits(value, digits)
		} else if size < 1 {
			written = text.Like(0.1, min(digits, 3))(value)
		}
		if len(written) <= width {
			return written
		}
		for i, suffix := range []string{"k", "M", "G", "T", "P"} {
			if scaled := value / math.Pow(1000, float64(i+1)); math.Abs(scaled) >= 1 && math.Abs(scaled) < 1000 {
				written = text.Like(scaled, min(digits, 3))(scaled) + suffix
				if len(written) <= width {
					return written
				}
			}
		}
	}
	return strconv.FormatFloat(value, 'e', 0, 64)
}
