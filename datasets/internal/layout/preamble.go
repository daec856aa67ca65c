package layout

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

var (
	keywordLine = text.Pattern(`^\pL[\pL_ ]{0,40}[:=]`)  // DIMENSION : 12
	sectionLine = text.Pattern(`^[A-Z]+(_[A-Z]+)+ ?:?$`) // NODE_COORD_SECTION
)

// cutKeywords sets aside two or more keyword lines at the top, as TSPLIB has them, if rows of numbers follow.
func (h *head) cutKeywords() {
	end := slices.IndexFunc(h.lines, func(l line) bool {
		text := bytes.Join(l.Cells[:l.extent], []byte(" "))
		return l.filled > 1 && h.spacing != record.Aligned || !keywordLine().Match(text) && !sectionLine().Match(text)
	})
	for i, l := range h.lines[:min(len(h.lines), mostLinesAbove)] {
		if l.forms[0] != cell.Word {
			break
		}
		if l.filled == 1 && bytes.HasSuffix(l.Cells[0], []byte("_SECTION")) {
			end = max(end, i+1) // the keywords above it need no colon
		}
	}
	if end > 1 && h.nextWithNumbers(end) >= 0 && h.nextWithNumbers(end) < len(h.lines)-1 {
		h.preamble, h.lines = h.lines[:end], h.lines[end:]
	}
}

// numbersPoints reports whether keyword lines stand above points that are numbered, or the points are a
// series as pandas prints it.
func (h *head) numbersPoints() bool {
	if last := &h.lines[len(h.lines)-1]; bytes.Contains(last.text(len(last.Cells)), []byte("dtype: ")) {
		return true
	}
	rows := h.lines[h.data:]
	if end := slices.IndexFunc(rows, func(l line) bool { return len(l.Cells) != h.width }); end >= 0 {
		rows = rows[:end]
	}
	return len(h.preamble) > 0 && h.width > 2 && len(rows) > 0 && countsRows(rows)
}

// cutCounts takes off one or two first lines that give the number of rows, and perhaps of columns. It refuses
// such a line if it could as well be a row.
func cutCounts(rows []record.Row, syntax record.Syntax, head record.Chunk) (counts, rest []record.Row, err error) {
	const fewestRows = 3
	all := rows
	for len(rows) > 0 && isComment(rows[0].Cells[0]) {
		rows = rows[1:]
	}
	if len(rows) <= fewestRows {
		return nil, all, nil
	}
	top, taken := newLine(rows[0]), 1
	if second := newLine(rows[1]); top.filled == 1 && second.filled == 1 && newLine(rows[2]).filled > 1 && second.numbers == 1 {
		top, taken = newLine(record.Row{Cells: [][]byte{top.Cells[top.first()], second.Cells[second.first()]}}), 2
	}
	var values []int
	for i, text := range top.Cells {
		if value, err := strconv.Atoi(string(text)); err == nil && i == len(values) {
			values = append(values, value)
		}
	}
	// Words may follow two counts: scikit-learn names the classes there.
	if len(values) == 0 || len(values) > 3 || len(values) != top.numbers || top.words > 0 && len(values) != 2 {
		return nil, all, nil
	}
	var below []line
	for _, row := range rows[taken:] {
		if l := newLine(row); l.numbers > 0 {
			below = append(below, l)
		}
	}
	if len(below) < fewestRows {
		return nil, all, nil
	}
	if len(values) == 3 && head.Last && listsCells(values, below) && rowsFrom(below[0].Line, syntax, head) == values[2] {
		return nil, nil, note.Errorf("the file reads as a sparse matrix, with a line for each cell as in Matrix Market: "+
			"write the whole table as CSV, or give %s no if every line is a row", note.Flag("header"))
	}
	apart := taken == 2 || standsApart(&top, below, head.Last && len(values) > 1)
	doubtful := len(values) > 1 && (len(below) >= 5 && top.outsideIn(below, 0) > 0 || len(below) >= 10 && head.Last)
	switch {
	case !apart && !doubtful, !countsTable(values, usualWidth(below), rowsFrom(below[0].Line, syntax, head), head.Last):
		return nil, all, nil
	case !apart:
		return nil, nil, note.Errorf("line %d, %s, could be a row, or count the rows and columns: "+
			"%s %[1]d passes over it, and %[4]s no reads it as a row",
			rows[0].Line, excerpt(top.Cells), note.Flag("skip"), note.Flag("header"))
	}
	return rows[:taken], slices.Concat(all[:len(all)-len(rows)], rows[taken:]), nil
}

