package cell

import (
	"slices"
)

// A List holds the values that a user says mean missing.
type List struct {
	Texts   []string
	numbers []float64
}

// NewList takes the values as they were typed.
func NewList(texts []string) *List {
	l := &List{Texts: texts}
	for _, text := range texts {
		if value, form, _ := Parse([]byte(text)); form.IsNumber() {
			l.numbers = append(l.numbers, value)
		}
	}
	return l
}

// HasNumber reports whether a parsed cell is listed in any spelling, so that 9999 stands for 9999.0 and 9,999 too.
func (l *List) HasNumber(value float64, form Form) bool {
	return form.IsNumber() && (slices.Contains(l.numbers, value) || slices.Contains(l.numbers, PointMark.Settle(value, form)))
}

// FormOf returns the form that a cell has under the list, given its usual one. An unlisted NA is a value among words.
func (l *List) FormOf(text []byte, usual Form) Form {
	switch text = Trim(text); {
	case len(text) == 0, !usual.IsNumber() && slices.Contains(l.Texts, string(text)):
		return Missing
	case usual == Missing:
		return Placeholder
	}
	return usual
}
