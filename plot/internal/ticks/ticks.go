// Package ticks chooses round values along an axis, and writes them briefly.
package ticks

import (
	"math"
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot/internal/cellbuf"
)

// longestLabel is where labels give way to an offset.
const longestLabel = 7

// Tick is a round value and its label.
type Tick struct {
	Value float64
	Label string
}

// Axis is the ticks of one axis, in rising order.
type Axis struct {
	Ticks []Tick
	// Offset, such as " - 1700000000", follows the axis's name when the labels leave out what all the values share.
	Offset string
}

// Widest is the length of the longest label.
func (a Axis) Widest() int {
	widest := 0
	for _, tick := range a.Ticks {
		widest = max(widest, cellbuf.Width(tick.Label))
	}
	return widest
}

// Choose finds the closest round ticks from low to high, on an axis of some length,
// that lie at least gap apart. Gap is given the length of the longest label.
func Choose(low, high, length float64, gap func(widest int) float64) Axis {
	span := high - low
	if !(span > 1e-305) || math.IsInf(span, 0) || length <= 0 {
		return Axis{}
	}
	finest := max(span*gap(1)/length, max(-low, high)*1e-14)
	for exponent := int(math.Floor(math.Log10(finest))) - 1; exponent < 306; exponent++ {
		for _, multiple := range []int64{10, 20, 25, 50} {
			step := decimal(multiple, exponent)
			if step < finest {
				continue
			}
			axis := every(multiple, exponent, low, high)
			// Quarters are round only while they need no extra digit, as in 25, 50, 75.
			if multiple == 25 && exponent%3 != 0 && exponent != -2 {
				continue
			}
			if step/span*length >= gap(axis.Widest()) {
				return axis
			}
		}
	}
	return Axis{}
}

// every lists the multiples of multiple × 10^exponent. It counts in whole numbers, so that no label ends in 0000001.
func every(multiple int64, exponent int, low, high float64) Axis {
	step := decimal(multiple, exponent)
	first, last := int64(math.Ceil(low/step-1e-9))*multiple, int64(math.Floor(high/step+1e-9))*multiple
	label := func(shared int64) Axis {
		var axis Axis
		unit := unitFor(decimal(max(shared-first, last-shared), exponent), step)
		for n := first; n <= last; n += multiple {
			axis.Ticks = append(axis.Ticks, Tick{decimal(n, exponent), write(n-shared, exponent, unit)})
		}
		return axis
	}
	plain := label(0)
	if plain.Widest() <= longestLabel {
		return plain
	}
	round := int64(100)
	for round <= last-first {
		round *= 10
	}
	shared := (first + last) / 2 / round * round
	if shared == 0 {
		return plain
	}
	axis, sign := label(shared), " - "
	if shared < 0 {
		shared, sign = -shared, " + "
	}
	digits := strconv.FormatFloat(decimal(shared, exponent), 'f', -1, 64)
	if len(digits) > 16 {
		digits = strconv.FormatFloat(decimal(shared, exponent), 'g', -1, 64)
	}
	axis.Offset = sign + digits
	return axis
}

// Short writes a finite value to some significant digits, as in 103k or 2.5e-7.
func Short(value float64, digits int) string {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', digits-1, 64), "e")
	n, _ := strconv.ParseInt(strings.Replace(mantissa, ".", "", 1), 10, 64)
	exponent, _ := strconv.Atoi(power)
	size := min(math.Abs(decimal(n, exponent-digits+1)), math.MaxFloat64)
	return write(n, exponent-digits+1, unitFor(size, size))
}

// unitFor is the power of ten in which to write values up to largest that lie step apart.
func unitFor(largest, step float64) int {
	if largest == 0 {
		return 0
	}
	power := int(math.Floor(math.Log10(largest) + 1e-12))
	switch {
	case power >= 15, power < -3:
		return power
	case power < 4:
		return 0
	}
	unit := power / 3 * 3
	if step < math.Pow10(unit-1) {
		unit -= 3 // 1020k reads better than 1.02M beside 1040k
	}
	return unit
}

// write gives n × 10^exponent in units of 10^unit.
func write(n int64, exponent, unit int) string {
	digits := strconv.FormatFloat(decimal(n, exponent-unit), 'f', -1, 64)
	switch {
	case n == 0, unit == 0:
		return digits
	case unit > 0 && unit < 15:
		return digits + string("kMGT"[unit/3-1])
	}
	return digits + "e" + strconv.Itoa(unit)
}

// decimal is the float nearest to n × 10^exponent.
func decimal(n int64, exponent int) float64 {
	value, _ := strconv.ParseFloat(strconv.FormatInt(n, 10)+"e"+strconv.Itoa(exponent), 64) // out of range gives ±Inf
	return value
}
