// Package layout finds the table in a file: the header among titles and comments,
// and the rows among blank lines, remarks and totals.
package layout

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Header is what the user has said about the header.
type Header int

// The values of Header.
const (
	Detect Header = iota
	Present
	Absent
)

// Layout says where the table is. It does not change once it is found.
type Layout struct {
	Names    []string
	Units    []string // per column, the unit that follows its numbers, or ""
	Coded    []bool   // per column, whether its digits are written as a code's are
	Nominal  []bool   // per column, whether it is text though it may look like numbers
	Headless bool     // the names are made up
	Indexed  bool     // the header leaves the first column unnamed
	Notes    []string

	syntax    record.Syntax
	spacing   record.Spacing
	declared  bool     // every row is data
	firstLine int      // of the data
	from, to  int      // the table's cells in a row; the others are empty margins
	width     int      // of a row with its margins
	header    [][]byte // as written, to know it when it is repeated
	numeric   []bool   // per cell of a row, judged from the head
}

// Find looks at the head of the source, without consuming it.
func Find(source *record.Source, header Header) (*Layout, error) {
	chunk, err := source.Head()
	if err != nil {
		return nil, err
	}
	// If some rows can be read, a fault below them is reported when its turn comes.
	rows, failure := record.FirstRows(source.Syntax, chunk, HeadRows)
	l := &Layout{syntax: source.Syntax, spacing: source.Spacing}
	if source.Names != nil {
		l.declared, l.to, l.width = true, len(source.Names), len(source.Names)
		err := l.name(source.Names, rows)
		if source.Nominal != nil {
			l.Nominal = source.Nominal
		}
		return l, err
	}
	h := readHead(rows, source.Spacing, header)
	if len(h.lines) == 0 {
		switch {
		case failure != nil:
			return nil, failure
		case !chunk.Last && source.Syntax.Cut(chunk.Data) < len(chunk.Data)-record.MaxLine:
			return nil, record.LineTooLong(chunk.Line)
		case len(h.comments) > 0:
			return nil, record.ErrNoRows
		}
		return nil, record.ErrEmpty
	}
	if err := h.override(header); err != nil {
		return nil, err
	}
	names := l.setBounds(h)
	l.explain(h, header)
	return l, l.name(names, slices.DeleteFunc(rows, func(row record.Row) bool { return row.Line < l.firstLine }))
}

// override overrides what was detected, and refuses names that cannot be matched to the columns.
func (h *head) override(header Header) error {
	switch {
	case header == Absent:
		if h.header >= 0 && !h.lines[h.header].commented {
			h.data = h.header
		}
		h.header, h.fit = -1, NoHeader
	case h.header >= 0:
	case h.lacksNames():
		above := h.lines[h.data-1]
		return fmt.Errorf("line %d has %d names, but the rows below it have %d cells: check --delimiter and that numbers with commas are quoted, or skip it with --header no",
			above.Line, len(above.Cells), h.width)
	case header == Present:
		if h.data == len(h.lines) || h.data > 0 && h.fit == NoHeader {
			h.data--
		}
		h.header, h.fit = h.data, ExactHeader
		h.data++
		h.columns = h.count(h.data)
	}
	return nil
}

// lacksNames reports whether the line directly above the data is split into names, but too few.
func (h *head) lacksNames() bool {
	if h.fit != MisfitHeader || h.spacing == record.Aligned {
		return false
	}
	above := &h.lines[h.data-1]
	return above.words > 1 && len(above.Cells) < h.width
}

// setBounds sets the table's edges, and returns its names as written.
func (l *Layout) setBounds(h *head) []string {
	top := h.firstRow()
	l.firstLine = h.lines[len(h.lines)-1].Line + 1
	if top < len(h.lines) {
		l.firstLine = h.lines[top].Line
	}
	if h.header >= 0 {
		l.header = h.lines[h.header].Cells
		if h.fit == ShortHeader {
			l.header = append([][]byte{nil}, l.header...)
		}
	}
	l.width = max(h.width, len(l.header))
	names := make([]string, l.width)
	l.numeric = make([]bool, l.width)
	l.from = -1
	for i := range names {
		if i < len(l.header) {
			names[i] = string(l.header[i])
		}
		filled := i < h.width && h.columns[i].filled > 0
		l.numeric[i] = filled && h.columns[i].numeric()
		if filled || names[i] != "" {
			l.to = i + 1
			if l.from < 0 {
				l.from = i
			}
		}
	}
	if l.from < 0 {
		l.from, l.to = 0, l.width
	}
	l.Headless = h.header < 0
	l.Indexed = !l.Headless && names[l.from] == "" && l.to-l.from > 1
	return names[l.from:l.to]
}

