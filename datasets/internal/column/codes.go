package column

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// A Code is a number that stands for a missing value in a column, such as -999.
type Code struct {
	Value float64
	Rows  []int32 // where it was written; none if only other columns have it
}

const (
	farGap     = 3 // a code lies this many times the range of the other values away from them
	fewestRest = 6 // fewer other values do not show a range
	// A value that could well be a measurement needs more to go by, and 9 on a scale of five needs most.
	someRest, manyRest = 12, 24
)

// usualCodes are the magnitudes that surveys and instruments write for a missing value, with either sign.
var usualCodes = func() map[float64]bool {
	codes := map[float64]bool{99.9: true, 99.99: true, 999.9: true, 999.99: true, 999.25: true, 32768: true, 9999.9: true, 9999.99: true}
	for ones := 11.0; ones < 1e10; ones = float64(10*ones) + 1 {
		nines := float64(9 * ones)
		codes[nines], codes[nines-1], codes[nines-2], codes[7*ones], codes[8*ones] = true, true, true, true, true
	}
	return codes
}()

// looksLikeCode reports whether a number is one that people choose as a code, or the limit of a type of number.
func looksLikeCode(v float64) bool {
	size := math.Abs(v)
	return size >= 77 && usualCodes[size] || v == -1 || v == -8 || v == -9 || v == -200 || v == 32767 || v == 65535 || v == math.MaxInt32
}

// suspects divides the values of a column into those that may be codes, and the rest.
type suspects struct {
	counts    map[float64]int
	rest      int
	low, high float64 // of the rest
	prices    bool    // 99 and 999 are likely values
}

// suspectsIn makes a pass over a column only if one of its extremes may be a code.
func suspectsIn(d *Data) suspects {
	s := suspects{counts: map[float64]int{}, rest: len(d.Values) - d.Missing, low: d.Min, high: d.Max}
	endsAtNine := d.Whole && d.Max == 9
	suspect := func(v float64) bool {
		isExtreme := v == d.Min && v <= -100 && v == math.Trunc(v) || v == d.Max && (v >= 1e30 || endsAtNine)
		return isExtreme || looksLikeCode(v)
	}
	if !suspect(d.Min) && !suspect(d.Max) {
		return s
	}
	s.low, s.high = math.Inf(1), math.Inf(-1)
	for _, v := range d.Values {
		switch {
		case v >= s.low && v <= s.high, math.IsNaN(v):
		case suspect(v):
			s.counts[v]++
			s.rest--
		default:
			s.low, s.high = min(s.low, v), max(s.high, v)
		}
	}
	return s
}

// isFar reports whether v lies so many ranges outside the rest, and is at least twice or at most half their size.
func (s *suspects) isFar(v, ranges float64) bool {
	size, gap := max(-s.low, s.high), max(s.low-v, v-s.high)
	otherSize := math.Abs(v) >= 2*size || v < 0 && size >= -2*v
	return gap >= ranges*(s.high-s.low) && otherSize && (v < 0 || v > s.high && !s.prices)
}

// isAloneBelowZero reports whether v is negative, and none of the rest is even a tenth as far below zero.
func (s *suspects) isAloneBelowZero(v float64) bool {
	return v < 0 && s.low > v/10 && (v <= -8 || s.high > -2*v)
}

// admits reports whether v, if it is a code elsewhere in the table, is one in this column too.
func (s *suspects) admits(v float64) bool {
	if v == 9 {
		return s.low >= 0 && s.high <= 5 && s.rest >= manyRest
	}
	return s.isFar(v, 1) || s.isAloneBelowZero(v)
}

