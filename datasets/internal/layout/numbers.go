package layout

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// numberCells returns the places and the values of a line's numbers.
func (l *line) numberCells() (columns []int, values []float64) {
	for i, form := range l.forms {
		if form.IsNumber() {
			columns, values = append(columns, i), append(values, l.values[i])
		}
	}
	return columns, values
}

// numbersColumns reports whether a line only numbers the columns, as 1,2,3 and (1),(2),(3) do. The count may skip the
// columns of labels, or include them.
func (l *line) numbersColumns() bool {
	columns, values := l.numberCells()
	step, even := evenStep(values)
	first := math.Abs(values[0])
	return even && step*values[len(values)-1] > 0 && math.Abs(step) == 1 && (first <= 1 || first == float64(columns[0]+1)) &&
		seldom([]line{*l}, columns, isFraction)
}

// isBracketed reports whether a line has numbers such as (1),(2),(3), or the -1,-2,-3 that a spreadsheet makes of
// them.
func (l *line) isBracketed() bool {
	return slices.ContainsFunc(l.Cells, func(text []byte) bool {
		return isNumber(text) && (bytes.HasPrefix(text, []byte("(")) || text[0] == '-' && l.numbers > 2)
	})
}

// liesFarFrom reports whether each of a line's numbers is outside its column's range, by over ten times that range.
func (l *line) liesFarFrom(below []line) bool { return l.outsideIn(below, 10) == l.numbers }

// outsideIn counts the columns in which a line's number is outside the range of those below, by over so many ranges.
func (l *line) outsideIn(below []line, ranges float64) (count int) {
	for i, form := range l.forms {
		count += oneIf(form.IsNumber() && gapTo(l.values[i], below, i) > ranges)
	}
	return count
}

func areYears(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !isYear(v, 0) || v != math.Trunc(v) })
}

func rises(values []float64) bool { return slices.IsSorted(values) && allDiffer(values) }

func allDiffer[T cmp.Ordered](values []T) bool {
	return len(slices.Compact(slices.Sorted(slices.Values(values)))) == len(values)
}

// gapTo returns how far a value is outside a column's range, in lengths of that range.
func gapTo(value float64, lines []line, column int) float64 {
	low, high, count := math.Inf(1), math.Inf(-1), 0
	for _, l := range lines {
		if column < len(l.Cells) && l.forms[column].IsNumber() {
			low, high, count = min(low, l.values[column]), max(high, l.values[column]), count+1
		}
	}
	gap := max(value-high, low-value)
	if count < 3 || gap <= 0 {
		return 0
	}
	return gap / (high - low)
}

func evenStep(values []float64) (step float64, even bool) {
	for i := 1; i < len(values); i++ {
		step = values[1] - values[0]
		if values[i]-values[i-1] != step {
			return 0, false
		}
	}
	return step, step != 0
}

func isYear(v float64, _ cell.Form) bool { return v >= 1800 && v <= 2100 }

func isInteger(_ float64, form cell.Form) bool {
	return form == cell.ShortInteger || form == cell.LongInteger
}

func isFraction(v float64, form cell.Form) bool { return !isInteger(v, form) }

// seldom reports whether like is true of at most a third of the numbers in the given columns.
func seldom(lines []line, columns []int, like func(float64, cell.Form) bool) bool {
	var all, alike int
	for _, l := range lines {
		for _, i := range columns {
			if i < len(l.Cells) && l.forms[i].IsNumber() {
				all, alike = all+1, alike+oneIf(like(l.values[i], l.forms[i]))
			}
		}
	}
	return all > 0 && 3*alike <= all
}
