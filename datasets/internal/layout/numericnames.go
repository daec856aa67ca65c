package layout

import (
	"bytes"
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

// namesDespiteNumbers reports whether a line with numbers is a header, as "x,y,2020", "country,2019,2020", pandas'
// "0,1,2" and a spectrum's "400,410,420" are.
func (h *head) namesDespiteNumbers(l *line, below []line) bool {
	if h.wordsOverNumbers(l, 0) >= l.numbers {
		return true
	}
	columns, values := l.numberCells()
	if slices.ContainsFunc(columns, func(i int) bool { return isFraction(0, l.forms[i]) }) {
		return false
	}
	step, even := evenStep(values)
	switch {
	case len(values) > 1 && l.numbersColumns() && h.numbersOverText(l):
		return true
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
	if step == 1 && len(values) > 3 && l.forms[0] == cell.Word && len(below) >= 3 && !ranksLike(values, below, columns) {
		return true // a cross table's months or hours, above counts
	}
	return (len(values) > 3 || counted || labelled) && seldom(below, columns, isInteger)
}

// numbersOverText reports whether a line has a number above a column that holds only words.
func (h *head) numbersOverText(l *line) bool {
	columns, _ := l.numberCells()
	return slices.ContainsFunc(columns, func(i int) bool { return h.columns[i].numbers == 0 && h.columns[i].words > 1 })
}

// ranksLike reports whether a run such as 1,2,3,4 could be a row of data. It could if the rows below stay within its
// range, as ranks and ratings do, or if one of them is such a run too.
func ranksLike(run []float64, below []line, columns []int) bool {
	within := true
	for _, row := range below {
		at, values := row.numberCells()
		if !slices.Equal(at, columns) {
			continue
		}
		if step, even := evenStep(values); even && step == 1 {
			return true
		}
		within = within && slices.Max(values) <= run[len(run)-1]+1
	}
	return within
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

// headsColumns reports whether a line of different numbers is a header, judging by its first cell or by how far its
// numbers lie from those below.
func (h *head) headsColumns(l *line, below []line) bool {
	_, values := l.numberCells()
	if !allDiffer(values) {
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
	return l.liesFarFrom(below)
}

// isCornerWord reports whether a text names a column of row labels, as "Sample ID" and "gene_name" do and "Sample 1"
// does not.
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
