package text

import (
	"unicode"
	"unicode/utf8"
)

// Capital makes the first letter of a phrase a capital.
func Capital(phrase string) string {
	first, size := utf8.DecodeRuneInString(phrase)
	return string(unicode.ToUpper(first)) + phrase[size:]
}
