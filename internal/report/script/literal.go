package script

import (
	"fmt"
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

// rString escapes by bytes, because R refuses a literal that mixes \x with \u.
func rString(s string) string {
	return quote(s, func(character string) (spelled string) {
		for _, b := range []byte(character) {
			spelled += fmt.Sprintf(`\x%02x`, b)
		}
		return spelled
	})
}

// pythonString spells a stray byte as the surrogate by which Python names it in a path.
func pythonString(s string) string {
	return quote(s, func(character string) string {
		if !utf8.ValidString(character) {
			return fmt.Sprintf(`\udc%02x`, character[0])
		}
		return strings.Trim(strconv.QuoteToASCII(character), `"`)
	})
}

// joined writes each value, with commas between them.
func joined[T any](values []T, write func(T) string) string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = write(value)
	}
	return strings.Join(words, ", ")
}

// wrapped breaks a list of numbers, because R's console cuts off a very long line.
func wrapped(numbers string) string { return strings.Join(text.Wrap(numbers, lineWidth), "\n    ") }

func rVector(values []float64) string { return "c(" + spelled(values, "NA") + ")" }

// rIndexes counts from 1.
func rIndexes(indexes []int) string {
	return "c(" + wrapped(joined(indexes, func(index int) string { return strconv.Itoa(index + 1) })) + ")"
}

func rStrings(words []string) string { return "c(" + joined(words, rString) + ")" }

func pythonList(values []float64) string { return "[" + spelled(values, "np.nan") + "]" }

func pythonIndexes(indexes []int) string { return "[" + wrapped(joined(indexes, strconv.Itoa)) + "]" }
