// Package text writes numbers, words and tables for people, and keeps users' text
// harmless in a terminal and in a shell.
package text

import (
	"strings"
	"unicode"
)

// Printable replaces whatever a terminal would act on, so that the text stays text on one line.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t' || r == '\n' || r == '\r':
			return ' '
		case isControl(r):
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

func isControl(r rune) bool {
	return unicode.IsControl(r) || unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