// listsCells reports whether each line begins with the place of a different cell in a matrix of the given size.
func listsCells(size []int, lines []line) bool {
	seen := map[[2]float64]bool{}
	for _, l := range lines {
		if l.numbers != 3 || l.values[0] > float64(size[0]) || l.values[1] > float64(size[1]) ||
			isFraction(0, l.forms[0]) || isFraction(0, l.forms[1]) {
			return false
		}
		seen[[2]float64(l.values)] = true
	}
	return len(seen) == len(lines) && len(lines) >= 5
}

// countsTable reports whether the values are the table's number of rows, or those of its rows and columns in either
// order. The columns may be counted without a label. Unless allRows were seen, any larger count of rows is accepted.
func countsTable(values []int, width, rows int, allRows bool) bool {
	isRows := func(v int) bool { return v == rows || !allRows && v > rows }
	isWidth := func(v int) bool { return v == width || v == width-1 && v > 1 }
	if len(values) == 1 {
		return isRows(values[0]) && (width > 1 || allRows && rows >= 10)
	}
	return isRows(values[0]) && isWidth(values[1]) || isWidth(values[0]) && isRows(values[1])
}

// standsApart reports whether a line of integers is unlike the rows below: in its length, in lying outside their
// range, or in being whole among fractions. If its counts are checkable, less is enough.
func standsApart(l *line, below []line, checkable bool) bool {
	if l.filled != below[0].filled || l.words > below[0].words {
		return true
	}
	columns, _ := l.numberCells()
	return len(below) >= 10 && l.outsideIn(below, float64(oneIf(!checkable))) > 0 ||
		len(below) >= 5 && seldom(below, columns, isInteger) && (checkable || l.outsideIn(below, 0) > 0)
}

// rowsFrom counts the rows of the head that have a number, from the given line on.
func rowsFrom(line int, syntax record.Syntax, head record.Chunk) (count int) {
	_ = syntax.Split(head, func(row *record.Row) error { // a fault is reported when the rows are read
		count += oneIf(row.Line >= line && slices.ContainsFunc(row.Cells, isNumber))
		return nil
	})
	return count
}

// The words of an Orange file's second and third lines.
var (
	numericTypes = []string{"c", "continuous"}
	otherTypes   = []string{"d", "discrete", "s", "string", "text", "t", "time"}
	roleWords    = []string{"class", "c", "meta", "m", "ignore", "i", "weight", "w"}
)

// cutDeclarations takes off the types and the roles that an Orange file has below its names. The roles may be blank.
func cutDeclarations(rows []record.Row) (uses []record.Use, rest []record.Row) {
	if len(rows) < 4 || rows[1].Line != rows[0].Line+1 || len(rows[1].Cells) > len(rows[0].Cells) {
		return nil, rows
	}
	uses, known := make([]record.Use, len(rows[0].Cells)), 0
	for i, text := range rows[1].Cells {
		word := string(cell.Trim(text))
		switch {
		case slices.Contains(numericTypes, word):
			known++
		case slices.Contains(otherTypes, word):
			uses[i], known = record.Other, known+1
		case strings.Contains(word, " "): // the values of a category
			uses[i] = record.Other
		case word != "":
			return nil, rows
		}
	}
	taken := 2
	if rows[2].Line == rows[1].Line+1 {
		taken = 3
	}
	if known == 0 || taken == 3 && !applyRoles(uses, rows[2].Cells) || newLine(rows[taken]).numbers == 0 {
		return nil, rows
	}
	return uses, slices.Concat(rows[:1], rows[taken:])
}

// applyRoles reports whether the cells are roles.
func applyRoles(uses []record.Use, cells [][]byte) bool {
	for i, text := range cells {
		for _, word := range strings.Fields(string(text)) {
			switch role := slices.Index(roleWords, word); {
			case strings.Contains(word, "="): // an attribute of the column
			case role < 0 || i >= len(uses):
				return false
			case word[0] == 'c':
				uses[i] = record.Target
			default:
				uses[i] = record.Other
			}
		}
	}
	return true
}
