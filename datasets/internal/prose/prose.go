// Package prose puts users' text and counts into sentences that are safe to print.
package prose

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

const (
	longestQuote = 40
	longestList  = 8
)

var colorCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// Clean returns text as one trimmed line in composed form, without the
// characters that control a terminal or the direction of writing.
func Clean(text string) string {
	if strings.Contains(text, "\x1b") {
		text = colorCode.ReplaceAllString(text, "")
	}
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r), r == '\uFEFF', r == '\u200B':
			return -1
		}
		return r
	}, text)
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

// Quote cleans text, shortens it and puts it in quotation marks.
func Quote(text string) string {
	runes := []rune(Clean(text))
	if len(runes) > longestQuote {
		runes = append(runes[:longestQuote-3], '.', '.', '.')
	}
	return `"` + string(runes) + `"`
}

// List joins items as "a, b and c". The end of a long list is only counted.
func List(items []string) string { return ListUpTo(items, longestList) }

// ListUpTo is List with a choice of how many items may be shown.
func ListUpTo(items []string, most int) string {
	switch n := len(items); {
	case n < 2:
		return strings.Join(items, "")
	case n > most:
		return strings.Join(items[:most-1], ", ") + " and " + Int(n-most+1) + " more"
	default:
		return strings.Join(items[:n-1], ", ") + " and " + items[n-1]
	}
}

// QuoteAll quotes each of the texts.
func QuoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = Quote(text)
	}
	return quoted
}

// Int writes a count with commas between its thousands.
func Int(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes "1 row" or "2 rows".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Int(n) + " " + noun
}
