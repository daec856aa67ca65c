package layout

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// footnotes finds the run of footnotes with which the rows end. They have no values, like a row whose values
// are all missing, so the run must begin with a line that is set apart, or is not written like the rows' labels.
type footnotes struct {
	layout *Layout
	from   int // the line on which the run begins, or 0

	previous int  // the line of the last row
	spaced   bool // the rows themselves have gaps between them
	labels   labels
}

// labels is what the rows' labels look like, by which a sentence can be told from one.
type labels struct {
	longest int
	phrases bool // some label ends in a lower-case word
}

func (l *labels) add(label []byte) {
	l.longest, l.phrases = max(l.longest, len(label)), l.phrases || endsLikePhrase(label)
}

// footnoteOpening matches "* estimate", "1) estimate", "(a) estimate" and "© the office".
var footnoteOpening = text.Pattern(`^([*†‡©¹²³]|[(\[]?(\d\d?|\pL)[)\]]( |$)|\d\d?[/.]? \pL+ )`)

// add takes the next row, and reports whether there is a gap above it.
func (f *footnotes) add(row *record.Row) (gap bool) {
	gap = f.previous > 0 && row.Line > f.previous+1
	first := slices.IndexFunc(row.Cells, isFilled)
	switch {
	case f.previous == 0 || first < 0 || f.hasValues(row, first):
		f.from, f.spaced = 0, gap
		if first >= 0 {
			f.labels.add(row.Cells[first])
		}
	case f.from == 0 && (gap && !f.spaced || f.isProse(row.Cells[first:])):
		f.from = row.Line
	}
	f.previous = row.Line
	return gap
}

// hasValues reports whether a row has a number or a mark such as NA, or more cells than a footnote and its key.
func (f *footnotes) hasValues(row *record.Row, first int) bool {
	numeric := f.layout.numeric[f.layout.from:f.layout.to]
	filled := 1
	for i := first + 1; i < len(row.Cells); i++ {
		if cell.IsBlank(row.Cells[i]) {
			continue
		}
		filled++
		if filled > 2 || cell.FormOf(row.Cells[i]) != cell.Word || cell.StandsForNumber(row.Cells[i]) && first == 0 && len(row.Cells[0]) > 1 {
			return true
		}
	}
	return numeric[first] && (len(numeric) == 1 || cell.FormOf(row.Cells[first]) != cell.Word) || !slices.Contains(numeric, true)
}

func endsLikePhrase(text []byte) bool {
	space := bytes.LastIndexByte(text, ' ')
	first, _ := utf8.DecodeRune(text[space+1:])
	return space > 0 && unicode.IsLower(first)
}

// isProse reports whether the cells of a row without values read as a footnote.
func (f *footnotes) isProse(cells [][]byte) bool {
	first := cell.Trim(cells[0])
	if len(first) <= 3 && len(cells) > 1 && bytes.Count(cells[1], []byte(" ")) > 1 && f.layout.numeric[f.layout.from+1] {
		return true // a key, and its sentence in a column of numbers
	}
	return f.labels.isProse(first)
}

// isProse reports whether a text opens with a footnote's mark, or has two signs of being a sentence and not a label.
func (l *labels) isProse(text []byte) bool {
	words := len(bytes.Fields(text))
	signs := oneIf(len(text) > l.longest) +
		oneIf(len(text) > 2*l.longest && utf8.RuneCount(text) > 40) +
		oneIf(words > 4 || endsLikePhrase(text) && !l.phrases) +
		oneIf(bytes.ContainsAny(text, ":：。=")) +
		oneIf(words > 2 && bytes.HasSuffix(text, []byte("."))) +
		oneIf(bytes.HasSuffix(text, []byte(":")))
	return signs > 1 || footnoteOpening().Match(text)
}
