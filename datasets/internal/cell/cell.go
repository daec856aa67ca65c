// Package cell reads the text of one cell: as a number, a missing value or a word.
package cell

import (
	"bytes"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Form is what a cell turned out to be. A number's form says what it reveals about the decimal mark.
type Form uint8

// The forms. Those before Missing are numbers.
const (
	Typed        Form = iota // a number by the file's own account, such as 1.5 in JSON
	ShortInteger             // 950
	LongInteger              // 1200, 1 200, 1e5
	Point                    // 1.5, 1,234.5, 1,234,567
	Comma                    // 1,5, 1.234,5, 1.234.567
	EitherPoint              // 1.234, whose value is given as a fraction
	EitherComma              // 1,234, likewise
	Missing                  // empty, NA
	Placeholder              // "none" or "-": missing among numbers, but a value among words
	Word
	Forms // the number of forms
)

// IsNumber reports whether the cell has a value.
func (f Form) IsNumber() bool { return f < Missing }

// HasComma reports whether the cell is a number whose decimal mark is, or may be, a comma.
func (f Form) HasComma() bool { return f == Comma || f == EitherComma }

// Mark is a decimal mark.
type Mark byte

// The marks.
const (
	UnknownMark Mark = 0
	PointMark   Mark = '.'
	CommaMark   Mark = ','
)

// Settle returns the value of a parsed cell in a column with this decimal mark.
// Parse reads 1,234 as a fraction, which becomes 1234 if the decimal mark is the point.
func (m Mark) Settle(value float64, form Form) float64 {
	if form == EitherComma && m == PointMark || form == EitherPoint && m == CommaMark {
		return math.Round(value * 1000)
	}
	return value
}

// Parse reads a cell. The value is finite, and is 0 unless the form is a number.
func Parse(text []byte) (float64, Form, Sign) {
	if value, form, ok := Plain(text); ok {
		return value, form, NoSign
	}
	trimmed := Trim(text)
	if len(trimmed) < len(text) {
		if value, form, ok := Plain(trimmed); ok {
			return value, form, NoSign
		}
	}
	if form := missingForm(trimmed); form != Word {
		return 0, form, NoSign
	}
	return decorated(trimmed)
}

// IsLongWord reports whether a cell is a Word at a glance, as most names are: it is too long to stand for a missing
// value, and begins with a letter that begins no currency.
func IsLongWord(text []byte) bool {
	return len(text) > longestMissing && isLetter(text[0]) && isVisibleASCII(text[len(text)-1]) && !mayStartNumber(text)
}

// Score returns the number that the name of a category spells, or NaN.
func Score(name string) float64 {
	if value, form, _ := Parse([]byte(name)); form.IsNumber() && !strings.Contains(name, ",") {
		return value
	}
	return math.NaN()
}

// FormOf is Parse without the value.
func FormOf(text []byte) Form {
	_, form, _ := Parse(text)
	return form
}

// Trim removes padding: spaces of any kind, control characters and byte-order marks.
func Trim(text []byte) []byte {
	if n := len(text); n == 0 || isVisibleASCII(text[0]) && isVisibleASCII(text[n-1]) {
		return text
	}
	return bytes.TrimFunc(text, func(r rune) bool {
		return r <= ' ' && r != '\x1b' || unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || unicode.Is(unicode.Bidi_Control, r)
	})
}

// IsBlank reports whether a cell holds only padding.
func IsBlank(text []byte) bool { return len(Trim(text)) == 0 }

func isVisibleASCII(c byte) bool { return c > ' ' && c < utf8.RuneSelf }

const longestMissing = len("undefined")

// missingForm returns Missing, Placeholder or else Word.
func missingForm(text []byte) Form {
	switch string(text) {
	case "", "NA", "N/A", "n/a", "NaN", "nan", "-nan", "NULL", "null", "?", "<NA>", "NaT", `\N`,
		"#N/A", "#NA", "#NV", "#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!":
		return Missing
	}
	var lower [longestMissing]byte
	if len(text) > len(lower) {
		return Word
	}
	for i, c := range text {
		lower[i] = c
		if 'A' <= c && c <= 'Z' {
			lower[i] += 'a' - 'A'
		}
	}
	switch string(lower[:len(text)]) {
	case "na", "n/a", "#n/a", "n.a.", "n.a", "nd", "n.d.", "nan", "null", "(null)", "nil", "none", "missing", "unknown", "undefined", "(blank)",
		".", "..", "...", "-", "--", "---", "–", "—", "??", "*", ":":
		return Placeholder
	}
	if text[0] == ':' && isFlag(bytes.TrimLeft(text[1:], " ")) {
		return Placeholder // with the reason why it is missing
	}
	return Word
}
