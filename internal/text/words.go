package text

import (
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// Plural returns the form of a word that goes with a count: Plural(n, "is", "are").
func Plural(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Count writes a number with its noun: "1 point", "1,200 points".
func Count(n int, noun string) string { return Int(n) + " " + Plural(n, noun, noun+"s") }

// List joins words as a sentence does: "a, b and c".
func List(words []string) string { return listWith(words, " and ") }

// OrList is List for alternatives.
func OrList(words []string) string { return listWith(words, " or ") }

func listWith(words []string, last string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + last + words[len(words)-1]
}

// Wrap breaks a paragraph at its spaces into lines of at most width cells.
// A longer word, such as a path that may be copied, stays whole on a line of its own.
func Wrap(paragraph string, width int) []string {
	var lines []string
	used := 0
	for word := range strings.SplitSeq(paragraph, " ") {
		size := ansi.StringWidth(word)
		switch {
		case size == 0:
		case len(lines) > 0 && used+1+size <= width:
			lines[len(lines)-1] += " " + word
			used += 1 + size
		default:
			lines = append(lines, word)
			used = size
		}
	}
	return lines
}
