package role

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// words splits a column's name into words, in lower case and without accents. It splits at punctuation and digits,
// within camelCase, and where a script with capitals meets one without.
func words(name string) []string {
	runes := []rune(withoutAccents(name))
	var spaced strings.Builder
	for i, r := range runes {
		if i > 0 && startsWord(runes[i-1], r, runes[i+1:]) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && r != '#' })
}

func startsWord(previous, r rune, rest []rune) bool {
	if unicode.IsUpper(previous) && unicode.IsUpper(r) {
		// The N of IDNumber starts a word, but the D of IDs does not.
		return len(rest) > 0 && unicode.IsLower(rest[0]) && string(rest) != "s"
	}
	return unicode.IsUpper(r) || hasCase(previous) != hasCase(r) || previous == '#' || r == '#'
}

func hasCase(r rune) bool { return unicode.IsUpper(r) || unicode.IsLower(r) }

// withoutAccents removes accents, and replaces signs such as № and full-width letters by plain letters.
func withoutAccents(name string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case r >= '\u0300' && r <= '\u036F':
			return -1
		case r == '°': // as in N°
			return 'o'
		}
		return r
	}, norm.NFKD.String(name)))
}

// A vocabulary is a set of words that have the same meaning, in several languages.
type vocabulary struct {
	whole   []string
	endings []string // these also count at the end of a compound, such as Kundennummer or 学号
}

// newVocabulary takes words separated by spaces. One that begins with a hyphen also counts at the end of a compound.
func newVocabulary(list string) (v vocabulary) {
	for _, word := range strings.Fields(withoutAccents(list)) {
		word, isEnding := strings.CutPrefix(word, "-")
		v.whole = append(v.whole, word)
		if isEnding {
			v.endings = append(v.endings, word)
		}
	}
	slices.Sort(v.whole)
	return v
}

func (v vocabulary) has(word string) bool {
	_, found := slices.BinarySearch(v.whole, word)
	return found
}

// ends reports whether a word is in the vocabulary, or is a compound with one of its endings. The rest of a compound
// must have over two letters, or a character beyond ASCII.
func (v vocabulary) ends(word string) bool {
	return v.has(word) || slices.ContainsFunc(v.endings, func(ending string) bool {
		stem, found := strings.CutSuffix(word, ending)
		return found && (len(stem) > 2 || len(stem) > utf8.RuneCountInString(stem))
	})
}
