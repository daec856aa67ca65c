package rcode

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kstep/kstep/internal/text"
)

const lineWidth = 68

// quote writes a string literal. What cannot be printed is spelled as bytes,
// because R refuses a literal that mixes \x with \u.
func quote(s string) string {
	var literal strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		switch {
		case r == '"' || r == '\\':
			literal.WriteString(`\` + s[:size])
		case r == utf8.RuneError || !unicode.IsPrint(r):
			for _, b := range []byte(s[:size]) {
				fmt.Fprintf(&literal, `\x%02x`, b)
			}
		default:
			literal.WriteString(s[:size])
		}
		s = s[size:]
	}
	return `"` + literal.String() + `"`
}

func quoteAll(words []string) string {
	quoted := make([]string, len(words))
	for i, word := range words {
		quoted[i] = quote(word)
	}
	return "c(" + strings.Join(quoted, ", ") + ")"
}

// vector wraps its numbers, because R's console cuts off a very long line.
func vector(numbers []string) string {
	return "c(" + strings.Join(text.Wrap(strings.Join(numbers, ", "), lineWidth), "\n    ") + ")"
}

func numbers(values []float64) []string {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = text.Exact(value)
	}
	return words
}

func fromOne(indexes []int) []string {
	words := make([]string, len(indexes))
	for i, index := range indexes {
		words[i] = strconv.Itoa(index + 1)
	}
	return words
}
