package text

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/num"
)

// Undefined stands for a value that does not exist.
const Undefined = "-"

// Int writes a count with its thousands separated: 12,500.
func Int(n int) string { return groupThousands(strconv.Itoa(n)) }

// Number writes a value to four significant digits, or to the unit if it is larger: 0.1235, 78.85, 21,133, 8.918e12.
func Number(value float64) string { return Digits(value, 4) }

// Digits is Number with a chosen count of significant digits. Zeros at the end are dropped.
func Digits(value float64, digits int) string {
	mantissa, exponent, scientific := strings.Cut(Like(value, digits)(value), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if scientific {
		return mantissa + "e" + exponent
	}
	return mantissa
}

// Like returns a writer for a column of values about as large as typical. All
// get the same decimals, enough to show typical to that many significant digits,
// and the same power of ten if they are huge or tiny.
func Like(typical float64, digits int) func(float64) string {
	magnitude := 0
	typical = math.Abs(typical)
	if typical > 0 && !math.IsInf(typical, 0) {
		magnitude = max(int(math.Floor(num.Log10(typical))), -306)
	} else {
		digits = 1
	}
	power, suffix := 0, ""
	if magnitude >= 10 || magnitude < -4 {
		power = magnitude
		suffix = "e" + strconv.Itoa(power)
	}
	decimals := max(0, digits-1-magnitude+power)
	return func(value float64) string {
		switch {
		case math.IsNaN(value):
			return Undefined
		case math.IsInf(value, 0):
			return strings.TrimPrefix(strings.ToLower(fmt.Sprint(value)), "+")
		case value == 0 && power != 0:
			return "0"
		case math.Abs(value/math.Pow10(power)) >= 1e15:
			return Digits(value, max(digits, 4)) // far from typical
		}
		written := strconv.FormatFloat(value/math.Pow10(power), 'f', decimals, 64)
		if strings.Trim(written, "-0.") == "" {
			written = strings.TrimPrefix(written, "-")
		}
		return groupThousands(written) + suffix
	}
}

func groupThousands(number string) string {
	end := strings.IndexByte(number, '.')
	if end < 0 {
		end = len(number)
	}
	first := len(number) - len(strings.TrimPrefix(number, "-"))
	for at := end - 3; at > first; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}

// Percent writes a share of 1 with one decimal, or with more where it would look like none but is at least a millionth.
// Like WholePercent, it writes 0.0% only for none and 100.0% only for all.
func Percent(share float64) string {
	if share >= 1e-6 && share < 0.0005 {
		return Digits(100*share, 1) + "%"
	}
	return percent(share, 1)
}

// WholePercent writes a share of 1 without decimals. Nearly none is <1%, and nearly all is >99%.
func WholePercent(share float64) string { return percent(share, 0) }

func percent(share float64, decimals int) string {
	const rounding = 1e-12 // a sum of shares may miss the whole by this much
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return Undefined
	}
	written, step := Fixed(100*share, decimals), math.Pow10(-decimals)
	switch {
	case written == Fixed(0, decimals) && share > rounding:
		written = "<" + Fixed(step, decimals)
	case written == Fixed(100, decimals) && share < 1-rounding:
		written = ">" + Fixed(100-step, decimals)
	}
	return written + "%"
}

// PowerOfTen writes 10 to the given power, which may be far beyond a float64: 5.3e28.
func PowerOfTen(log10 float64) string {
	if log10 < 9 {
		return Int(int(math.Round(math.Pow(10, log10))))
	}
	power := math.Floor(log10)
	mantissa := math.Round(10*math.Pow(10, log10-power)) / 10
	if mantissa >= 10 {
		mantissa, power = 1, power+1
	}
	return fmt.Sprintf("%.1fe%.0f", mantissa, power)
}
