package cell

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strings"
)

// A List holds the values that a user says mean missing.
type List struct {
	texts   []string
	numbers []float64
}

// NewList reads a line of CSV. It returns nil for "".
func NewList(line string) (*List, error) {
	if line == "" {
		return nil, nil
	}
	reader := csv.NewReader(strings.NewReader(line))
	reader.TrimLeadingSpace = true
	texts, err := reader.Read()
	if err != nil {
		return nil, fmt.Errorf("--na %q is not a list: separate the values with commas, as in NA,-999", line)
	}
	l := &List{}
	for _, text := range texts {
		if value, form, _ := Parse([]byte(text)); form.IsNumber() {
			l.numbers = append(l.numbers, value)
		}
		l.texts = append(l.texts, strings.TrimSpace(text))
	}
	return l, nil
}

// HasNumber reports whether a parsed cell is listed in any spelling, so that 9999 stands for 9999.0 and 9,999 too.
func (l *List) HasNumber(value float64, form Form) bool {
	return form.IsNumber() && (slices.Contains(l.numbers, value) || slices.Contains(l.numbers, PointMark.Settle(value, form)))
}

// FormOf returns the form that a cell has under the list, given its usual one. An unlisted NA is a value among words.
func (l *List) FormOf(text []byte, usual Form) Form {
	switch text = Trim(text); {
	case len(text) == 0, !usual.IsNumber() && slices.Contains(l.texts, string(text)):
		return Missing
	case usual == Missing:
		return Placeholder
	}
	return usual
}
