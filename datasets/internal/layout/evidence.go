package layout

import (
	"bytes"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Evidence says how much like a table some rows are.
type Evidence struct {
	Width  int
	Header HeaderFit

	Covered   float64 // the share of digits that are in rows, not titles; a wrong split leaves many lines as titles
	Regular   float64 // the share of rows that have Width cells
	Numbers   float64 // the share of cells that are numbers
	Fragments float64 // the share that are pieces of several numbers, such as 5;2

	LooseCommas bool // a word has a comma with no space after it
	RepeatsName bool // the first column only repeats its name, as when "Site 1" is split below "Site name"
	PhraseAbove bool // the header has a space after a delimiter, and the rows have none
}

// Weigh judges one way of splitting the head of a file.
func Weigh(rows []record.Row, spacing record.Spacing) Evidence {
	h := readHead(rows, spacing, record.HeaderAuto)
	e := Evidence{Width: h.width, Header: h.fit, Covered: 1, Regular: 1}
	if h.header >= 0 && h.header+1 < h.data && len(h.lines[h.header+1].Cells) < h.width &&
		!isUnits(&h.lines[h.header+1]) {
		e.Header = MisfitHeader // what fits is more likely a title above the real header
	}
	e.PhraseAbove = h.header >= 0 && h.data < len(h.lines) && h.lines[h.header].spaced && !h.lines[h.data].spaced
	e.RepeatsName = h.header >= 0 && !slices.ContainsFunc(h.lines[h.data:], func(l line) bool {
		return l.numbers > 0 && !bytes.EqualFold(l.Cells[0], h.lines[h.header].Cells[0])
	})
	var lines, regular, cells, numbers, fragments, digits, digitsAbove float64
	for i, l := range h.lines {
		if i == h.header {
			continue
		}
		digits += l.digits()
		if i < h.header || h.header < 0 && i < h.data {
			digitsAbove += l.digits()
			continue
		}
		lines++
		regular += float64(oneIf(len(l.Cells) == h.width))
		cells, numbers = cells+float64(l.numbers+l.words), numbers+float64(l.numbers)
		for j, text := range l.Cells {
			switch {
			case l.forms[j] != cell.Word:
				continue
			case bytes.ContainsAny(text, ",;|\t ") && len(bytes.Trim(text, "0123456789+-.,;|\t ")) == 0:
				fragments++
			case cell.UnitOf(text) != "":
				numbers++
			}
			e.LooseCommas = e.LooseCommas || bytes.Count(text, []byte(",")) > bytes.Count(text, []byte(", "))
		}
	}
	if cells > 0 {
		e.Regular, e.Numbers, e.Fragments = regular/lines, numbers/cells, fragments/cells
	}
	if digits > 0 {
		e.Covered = 1 - digitsAbove/digits
	}
	return e
}

func (l *line) digits() (count float64) {
	for _, c := range l.text(len(l.Cells)) {
		count += float64(oneIf(c-'0' < 10))
	}
	return count
}
