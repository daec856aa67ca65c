package ticks

import (
	"math"
	"slices"
	"strconv"
)

// Overhang is how far, in rows, a value may lie beyond the middle of the first or the last row.
const Overhang = 0.3

// Scale lays values out on whole rows, so that each tick is in the very middle of one, and the ticks are evenly spaced.
type Scale struct {
	Axis
	bottom, perRow float64
}

// Level is how many rows above the middle of the lowest one a value lies.
func (s Scale) Level(value float64) float64 { return (value - s.bottom) / s.perRow }

// roundSteps are in tenths. The later ones are less round, and have to fill the rows better to be chosen.
var roundSteps = []struct {
	multiple int64
	cost     float64
}{{10, 1}, {20, 1}, {50, 1}, {25, 1.03}, {30, 1.06}, {40, 1.06}, {15, 1.12}, {60, 1.12}, {80, 1.12}}

// roundRatios are the steps of a log scale.
var roundRatios = []struct{ times, cost float64 }{{10, 1}, {100, 1}, {1000, 1}, {2, 1}, {4, 1.1}, {5, 1.1}, {3, 1.25}, {1.5, 1.25}}

// search keeps the scale that spreads the values from low to high over the most rows.
type search struct {
	low, high float64
	rows      int
	best      Scale
	cost      float64
}

// Linear is the scale for the values from low to high on some rows.
func Linear(low, high float64, rows int) Scale {
	s := search{low: low, high: high, rows: rows, cost: math.Inf(1)}
	if s.flat() {
		return s.single(high)
	}
	power := int(math.Floor(math.Log10(high - low)))
	for exponent := power - 3; exponent <= power; exponent++ {
		for _, step := range roundSteps {
			s.try(0, decimal(step.multiple, exponent), step.cost, func(from, to float64) Axis {
				return withoutFalseZero(every(step.multiple, exponent, from, to), low, high, (to-from)/float64(rows-1))
			})
		}
	}
	return s.result(func(value float64) float64 { return value }, func(label float64) float64 { return label })
}

// withoutFalseZero leaves out the tick at 0 if values that never reach 0 would be drawn on its row.
func withoutFalseZero(axis Axis, low, high, perRow float64) Axis {
	if nearest := max(low, -high); nearest > 0 && nearest <= perRow/2 {
		axis.Ticks = slices.DeleteFunc(axis.Ticks, func(t Tick) bool { return t.Value == 0 })
	}
	return axis
}

// Log is Linear for logarithms to base 10: the ticks' values are logarithms, and their labels are not.
func Log(low, high float64, rows int) Scale {
	s := search{low: low, high: high, rows: rows, cost: math.Inf(1)}
	power := func(log float64) float64 { return math.Pow(10, log) }
	if s.flat() {
		return s.single(power(high))
	}
	for _, ratio := range roundRatios {
		for _, exponent := range []int{int(low) - 2, int(low) - 1, int(low)} {
			for _, step := range roundSteps {
				first := decimal(step.multiple, exponent)
				s.try(math.Log10(first), math.Log10(ratio.times), step.cost*ratio.cost, func(from, to float64) Axis { return multiples(first, ratio.times, from, to) })
			}
		}
	}
	return s.result(power, math.Log10)
}

// multiples are the ticks at first × ratioⁿ between two logarithms, or none if any would need more than three digits.
func multiples(first, ratio, from, to float64) Axis {
	var axis Axis
	start, step := math.Log10(first), math.Log10(ratio)
	for n := math.Ceil((from-start)/step - 1e-9); start+n*step <= to+1e-9; n++ {
		value := first * math.Pow(ratio, n)
		if !(math.Abs(rounded(value, 3)/value-1) < 1e-9) {
			return Axis{}
		}
		axis.Ticks = append(axis.Ticks, Tick{start + n*step, Short(value, 3)})
	}
	return axis
}

func (s *search) flat() bool { return s.high-s.low <= max(1e-12*max(s.high, -s.low), 1e-300) }

// single puts values that cannot be told apart on the middle row.
func (s *search) single(label float64) Scale {
	perRow := max(math.Abs(s.high), 1)
	return Scale{Axis{Ticks: []Tick{{s.high, Short(label, 3)}}}, s.high - float64(s.rows/2)*perRow, perRow}
}

// try considers ticks a step apart, one of them at anchor, with each fitting number of rows between them.
func (s *search) try(anchor, step, cost float64, ticksBetween func(from, to float64) Axis) {
	closest := min(max(s.rows/9+1, 2), max(s.rows/2, 1))
	for apart := closest; apart <= max(closest+3, s.rows/2); apart++ {
		perRow := step / float64(apart)
		first, last := math.Floor((s.low-anchor)/perRow+Overhang), math.Ceil((s.high-anchor)/perRow-Overhang)
		spare := float64(s.rows-1) - (last - first)
		if !(spare >= 0) || perRow*cost >= s.cost {
			continue
		}
		// Spare rows go below as far as the next tick, which may be 0, and the rest above.
		first -= min(spare, first-math.Floor(first/float64(apart))*float64(apart))
		bottom := anchor + first*perRow
		axis, total := ticksBetween(bottom, bottom+float64(s.rows-1)*perRow), perRow*cost
		if len(axis.Ticks) == 2 && s.rows > 5 {
			total *= 1.25
		}
		if anchor == 0 && s.low > 0 && s.low < s.high/8 && len(axis.Ticks) > 0 && axis.Ticks[0].Value > 0 {
			total *= 1.15 // values that come so near to 0 read better against it
		}
		if len(axis.Ticks) >= 2 && total < s.cost {
			s.best, s.cost = Scale{axis, bottom, perRow}, total
		}
	}
}

// result is the best scale that was found. If round ticks would waste too many rows, it fills the rows instead, and
// labels them with values that are not round.
func (s *search) result(labelOf, valueOf func(float64) float64) Scale {
	if s.rows < 2 {
		return Scale{bottom: (s.low + s.high) / 2, perRow: (s.high - s.low) / Overhang}
	}
	perRow := (s.high - s.low) / float64(s.rows-1)
	if s.best.perRow > 0 && s.best.perRow <= 1.5*perRow {
		return s.best
	}
	scale := Scale{bottom: s.low, perRow: perRow}
	for row := 0; row < s.rows; row += max((s.rows-1)/3, min(s.rows-1, 2)) {
		value, digits := s.low+float64(row)*perRow, 2
		for digits < 17 && math.Abs(valueOf(rounded(labelOf(value), digits))-value) > perRow/20 {
			digits++
		}
		scale.Ticks = append(scale.Ticks, Tick{value, Short(labelOf(value), digits)})
	}
	return scale
}

func rounded(value float64, digits int) float64 {
	result, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64) // out of range gives ±Inf
	return result
}
