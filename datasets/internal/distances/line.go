package distances

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/internal/text"
)

// line is the cells of one row. Their texts share one string, since a large table has a hundred million.
type line struct {
	values []float64
	forms  []cell.Form
	text   string
	starts []int32 // where each cell begins in text, and then where the last ends
	raw    string  // the line as written, if its cells are set apart by spaces
}

// newLine parses cells. typed says of each whether the format stores it as a number, and may be nil.
func newLine(cells [][]byte, typed []bool) line {
	l := line{
		values: make([]float64, len(cells)), forms: make([]cell.Form, len(cells)),
		text: string(bytes.Join(cells, []byte(" "))) + " ", starts: make([]int32, len(cells)+1),
	}
	for i, written := range cells {
		l.values[i], l.forms[i], _ = cell.Parse(written)
		l.starts[i+1] = l.starts[i] + int32(len(written)) + 1
		switch {
		case string(written) == "−", string(written) == "·":
			l.forms[i] = cell.Placeholder
		case l.forms[i] == cell.EitherPoint && i < len(typed) && typed[i]:
			l.forms[i] = cell.Typed
		}
	}
	return l
}

// slice is the line's cells from one place up to another.
func (l line) slice(from, to int) line {
	return line{values: l.values[from:to], forms: l.forms[from:to], text: l.text, starts: l.starts[from : to+1]}
}

func (l line) withoutName() line { return l.slice(1, len(l.forms)) }

// withNameJoined makes one name of the words with which a line that was split at spaces begins.
func (l line) withNameJoined() line {
	words := slices.IndexFunc(l.forms, func(form cell.Form) bool { return form != cell.Word })
	if words < 0 {
		words = len(l.forms)
	}
	if words == 1 && len(l.forms) > 1 && strings.Trim(l.label(0), "<>=≤≥") == "" { // the name is a bound: > 65
		words, l.forms = 2, slices.Concat(l.forms[:1], l.forms[:1], l.forms[2:])
	}
	if words < 2 {
		return l
	}
	joined := l.slice(words-1, len(l.forms))
	joined.starts = slices.Concat(l.starts[:1], l.starts[words:])
	return joined
}

func (l line) label(i int) string { return text.Clean(l.text[l.starts[i]:l.starts[i+1]]) }

func (l line) labels() []string {
	labels := make([]string, len(l.forms))
	for i := range labels {
		labels[i] = l.label(i)
	}
	return labels
}

// filled reports whether a cell holds a number or a word.
func (l line) filled(i int) bool {
	return i >= 0 && i < len(l.forms) && (l.forms[i].IsNumber() || l.forms[i] == cell.Word)
}

// length leaves out the cells at the end that hold nothing.
func (l line) length() int {
	length := len(l.forms)
	for length > 0 && !l.filled(length-1) {
		length--
	}
	return length
}

func (l line) count(is func(cell.Form) bool) (cells int) {
	for _, form := range l.forms {
		if is(form) {
			cells++
		}
	}
	return cells
}

func isWord(form cell.Form) bool { return form == cell.Word }
