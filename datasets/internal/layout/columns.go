package layout

import (
	"bytes"
	"net/netip"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// describeColumns settles the columns' names, and how their cells are written.
func (l *Layout) describeColumns(written []string, rows []record.Row) error {
	if len(written) > record.MaxColumns {
		return record.ErrTooWide
	}
	names, renamed := record.UniqueNames(written)
	if len(renamed) > 0 {
		l.note(note.Note{Kind: note.Header, Columns: renamed},
			"Column names are repeated, so the later ones are called %s.", text.Several(text.QuoteAll(renamed)))
	}
	l.Names, l.Uses = names, make([]record.Use, len(names))
	for i := l.from; i < l.from+len(names); i++ {
		var words [][]byte
		numbers := len(rows)
		// A column of numbers alone is not parsed again.
		if l.declared || i >= len(l.head.columns) || l.head.columns[i].numbers < len(rows) {
			words, numbers = wordsIn(rows, i)
		}
		unit, flagged := sharedUnit(words, len(rows)), allowsFlags(words, numbers)
		if flagged && cell.IsFlagNotUnit(unit) {
			unit = ""
		}
		l.Units, l.Flagged = append(l.Units, unit), append(l.Flagged, flagged)
		l.PaddedWidths, l.Nominal = append(l.PaddedWidths, paddedWidth(rows, i)), append(l.Nominal, holdsAddresses(rows, i))
	}
	return nil
}

// wordsIn returns the words in a column, and the count of its numbers. Eurostat's ":" for a missing value counts as a
// number.
func wordsIn(rows []record.Row, column int) (words [][]byte, numbers int) {
	for _, row := range rows {
		if column >= len(row.Cells) {
			continue
		}
		switch text, form := row.Cells[column], cell.FormOf(row.Cells[column]); {
		case form == cell.Word:
			words = append(words, text)
		case form.IsNumber(), bytes.Contains(text, []byte(":")):
			numbers++
		}
	}
	return words, numbers
}

// allowsFlags reports whether a letter after a number can be a footnote mark in this column. It cannot if other
// numbers have units, as with 3 b beside 5 k, or if nearly all cells are an integer and a letter, as seat numbers are.
func allowsFlags(words [][]byte, numbers int) bool {
	flagged, fractions := 0, false
	for _, text := range words {
		if number, found := cell.CutFlag(text); found {
			flagged, fractions = flagged+1, fractions || bytes.ContainsAny(number, ".,")
		} else if cell.UnitOf(text) != "" {
			return false
		}
	}
	return fractions || 4*numbers >= flagged
}

// sharedUnit returns the unit of a column's words, if nearly all have the same one and none has another.
func sharedUnit(words [][]byte, rows int) (shared string) {
	var with, without int
	for _, text := range words {
		switch unit := cell.UnitOf(text); {
		case unit == "":
			without++
		case shared != "" && unit != shared:
			return ""
		default:
			shared, with = unit, with+1
		}
	}
	// A few such cells among plain numbers are strays: 3 million is not 3.
	if with <= 2*without || 2*with <= rows {
		return ""
	}
	return shared
}

// paddedWidth returns the width of integers that are padded with zeros, as 00123 is, or are
// telephone numbers such as +4930123456. It is 0 for other columns, and for a single 095.
func paddedWidth(rows []record.Row, column int) int {
	mayBePadded := func(row record.Row) bool {
		if column >= len(row.Cells) {
			return false
		}
		text := cell.Trim(row.Cells[column])
		return len(text) > 2 && (text[0] == '0' || text[0] == '+')
	}
	if !slices.ContainsFunc(rows, mayBePadded) {
		return 0
	}
	var numbers, marked, length, width int
	even := true
	for _, row := range rows {
		if column >= len(row.Cells) || !cell.FormOf(row.Cells[column]).IsNumber() {
			continue
		}
		digits, plus := bytes.CutPrefix(cell.Trim(row.Cells[column]), []byte("+"))
		if len(bytes.Trim(digits, "0123456789")) > 0 {
			return 0
		}
		if plus && len(digits) > 8 || !plus && len(digits) > 2 && digits[0] == '0' {
			marked, width = marked+1, max(width, len(digits))
		}
		even = even && (numbers == 0 || len(digits) == length)
		numbers, length = numbers+1, len(digits)
	}
	if !even && 2*marked <= numbers || marked == 1 && width < 5 {
		return 0
	}
	return width
}

// holdsAddresses reports whether a column holds IPv4 addresses, some of which would pass for numbers with thousands.
func holdsAddresses(rows []record.Row, column int) bool {
	found := false
	for _, row := range rows {
		if column >= len(row.Cells) {
			continue
		}
		text := cell.Trim(row.Cells[column])
		if address, err := netip.ParseAddr(string(text)); err == nil && address.Is4() {
			found = true
		} else if cell.FormOf(text).IsNumber() {
			return false
		}
	}
	return found
}