// proves reports whether the column alone shows that v is a code.
func (s *suspects) proves(v float64) bool {
	switch {
	case s.low >= s.high: // a column of two values is a flag
		return false
	case v < -100 && usualCodes[-v]: // even once, -999 is hardly a measurement
		return true
	case s.counts[v] < 2 || s.rest < fewestRest || v > 0 && v < 99: // 77 and 98 are codes only beside 99
		return false
	case v <= -99 && usualCodes[-v]:
		return true
	case s.rest < someRest:
		return math.Abs(v) >= 10 && (v > 0 || looksLikeCode(v)) && s.isFar(v, farGap)
	case v < 0 && looksLikeCode(v) && !s.prices && s.isAloneBelowZero(v) && s.low-v >= 9:
		return true
	}
	return s.isFar(v, farGap) || s.rest >= manyRest && looksLikeCode(v) && s.isFar(v, farGap-1)
}

// hints reports whether the column suggests that v is a code, which takes a second column to confirm.
func (s *suspects) hints(v float64) bool {
	isRound := v <= -100 && math.Mod(v, 100) == 0
	return s.rest >= fewestRest && s.low < s.high && (v <= -99 && usualCodes[-v] || s.counts[v] > 1 && (isRound || v == 9))
}

// narrow returns to the rest, from the smallest up, the suspects that could not be codes. Among those are neighbours
// such as 97, 98 and 99 that hold a quarter of the rows, since they are a group.
func (s *suspects) narrow() {
	inGroup := func(v float64) bool {
		near := s.counts[v-2] + s.counts[v-1] + s.counts[v+1] + s.counts[v+2]
		return near > 0 && 3*(near+s.counts[v]) >= s.rest && v+1 != v
	}
	bySize := func(a, b float64) int { return cmp.Or(cmp.Compare(math.Abs(a), math.Abs(b)), cmp.Compare(a, b)) }
	for _, v := range slices.SortedFunc(maps.Keys(s.counts), bySize) {
		if s.rest == 0 && len(s.counts) > 1 || !s.admits(v) || inGroup(v) {
			s.low, s.high, s.rest = min(s.low, v), max(s.high, v), s.rest+s.counts[v]
			delete(s.counts, v)
		}
	}
}

// BlankCodes finds the codes for missing values in a table's columns, and puts NaN in their place. A code is a value
// that one column proves, or that two columns hint at.
func BlankCodes(columns []Data, holdsPrices func(column int) bool) {
	all, votes := make([]suspects, len(columns)), map[float64]int{}
	InParallel(0, len(columns), func(i int) {
		all[i] = suspectsIn(&columns[i])
		all[i].prices = len(all[i].counts) > 0 && holdsPrices(i)
		all[i].narrow()
	})
	for _, s := range all {
		for v := range s.counts {
			if s.proves(v) {
				votes[v] += 2
			} else if s.hints(v) {
				votes[v]++
			}
		}
	}
	codes := slices.DeleteFunc(slices.Sorted(maps.Keys(votes)), func(v float64) bool { return votes[v] < 2 })
	for i, s := range all {
		// Beside a code, another far one need not repeat: 98 for "don't know" may be rare beside 99.
		found := slices.Collect(maps.Keys(s.counts))
		if !slices.ContainsFunc(found, func(v float64) bool { return votes[v] >= 2 }) {
			found = nil
		}
		found = slices.DeleteFunc(found, func(v float64) bool { return !s.isFar(v, farGap) })
		for _, v := range slices.Compact(slices.Sorted(slices.Values(append(found, codes...)))) {
			if columns[i].Values != nil && s.admits(v) {
				columns[i].blank(v)
			}
		}
	}
}

func (d *Data) blank(value float64) {
	code := Code{Value: value}
	if value >= d.Min && value <= d.Max {
		for row, v := range d.Values {
			if v == value {
				d.Values[row], code.Rows = math.NaN(), append(code.Rows, int32(row))
			}
		}
		d.measure()
	}
	d.MissingCodes = append(d.MissingCodes, code)
}

// WithCodes returns a copy of the column in which the codes are numbers again.
func (d *Data) WithCodes() Data {
	written := *d
	written.Values, written.MissingCodes = slices.Clone(d.Values), nil
	for _, code := range d.MissingCodes {
		for _, row := range code.Rows {
			written.Values[row] = code.Value
		}
	}
	written.measure()
	return written
}
