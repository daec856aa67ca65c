package script

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kstep/kstep/internal/text"
)

const lineWidth = 68

// quote writes a string literal. escape spells a character that cannot be printed, or a byte that is no character.
func quote(s string, escape func(character string) string) string {
	var literal strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '"' || r == '\\':
			literal.WriteString(`\` + s[:size])
		case r == utf8.RuneError || !unicode.IsPrint(r):
			literal.WriteString(escape(s[:size]))
		default:
			literal.WriteString(s[:size])
		}
		s = s[size:]
	}
	return `"` + literal.String() + `"`
}

// RString writes a string literal. It escapes byte by byte, because R refuses a literal that mixes \x with \u.
func RString(s string) string {
	return quote(s, func(character string) (spelled string) {
		for _, b := range []byte(character) {
			spelled += fmt.Sprintf(`\x%02x`, b)
		}
		return spelled
	})
}

// pythonString writes a string literal. A byte that is not UTF-8 becomes \udcXX, as in Python's own file names.
func pythonString(s string) string {
	return quote(s, func(character string) string {
		if !utf8.ValidString(character) {
			return fmt.Sprintf(`\udc%02x`, character[0])
		}
		return strings.Trim(strconv.QuoteToASCII(character), `"`)
	})
}

// Joined writes each value, with commas between them.
func Joined[T any](values []T, write func(T) string) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = write(value)
	}
	return strings.Join(words, ", ")
}

// Wrapped breaks a list of numbers into lines, because R's console cuts off a very long line.
func Wrapped(numbers string) string { return strings.Join(text.Wrap(numbers, lineWidth), "\n    ") }

// RVector writes numbers in full, with NA for NaN.
func RVector(values []float64) string { return "c(" + spelled(values, "NA") + ")" }

// RIndexes writes indexes that count from 0 as a vector that counts from 1.
func RIndexes(indexes []int) string {
	return "c(" + Wrapped(Joined(indexes, func(index int) string { return strconv.Itoa(index + 1) })) + ")"
}

func rStrings(words []string) string { return "c(" + Joined(words, RString) + ")" }

// PythonList writes numbers in full, with np.nan for NaN.
func PythonList(values []float64) string { return "[" + spelled(values, "np.nan") + "]" }

// PythonIndexes writes a list of indexes, which count from 0.
func PythonIndexes(indexes []int) string { return "[" + Wrapped(Joined(indexes, strconv.Itoa)) + "]" }

// spelled writes numbers in full, with a word for a gap.
func spelled(values []float64, gap string) string {
	return Wrapped(Joined(values, func(value float64) string {
		if math.IsNaN(value) {
			return gap
		}
		return text.Exact(value)
	}))
}
