// Package series is what the terminal and the pictures both draw of a line chart.
package series

import (
	"math"
	"strconv"

	"github.com/kstep/kstep/plot/internal/geom"
)

// Series is the content of a line chart; plot.Chart documents the fields.
type Series struct {
	Title, XLabel string
	First         int
	Last          int
	Values        []float64
	Errors        []float64
	Marks         []int
	Cursor        int
}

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

// ValueAt is NaN where there is no value.
func (s Series) ValueAt(x int) float64 {
	if i := x - s.First; i >= 0 && i < len(s.Values) {
		return s.Values[i]
	}
	return math.NaN()
}

// EndsSegment says whether the line stops at a value, or does not reach it. Such values get a marker however close they lie.
func (s Series) EndsSegment(i int) bool {
	x := s.First + i
	return !geom.Finite(s.ValueAt(x-1)) || !geom.Finite(s.ValueAt(x)) || !geom.Finite(s.ValueAt(x+1))
}

// ErrorBar is the ends of a value's error bar, if it has one.
func (s Series) ErrorBar(i int) (low, high float64, ok bool) {
	if i >= len(s.Errors) || !(s.Errors[i] > 0) {
		return 0, 0, false
	}
	low, high = s.Values[i]-s.Errors[i], s.Values[i]+s.Errors[i]
	return low, high, geom.Finite(low) && geom.Finite(high)
}

// Extent is the range of the finite values and their bars; ok is false if there are none.
func (s Series) Extent() (low, high float64, ok bool) {
	low, high = math.Inf(1), math.Inf(-1)
	for i, value := range s.Values {
		if bottom, top, ok := s.ErrorBar(i); ok {
			low, high = min(low, bottom), max(high, top)
		} else if geom.Finite(value) {
			low, high = min(low, value), max(high, value)
		}
	}
	return geom.Clamp(low, -geom.Farthest, geom.Farthest), geom.Clamp(high, -geom.Farthest, geom.Farthest), low <= high
}

// XTicks are round whole numbers along the x axis, on which one step of x is spacing long.
// The first x is among them. Each gets room for its label, at digit per digit.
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
