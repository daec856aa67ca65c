package layout

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// markNumericNames finds a header that holds numbers, and from then on counts them as words.
func (h *head) markNumericNames() {
	for i := range min(len(h.lines)-1, mostLinesAbove) {
		l := &h.lines[i]
		short := len(l.Cells) == h.width-1 && aloneQuoted(l, h.lines[i+1:], 1)
		if len(l.Cells) != h.width && !short || 2*l.filled < h.lines[i+1].filled || l.isKey() {
			continue
		}
		h.columns = h.count(i + 1)
		if l.numbers == 0 {
			if used, _ := span(h.columns); l.filled >= used-1 && l.filled > 1 || used == 1 {
				return // a header of words
			}
			continue
		}
		if below := h.lines[i+1:]; short || aloneQuoted(l, below, 0) || h.namesDespiteNumbers(l, below) || h.headsColumns(l, below) {
			for j, form := range l.forms {
				if form.IsNumber() {
					l.forms[j] = cell.Word
				}
			}
			l.words, l.numbers, l.numericNames = l.words+l.numbers, 0, true
		}
		return
	}
}

// namesDespiteNumbers knows lines such as "x,y,2020", "country,2019,2020", pandas' "0,1,2" and a spectrum's "400,410,420".
func (h *head) namesDespiteNumbers(l *line, below []line) bool {
	if h.wordsOverNumbers(l, 0) >= l.numbers {
		return true
	}
	var columns []int
	var values []float64
	for i, text := range l.Cells {
		value, form, _ := cell.Parse(text)
		if !form.IsNumber() {
			continue
		}
		if form != cell.ShortInteger && form != cell.LongInteger {
			return false
		}
		columns, values = append(columns, i), append(values, value)
	}
	step, even := evenStep(values)
	isYear := func(v float64, _ cell.Form) bool { return v >= 1800 && v <= 2100 }
	isInteger := func(_ float64, form cell.Form) bool { return form == cell.ShortInteger || form == cell.LongInteger }
	switch {
	case values[0] == 0 && len(l.Cells[0]) == 0 && h.columns[0].numeric() && (step == 1 || len(values) == 1 && string(below[0].Cells[0]) == "0"):
		return true // pandas' names above its index
	case len(values) < 2:
		return isYear(values[0], 0) && l.words > 0 && h.wordsOverNumbers(l, 0) > 0
	case isYear(slices.Min(values), 0) && isYear(slices.Max(values), 0) && (even || slices.IsSorted(values)):
		return seldom(below, columns, isYear)
	case !even || step <= 0:
		return len(values) > 3 && rises(values) && seldom(below, columns, isInteger)
	}
	counted := values[0] == 0 && step == 1 && len(below) >= 5
	labelled := h.wordsOverNumbers(l, 0) > 0 || l.words > 0 && values[0] >= 100
	return (len(values) > 3 || counted || labelled) && seldom(below, columns, isInteger)
}

// aloneQuoted reports whether a line's numbers are quoted without need, or stored as text, while those below them are not.
func aloneQuoted(l *line, below []line, shift int) bool {
	plainBelow := false
	for i, form := range l.forms {
		if !form.IsNumber() {
			continue
		}
		if l.Quoted.Lacks(i) || bytes.ContainsAny(l.Cells[i], ", ") {
			return false
		}
		for _, row := range below {
			if at := i + shift; at < len(row.Cells) && row.forms[at].IsNumber() {
				if row.Quoted.Has(at) {
					return false
				}
				plainBelow = plainBelow || row.Quoted.Lacks(at)
			}
		}
	}
	return plainBelow
}

// cornerWords name a column of row labels.
var cornerWords = strings.Fields(`id name names sample samples gene probe protein country region state city subject patient participant
	student customer product item label index key row case site station compound`)

// headsColumns knows a line of different numbers for a header by its first cell, or by how far they lie from the rest.
func (h *head) headsColumns(l *line, below []line) bool {
	var columns []int
	var values []float64
	for i, text := range l.Cells {
		if value, form, _ := cell.Parse(text); form.IsNumber() {
			columns, values = append(columns, i), append(values, value)
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(values)))) < len(values) {
		return false
	}
	corner, first := l.Cells[0], h.columns[0]
	allNumbers := first.numeric() && first.words == 0
	switch {
	case l.forms[0] == cell.Word && !cell.StandsForNumber(corner) && !h.recurs(corner, 0, below) && (allNumbers || isCornerWord(corner)):
		return true
	case len(corner) == 0 && l.filled == h.width-1 && allNumbers && countsRows(below):
		return true
	case len(values) < 3 || !rises(values):
		return false
	case len(corner) == 0 && first.words == len(below):
		return true
	}
	for j, i := range columns {
		if !liesFarFrom(values[j], below, i) {
			return false
		}
	}
	return true
}

// isCornerWord also knows "Sample ID" and "gene_name", but not "Sample 1".
func isCornerWord(text []byte) bool {
	words := strings.FieldsFunc(strings.ToLower(string(text)), func(r rune) bool { return strings.ContainsRune(" _.", r) })
	return len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool {
		return !slices.Contains(cornerWords, word) && !slices.Contains(cornerWords, strings.TrimSuffix(word, "id"))
	})
}

// countsRows reports whether the first column is an index from 0 or 1.
func countsRows(lines []line) bool {
	from := 0
	if string(lines[0].Cells[0]) == "1" {
		from = 1
	}
	for i, l := range lines {
		if string(l.Cells[0]) != strconv.Itoa(from+i) {
			return false
		}
	}
	return len(lines) > 1+from
}

func rises(values []float64) bool {
	for i := 1; i < len(values); i++ {
		if values[i] <= values[i-1] {
			return false
		}
	}
	return true
}

// liesFarFrom reports whether a value is outside a column's range by ten times its length.
func liesFarFrom(value float64, lines []line, column int) bool {
	low, high, count := math.Inf(1), math.Inf(-1), 0
	for _, l := range lines {
		if column < len(l.Cells) && l.forms[column].IsNumber() {
			v, _, _ := cell.Parse(l.Cells[column])
			low, high, count = min(low, v), max(high, v), count+1
		}
	}
	return count > 2 && max(value-high, low-value) > 10*(high-low)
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

// seldom reports whether at most a third of the numbers in the given columns are like that.
func seldom(lines []line, columns []int, like func(float64, cell.Form) bool) bool {
	var all, alike int
	for _, l := range lines {
		for _, i := range columns {
			if i < len(l.Cells) && l.forms[i].IsNumber() {
				value, form, _ := cell.Parse(l.Cells[i])
				all++
				if like(value, form) {
					alike++
				}
			}
		}
	}
	return all > 0 && 3*alike <= all
}
