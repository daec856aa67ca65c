// Package text writes numbers, words and tables for people, and keeps users' text
// harmless in a terminal and in a shell.
package text

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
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

var colorCode = Pattern("\x1b\\[[0-9;]*m")

// Clean makes a name of text from a file: one trimmed line in composed form (NFC), without colour
// codes, invisible characters, or those that control a terminal or the direction of writing.
func Clean(s string) string {
	if strings.Contains(s, "\x1b") {
		s = colorCode().ReplaceAllString(s, "")
	}
	s = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case isControl(r), r == '\uFEFF', r == '\u200B':
			return -1
		}
		return r
	}, s)
	return norm.NFC.String(strings.Join(strings.Fields(s), " "))
}

// Quote cleans text from a file, cuts it to 40 characters and puts it in quotation marks.
func Quote(s string) string {
	const longest = 40
	runes := []rune(Clean(s))
	if len(runes) > longest {
		runes = append(runes[:longest-3], '.', '.', '.')
	}
	return `"` + string(runes) + `"`
}

func isControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
