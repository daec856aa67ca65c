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

// describeColumns settles the columns' names, how their cells are written, and by which of them a row is known for a
// summary: at most so many columns of numbers.
func (l *Layout) describeColumns(written []string, rows []record.Row, mostJudged int) {
	names, renamed := record.UniqueNames(written)
	if len(renamed) > 0 {
		l.note(note.Note{Kind: note.Header, Columns: renamed},
			"Column names are repeated, so the later ones are called %s.", text.Several(text.QuoteAll(renamed)))
	}
	l.Names, l.Uses = names, make([]record.Use, len(names))
	var cells [][]byte
	for i := range names {
		at := l.from + i
		cells = cells[:0]
		for _, row := range rows {
			if at < len(row.Cells) {
				cells = append(cells, cell.Trim(row.Cells[at]))
			}
		}
		var words [][]byte
		numbers := len(rows)
		// A column of numbers alone is not parsed again.
		if l.declared || at >= len(l.head.columns) || l.head.columns[at].numbers < len(rows) {
			words, numbers = wordsIn(cells)
		}
		unit, flagged := sharedUnit(words, len(rows)), allowsFlags(words, numbers)
		if flagged && cell.IsFlagNotUnit(unit) {
			unit = ""
		}
		l.Units, l.Flagged = append(l.Units, unit), append(l.Flagged, flagged)
		l.PaddedWidths, l.Nominal = append(l.PaddedWidths, paddedWidth(cells)), append(l.Nominal, holdsAddresses(cells))
		if (numbers >= len(words) || unit != "") && (i > 0 || !l.Indexed) && len(l.judged) < mostJudged {
			l.judged = append(l.judged, i)
		}
	}
}

// wordsIn returns the words in a column, and the count of its numbers. Eurostat's ":" for a missing value counts as a
// number.
func wordsIn(cells [][]byte) (words [][]byte, numbers int) {
	for _, text := range cells {
		if form := cell.FormOf(text); form == cell.Word {
			words = append(words, text)
		} else if form.IsNumber() || bytes.Contains(text, []byte(":")) {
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
func paddedWidth(cells [][]byte) int {
	mayBePadded := func(text []byte) bool { return len(text) > 2 && (text[0] == '0' || text[0] == '+') }
	if !slices.ContainsFunc(cells, mayBePadded) {
		return 0
	}
	var numbers, marked, length, width int
	even := true
	for _, text := range cells {
		if !isNumber(text) {
			continue
		}
		digits, plus := bytes.CutPrefix(text, []byte("+"))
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
func holdsAddresses(cells [][]byte) (found bool) {
	for _, text := range cells {
		if address, err := netip.ParseAddr(string(text)); err == nil && address.Is4() {
			found = true
		} else if isNumber(text) {
			return false
		}
	}
	return found
}
