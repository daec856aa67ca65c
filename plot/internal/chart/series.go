package chart

import (
	"math"
	"strconv"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/ticks"
	"github.com/kstep/kstep/plot/spec"
)

// Series is a chart, with the arithmetic that the terminal and the pictures share.
type Series spec.Chart

// FarthestX bounds First, so that sums of x cannot overflow.
const FarthestX = math.MaxInt / 2

// End is the last x of the axis.
func (s Series) End() int {
	const longest = 1 << 28 // keeps the arithmetic of ticks from overflowing
	return max(geom.Clamp(s.Last, s.First, s.First+longest), s.First+len(s.Values)-1)
}

// HasCursor says whether the cursor is on the axis.
func (s Series) HasCursor() bool { return s.Cursor != 0 && s.Spans(s.Cursor) }

// Spans says whether an x is on the axis.
func (s Series) Spans(x int) bool { return x >= s.First && x <= s.End() }

// IsProvisional says whether the value at an x is one of those that are not final.
func (s Series) IsProvisional(x int) bool {
	return s.Provisional > 0 && x-s.First >= len(s.Values)-s.Provisional
}

// HeightAt is the value at an x, or on a log scale its logarithm. It is NaN where there is no value.
func (s Series) HeightAt(x int) float64 {
	if i := x - s.First; s.Spans(x) && i < len(s.Values) {
		return s.height(s.Values[i])
	}
	return math.NaN()
}

// height is a value on the chart's scale. It is infinite for a value that is too large, or too small for a log scale.
func (s Series) height(value float64) float64 {
	switch {
	case math.Abs(value) > geom.Farthest:
		return value * math.Inf(1)
	case s.Log && value < 1/geom.Farthest:
		return math.Inf(-1)
	case s.Log:
		return math.Log10(value)
	}
	return value
}

// Scale lays the heights out on some rows. It has no ticks if no height is finite.
func (s Series) Scale(rows int) ticks.Scale {
	low, high, ok := s.Extent()
	switch {
	case !ok:
		return ticks.Scale{}
	case s.Log:
		return ticks.Log(low, high, rows)
	}
	return ticks.Linear(low, high, rows)
}

// Heading is the title, and says if the scale is not the usual one.
func (s Series) Heading() string {
	if s.Log && s.Title != "" {
		return s.Title + ", log scale"
	}
	return s.Title
}

// LevelHeight is the height of the level's line, if there is one to draw.
func (s Series) LevelHeight() (float64, bool) {
	if !(s.Level > 0) {
		return 0, false
	}
	low, high, _ := s.Extent()
	height := s.height(s.Level)
	return height, height >= low && height <= high
}

// EndsSegment says whether the line stops at a value, or does not reach it. Such values get a marker however close
// they lie.
func (s Series) EndsSegment(i int) bool {
	x := s.First + i
	return !num.Finite(s.HeightAt(x-1)) || !num.Finite(s.HeightAt(x)) || !num.Finite(s.HeightAt(x+1))
}

// ErrorBar is the heights of the ends of a value's error bar, if it has one.
func (s Series) ErrorBar(i int) (low, high float64, ok bool) {
	if i >= len(s.Errors) || !(s.Errors[i] > 0) {
		return 0, 0, false
	}
	low, high = s.height(s.Values[i]-s.Errors[i]), s.height(s.Values[i]+s.Errors[i])
	return low, high, num.Finite(low) && num.Finite(high)
}

// Extent is the range of the finite heights and their bars, with a named level; ok is false if there are none.
func (s Series) Extent() (low, high float64, ok bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for i, value := range s.Values {
		value = s.height(value)
		if bottom, top, ok := s.ErrorBar(i); ok {
			low, high = min(low, bottom), max(high, top)
		} else if num.Finite(value) {
			low, high = min(low, value), max(high, value)
		}
	}
	if s.Fine && s.FromZero && !s.Log && low <= high {
		low = min(low, 0)
	}
	if level := s.height(s.Level); s.LevelName != "" && s.Level > 0 && num.Finite(level) && low <= high {
		low, high = min(low, level), max(high, level)
	}
	return low, high, low <= high
}

// XTicks returns the round values of x to label, the first x among them. spacing is the length of one step of x, and
// digit the width of one digit of a label, in the same unit.
func (s Series) XTicks(spacing, digit float64) []int {
	room := digit * float64(max(len(strconv.Itoa(s.First)), len(strconv.Itoa(s.End())))+1)
	xs := []int{s.First}
	if spacing <= 0 {
		return xs
	}
	step := 1
	for i := 0; float64(step)*spacing < room; i++ {
		step = step * [...]int{4, 5, 4}[i%3] / 2 // 1, 2, 5, 10 …
		room = max(room, digit*4)
	}
	for x := s.First / step * step; x <= s.End(); x += step {
		if float64(x-s.First)*spacing >= room*0.7 {
			xs = append(xs, x)
		}
	}
	return xs
}
