package layout

import (
	"bytes"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// HeadRows is how many rows are looked at to find the table.
const HeadRows = 200

// A line is a row of the head, with its cells trimmed and classified.
type line struct {
	record.Row
	forms                  []cell.Form
	values                 []float64
	filled, numbers, words int
	extent                 int  // its length without the empty cells at the end
	afterGap               bool // a blank line or a comment is above it
	numericNames           bool // it was judged a header though it holds numbers
	spaced                 bool // a space follows a delimiter, as in prose
	commented              bool // it is a header that was found in a comment
	inHeader               bool // it is a further line of the header
}

func newLine(row record.Row) line {
	l := line{Row: row, forms: make([]cell.Form, len(row.Cells)), values: make([]float64, len(row.Cells))}
	l.Cells = make([][]byte, len(row.Cells))
	for i, text := range row.Cells {
		l.Cells[i] = cell.Trim(text)
		l.values[i], l.forms[i], _ = cell.Parse(text)
		l.spaced = l.spaced || i > 0 && len(text) > 1 && text[0] == ' '
		if len(l.Cells[i]) > 0 {
			l.filled, l.extent = l.filled+1, i+1
		}
		if l.forms[i].IsNumber() {
			l.numbers++
		} else if l.forms[i] == cell.Word {
			l.words++
		}
	}
	return l
}

// first returns the index of the first filled cell.
func (l *line) first() int { return max(slices.IndexFunc(l.Cells, isFilled), 0) }

// names returns the cells as strings, cut or padded to the given count.
func (l *line) names(count int) []string {
	names := make([]string, count)
	for i, text := range l.Cells[:min(len(l.Cells), count)] {
		names[i] = string(text)
	}
	return names
}

func (l *line) isKey() bool {
	text := l.Cells[l.first()]
	return len(text) > 1 && text[len(text)-1] == ':'
}

// head is the first rows of a file, and where the table is in them.
type head struct {
	spacing  record.Spacing
	told     record.Header
	lines    []line // neither blank nor comments
	comments []line
	preamble []line // keyword lines at the top
	width    int    // the usual number of cells
	data     int    // index of the first line with numbers, below any details
	header   int    // index of the line of names, or -1
	fit      HeaderFit
	columns  []columnCount // of the lines from data on

	joinedNames []string // of a header of several lines
	namedIndex  bool     // the header's last line names the index, as pandas writes it
}

type columnCount struct {
	filled, numbers, words int
	low, high              float64 // of the numbers
}

// outside returns how far a value is outside the column's range.
func (c columnCount) outside(value float64) float64 { return max(value-c.high, c.low-value, 0) }

func (c columnCount) numeric() bool { return c.numbers > 0 && c.numbers >= c.words }

func readHead(rows []record.Row, spacing record.Spacing, told record.Header) *head {
	h := &head{spacing: spacing, told: told, header: -1}
	if spacing == record.Positional {
		padToLongest(rows)
	}
	previous := 0
	for i, row := range rows {
		l := newLine(row)
		l.afterGap = row.Line > previous+1
		switch {
		case l.filled == 0:
			continue
		case isRule(l.Cells), bytes.HasPrefix(l.Cells[0], []byte(fence)):
		case isComment(l.Cells[0]) && !h.mayBeRow(&l, rows[i+1:]) || startsWithHash(l.Cells[0]) && l.numbers == 0:
			h.comments = append(h.comments, l)
			continue
		default:
			h.lines = append(h.lines, l)
		}
		previous = row.Line
	}
	if len(h.lines) == 0 {
		return h
	}
	h.cutKeywords()
	h.width = usualWidth(h.lines)
	if told != record.HeaderNo {
		h.markNumericNames()
	}
	h.data = h.dataStart()
	h.columns = h.count(h.data)
	h.findHeader()
	return h
}

// mayBeRow reports whether a line that opens like a comment has numbers and the width of the line above, or is the
// first of such rows.
func (h *head) mayBeRow(l *line, below []record.Row) bool {
	if l.numbers == 0 || !mayBeName(&l.Row) {
		return false
	}
	if n := len(h.lines); n > 0 && len(h.lines[n-1].Cells) == len(l.Cells) {
		return true
	}
	alike := func(a, b cell.Form) bool { return a.IsNumber() == b.IsNumber() }
	return len(below) > 0 && slices.EqualFunc(l.forms, newLine(below[0]).forms, alike)
}

func padToLongest(rows []record.Row) {
	longest := 0
	for _, row := range rows {
		longest = max(longest, len(row.Cells))
	}
	for i := range rows {
		rows[i].Cells = append(rows[i].Cells, make([][]byte, longest-len(rows[i].Cells))...)
	}
}

// usualWidth returns the table's likely number of cells in a row. Each line votes for its own, and a line with more
// numbers has more votes, so that titles lose.
func usualWidth(lines []line) (width int) {
	votes := map[int]int{}
	for _, l := range lines {
		votes[len(l.Cells)] += 2 + 3*l.numbers
	}
	for _, l := range lines {
		if votes[len(l.Cells)] > votes[width] {
			width = len(l.Cells)
		}
	}
	return width
}

// count counts the forms in each column from the given line down.
func (h *head) count(from int) []columnCount {
	columns, width := make([]columnCount, h.width), h.width
	for _, l := range h.lines[from:] {
		if len(l.Cells) > width || len(l.Cells) < width && l.numbers == 0 {
			continue
		}
		for i, form := range l.forms {
			c, v := &columns[i], l.values[i]
			c.filled, c.words = c.filled+oneIf(len(l.Cells[i]) > 0), c.words+oneIf(form == cell.Word)
			c.numbers += oneIf(form.IsNumber())
			// The last cell of a short row may belong to another column.
			if form.IsNumber() && c.numbers == 1 {
				c.low, c.high = v, v
			} else if form.IsNumber() && len(l.Cells) == width {
				c.low, c.high = min(c.low, v), max(c.high, v)
			}
		}
	}
	return columns
}

// span returns how many columns the data fills, and the end of the last of them.
func span(columns []columnCount) (used, extent int) {
	for i, c := range columns {
		if c.filled > 0 {
			used, extent = used+1, i+1
		}
	}
	return used, extent
}

func (h *head) nextWithNumbers(from int) int {
	for i := from; i < len(h.lines); i++ {
		if h.lines[i].numbers > 0 {
			return i
		}
	}
	return -1
}

const mostLinesAbove = 40

// dataStart finds the first line with numbers, passing over details such as
// "Rows: 150" if a line of names follows them.
func (h *head) dataStart() int {
	start := h.nextWithNumbers(0)
	for start >= 0 && start < mostLinesAbove && h.isTitle(start) {
		start = h.nextWithNumbers(start + 1)
	}
	if start < 0 {
		for i, l := range h.lines {
			if len(l.Cells) == h.width && 2*l.filled >= h.width {
				return i + 1
			}
		}
		return 1
	}
	for i := start + 1; i < min(len(h.lines), mostLinesAbove); i++ {
		names := &h.lines[i]
		if names.numbers > 0 || names.words == 0 || len(names.Cells) < h.width-1 {
			continue
		}
		below := h.nextWithNumbers(i)
		if below < 0 || 2*names.filled < h.lines[below].filled {
			continue
		}
		for j := start; j < i; j++ {
			if h.lines[j].numbers > 0 && !h.isDetail(&h.lines[j], names, &h.lines[below]) {
				return start
			}
		}
		start = below
	}
	return start
}

// isTitle reports whether a line near the top, such as "Sales in 2024", has a number but not the shape of a row.
func (h *head) isTitle(i int) bool {
	l := &h.lines[i]
	return len(l.Cells) != h.width && l.forms[l.first()] == cell.Word && l.words > l.numbers &&
		(i == 0 || h.lines[i-1].numbers > 0 || len(h.lines[i-1].Cells) < h.width-1) && h.nextWithNumbers(i+1) >= 0
}

// isDetail reports whether l, a line with a number above the names, is a detail such as "Rows: 150" and not a row like
// row.
func (h *head) isDetail(l, names, row *line) bool {
	first := l.first()
	if l.forms[first] != cell.Word {
		return l.filled == 1 && names.filled > 1 || l.filled == l.extent && l.extent < min(names.filled, row.filled) ||
			len(l.Cells) != h.width && h.spacing == record.Aligned
	}
	return l.isKey() || len(l.Cells) != h.width || l.extent < min(names.extent, row.extent) ||
		first < len(row.forms) && row.forms[first].IsNumber()
}