// firstRow returns the index of the first line of data, which may have lost its numbers.
func (h *head) firstRow() int {
	top := h.data
	for ; top > h.header+1; top-- {
		above := &h.lines[top-1]
		if h.header < 0 && (above.numbers > 0 || len(above.Cells) != h.width || h.fitOf(above) != NoHeader) {
			break
		}
		if isUnits(above) && (above.words > 0 || h.header >= 0) || h.wordsOverNumbers(above, 0) > 1 && !h.isRow(above) && !h.isLabelledLikeRows(above) {
			break
		}
	}
	return top
}

func (l *Layout) explain(h *head, header Header) {
	var titles, units []line
	for i, skipped := range slices.Concat(h.lines, h.comments) {
		switch {
		case skipped.Line >= l.firstLine, i == h.header:
		case h.header >= 0 && i > h.header && i < len(h.lines):
			units = append(units, skipped)
		default:
			titles = append(titles, skipped)
		}
	}
	if len(titles) > 0 {
		first := slices.MinFunc(titles, func(a, b line) int { return a.Line - b.Line })
		l.note("Skipped %s above the table, starting with %s.", prose.Count(len(titles), "line"), excerpt(first.Cells))
	}
	if len(units) > 0 {
		l.note("Skipped %s of units or other words below the header: line %d is %s.", prose.Count(len(units), "line"), units[0].Line, excerpt(units[0].Cells))
	}
	switch {
	case h.fit == ShortHeader:
		l.note("The header is one name short, as R writes it, so the first column is taken as row names.")
	case header != Detect:
	case h.header < 0:
		l.note("Found no header, so the columns are called V1, V2 and so on (use --header yes if line %d holds names).", l.firstLine)
	case h.lines[h.header].numericNames:
		l.note("Took line %d as the header, though it holds numbers (--header no reads it as data).", h.lines[h.header].Line)
	}
}

func (l *Layout) note(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}

// excerpt quotes the start of a row.
func excerpt(cells [][]byte) string {
	return prose.Quote(string(bytes.Join(cells[:min(len(cells), 20)], []byte(" "))))
}

// name settles the columns' names and units.
func (l *Layout) name(written []string, rows []record.Row) error {
	if len(written) > record.MaxColumns {
		return record.ErrTooWide
	}
	var renamed []string
	l.Names, renamed = record.UniqueNames(written)
	if len(renamed) > 0 {
		l.note("Column names are repeated, so the later ones are called %s.", prose.List(prose.QuoteAll(renamed)))
	}
	l.Units, l.Coded, l.Nominal = make([]string, len(written)), make([]bool, len(written)), make([]bool, len(written))
	for i := range l.Units {
		l.Units[i] = sharedUnit(rows, l.from+i)
		l.Coded[i], l.Nominal[i] = holdsCodes(rows, l.from+i), holdsAddresses(rows, l.from+i)
	}
	return nil
}

// sharedUnit returns the unit of a column's words, if nearly all have the same one and none has another.
func sharedUnit(rows []record.Row, column int) (shared string) {
	var with, without int
	for _, row := range rows {
		if column >= len(row.Cells) || cell.FormOf(row.Cells[column]) != cell.Word {
			continue
		}
		switch unit := cell.UnitOf(row.Cells[column]); {
		case unit == "":
			without++
		case shared != "" && unit != shared:
			return ""
		default:
			shared, with = unit, with+1
		}
	}
	// A few such cells among plain numbers are strays: 3 million is not 3.
	if with <= 2*without || 2*with <= len(rows) {
		return ""
	}
	return shared
}
