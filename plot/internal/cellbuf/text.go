package cellbuf

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// Clean makes anyone's text safe to show: controls become spaces, invisible formatting goes, and broken bytes are
// replaced.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r), unicode.In(r, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.In(r, unicode.Cf, unicode.Noncharacter_Code_Point):
			return -1
		}
		return r
	}, text)
}

// ToASCII drops accents, and writes a question mark for whatever else ASCII lacks.
func ToASCII(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
			return r
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == '−', unicode.Is(unicode.Pd, r):
			return '-'
		case r == '·':
			return '.'
		}
		return '?'
	}, norm.NFKD.String(text))
}

// characters yields what a reader sees as the characters of text, each with its width in cells.
func characters(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for rest := Clean(text); rest != ""; {
			character, width := ansi.FirstGraphemeCluster(rest, ansi.GraphemeWidth)
			rest = rest[len(character):]
			if width == 0 {
				continue
			}
			if len(character) > 1 && !standsAlone(character, width) {
				character, width = "?", 1
			}
			if !yield(character, width) {
				return
			}
		}
	}
}

// standsAlone is false for a fragment that would fuse with the next cell, and so shorten the line.
func standsAlone(character string, width int) bool {
	return ansi.StringWidth("a"+character+character+"a") == 2*width+2
}

// Width is the number of cells that Text takes.
func Width(text string) int {
	total := 0
	for _, width := range characters(text) {
		total += width
	}
	return total
}

// Truncate cuts text to at most limit cells, ending it with the ellipsis if it was cut.
func Truncate(text string, limit int, ellipsis rune) string {
	if Width(text) <= limit {
		return text
	}
	if limit < 1 {
		return ""
	}
	var kept strings.Builder
	for character, width := range characters(text) {
		limit -= width
		if limit < 1 {
			break
		}
		kept.WriteString(character)
	}
	return kept.String() + string(ellipsis)
}

// Text writes anyone's text from a cell rightwards. It must not overlap other text, which may hold wide characters.
func (b *Buffer) Text(col, row int, text string, style Style) {
	for character, width := range characters(text) {
		if col >= 0 && col+width <= b.Width {
			r, size := utf8.DecodeRuneInString(character)
			if size < len(character) {
				r = ^rune(len(b.clusters))
				b.clusters = append(b.clusters, character)
			}
			b.Set(col, row, r, style)
			for i := 1; i < width; i++ {
				b.Set(col+i, row, covered, style)
			}
		}
		col += width
	}
}
