package layout

import (
	"bytes"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Evidence says how much like a table some rows are.
type Evidence struct {
	Width     int
	Header    HeaderFit
	Regular   float64 // the share of rows that have Width cells
	Numbers   float64 // the share of cells that are numbers
	Fragments float64 // the share that are pieces of several numbers, such as 5;2
}

// Weigh judges one way of splitting the head of a file.
func Weigh(rows []record.Row, spacing record.Spacing) Evidence {
	h := readHead(rows, spacing, true)
	e := Evidence{Width: h.width, Header: h.fit, Regular: 1}
	var lines, regular, cells, numbers, fragments float64
	for i, l := range h.lines {
		pieces, measures := l.digitsInWords()
		// Titles do not count, but a wrong split must not pass its failures off as titles.
		if i < h.data && pieces == 0 && (h.header < 0 || i <= h.header) {
			continue
		}
		if lines++; len(l.Cells) == h.width {
			regular++
		}
		cells += float64(l.numbers + l.words)
		numbers += float64(l.numbers + measures)
		fragments += float64(pieces)
	}
	if cells > 0 {
		e.Regular, e.Numbers, e.Fragments = regular/lines, numbers/cells, fragments/cells
	}
	return e
}

// digitsInWords counts the words that are pieces of several numbers, and those that are a number and a unit.
func (l *line) digitsInWords() (pieces, measures int) {
	for i, text := range l.Cells {
		switch {
		case l.forms[i] != cell.Word:
		case bytes.ContainsAny(text, ",;|\t ") && len(bytes.Trim(text, "0123456789+-.,;|\t ")) == 0:
			pieces++
		case cell.UnitOf(text) != "":
			measures++
		}
	}
	return pieces, measures
}
