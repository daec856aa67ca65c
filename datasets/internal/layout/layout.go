// Package layout finds the table in a file: the header among titles and comments,
// and the rows among blank lines, remarks and totals.
package layout

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
)

// Layout says where the table is. It does not change once it is found.
type Layout struct {
	record.Schema
	Notes note.List

	syntax      record.Syntax
	spacing     record.Spacing
	declared    bool     // every row is data
	firstLine   int      // of the data
	from, to    int      // the table's cells in a row; the others are empty margins
	width       int      // of a row with its margins
	header      [][]byte // as written, to know it when it is repeated
	numeric     []bool   // per cell of a row, judged from the head
	witness     int      // the first such cell after a row's first, or 0
	head        *head    // nil if the columns are declared
	keepsTotals bool
	transposes  bool      // a row of words is one more variable, and no header
	judged      []int     // the columns of numbers by which a row is known for a summary
	mark        cell.Mark // by which they are added up before the file has settled it
}

// Find looks at the head of the source, without consuming it.
func Find(source *record.Source, o record.Options) (*Layout, error) {
	chunk, err := source.Head()
	if err != nil {
		return nil, err
	}
	// If some rows can be read, a fault below them is reported when its turn comes.
	rows, failure := record.FirstRows(source.Syntax, chunk, HeadRows)
	l := &Layout{syntax: source.Syntax, spacing: source.Spacing, mark: cmp.Or(o.Decimal, cell.PointMark)}
	l.keepsTotals, l.transposes = o.KeepsTotals, o.Transpose
	header, mostJudged := o.Header, mostSummed
	switch {
	case o.KeepsTotals, source.Names != nil && source.Spacing != record.Positional:
		mostJudged = 0
	case chunk.Last:
		mostJudged = record.MaxColumns
	}
	if source.Names != nil {
		l.declared, l.to, l.width = true, len(source.Names), len(source.Names)
		if l.width > record.MaxColumns && !source.Unlimited {
			return nil, record.ErrTooWide
		}
		l.describeColumns(source.Names, rows, mostJudged)
		if source.Nominal != nil {
			l.Nominal = source.Nominal
		}
		return l, nil
	}
	var counts []record.Row
	var uses []record.Use
	if header == record.HeaderAuto {
		if counts, rows, err = cutCounts(rows, source.Syntax, chunk); err != nil {
			return nil, err
		}
	}
	if header != record.HeaderNo {
		uses, rows = cutDeclarations(rows)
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
	if o.Transpose && h.header >= 0 {
		h.data = h.header + 1
	} else if !h.joinLevels() {
		if err := h.joinSecondHeaders(); err != nil {
			return nil, err
		}
	}
	names := l.setBounds(h)
	l.explain(h, header)
	rows = slices.DeleteFunc(rows, func(row record.Row) bool { return row.Line < l.firstLine })
	if len(names) > record.MaxColumns {
		return nil, record.ErrTooWide
	}
	l.describeColumns(names, rows, mostJudged)
	l.noteHidden(source.Hidden)
	for _, row := range counts {
		l.note(note.Note{Kind: note.Skipped, Count: 1, Line: row.Line},
			"Skipped line %d, %s, which counts the rows or columns (--header no reads it as data).", row.Line, excerpt(row.Cells))
	}
	if uses != nil {
		copy(l.Uses, uses[min(l.from, len(uses)):])
		l.note(note.Note{Kind: note.Header},
			"Took the columns' types and roles from the lines below the header, as Orange writes them.")
	}
	return l, nil
}

// override applies --header to what was detected, and refuses names that cannot be matched to the columns.
func (h *head) override(header record.Header) error {
	switch {
	case header == record.HeaderNo:
		if h.header >= 0 && !h.lines[h.header].commented {
			h.data = h.header
		}
		h.header, h.fit = -1, NoHeader
	case h.header >= 0:
	case h.lacksNames():
		above := h.lines[h.data-1]
		return fmt.Errorf("line %d has %d names, but the rows below it have %d cells: check --delimiter and that numbers with commas are quoted, or skip it with --header no",
			above.Line, len(above.Cells), h.width)
	case header == record.HeaderYes:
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
	l.numeric, l.head = make([]bool, l.width), h
	for i, name := range l.header {
		names[i] = string(name)
	}
	copy(names, h.joinedNames)
	for i := range names {
		filled := i < h.width && h.columns[i].filled > 0
		l.numeric[i] = filled && h.columns[i].numeric()
		if filled || names[i] != "" {
			l.to = i + 1
		} else if l.to == 0 {
			l.from = i + 1
		}
	}
	if l.to == 0 {
		l.from, l.to = 0, l.width
	}
	l.witness = slices.Index(l.numeric[1:], true) + 1
	l.Headless = h.header < 0
	l.Indexed = l.to-l.from > 1 && (!l.Headless && names[l.from] == "" || h.namedIndex || l.Headless && h.numbersPoints())
	return names[l.from:l.to]
}

// firstRow returns the index of the first line of data, which may have lost its numbers.
func (h *head) firstRow() int {
	top := h.data
	for ; top > h.header+1; top-- {
		above := &h.lines[top-1]
		if above.inHeader {
			break
		}
		if h.header < 0 && (above.numbers > 0 || len(above.Cells) != h.width || h.fitOf(above) != NoHeader) {
			break
		}
		if isUnits(above) && (above.words > 0 || h.header >= 0) || h.wordsOverNumbers(above, 0) > 1 && !h.isRow(above) && !h.isLabelledLikeRows(above) {
			break
		}
	}
	return top
}
