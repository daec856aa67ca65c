package distances

import (
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/internal/text"
)

// line is a line's cells. Their texts are not kept, since a large table's would take several times the file.
type line struct {
	values []float64
	forms  []cell.Form
	first  string
	cells  func() []string
}

func newLine(cells func() []string) line {
	texts := cells()
	l := line{values: make([]float64, len(texts)), forms: make([]cell.Form, len(texts)), cells: cells}
	for i, s := range texts {
		l.values[i], l.forms[i], _ = cell.Parse([]byte(s))
		if s == "−" || s == "·" || i > 0 && s == "*" {
			l.forms[i] = cell.Placeholder
		}
	}
	if len(texts) > 0 {
		l.first = text.Clean(texts[0])
	}
	return l
}

// withoutName is the line from its second cell on.
func (l line) withoutName() line {
	return line{values: l.values[1:], forms: l.forms[1:], cells: func() []string { return l.cells()[1:] }}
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

func (l line) labels() []string {
	labels := slices.Clone(l.cells())
	for i, label := range labels {
		labels[i] = text.Clean(strings.TrimSpace(label))
	}
	return labels
}

// settleMark reads cells such as 1,234 by the decimal mark that is given, or that other cells show.
func settleMark(lines []line, mark column.Mark) error {
	var seen [cell.Forms]bool
	for _, l := range lines {
		for _, form := range l.forms {
			seen[form] = true
		}
	}
	switch {
	case mark != column.UnknownMark:
	case seen[cell.Comma]:
		mark = column.CommaMark
	case seen[cell.Point] || !seen[cell.EitherComma]:
		mark = column.PointMark
	default:
		return errors.New("a distance such as 1,234 could be over a thousand, or less than two: give --decimal point or --decimal comma")
	}
	grouped := cell.EitherComma
	if mark == column.CommaMark {
		grouped = cell.EitherPoint
	}
	for _, l := range lines {
		for i, form := range l.forms {
			if form == grouped {
				l.values[i] = math.Round(1000 * l.values[i])
			}
		}
	}
	return nil
}
