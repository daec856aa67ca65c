package cell

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

const (
	// Any letter but those that multiply or measure, such as k, m and g.
	flagLetters = "abcdefijnopqrsuvwxyzEPR"
	// Eurostat joins these in the order of the alphabet, as in "ep".
	joinedFlags = "bcdefinprsuz"
	flagSymbols = "*†‡ᵃᵇᶜᵈᵉᵖʳ"
)

// CutFlag returns the number of a cell in which a footnote mark follows it, such as "1.4 p", "12 (e)" or "3.5*".
func CutFlag(text []byte) (number []byte, found bool) {
	if len(text) == 0 || isLetter(text[0]) {
		return nil, false
	}
	text = Trim(text)
	end := bytes.LastIndexFunc(text, func(r rune) bool { return r >= '0' && r <= '9' || r == '%' }) + 1
	number, flag := text[:end], bytes.TrimLeftFunc(text[end:], unicode.IsSpace)
	if !isFlag(flag) {
		return nil, false
	}
	// Without a space, 12a is a label and 1.5b is billions.
	if end+len(flag) == len(text) && isLetter(flag[0]) && (flag[0] == 'b' || !bytes.ContainsAny(number, ".,")) {
		return nil, false
	}
	return number, FormOf(number).IsNumber()
}

func isFlag(text []byte) bool {
	switch n := len(text); {
	case n == 0 || n > 6:
		return false
	case len(bytes.Trim(text, flagSymbols)) == 0:
		return true
	case inBrackets(text):
		return n == 3 && isLetter(text[1]) || isFlag(text[1:n-1])
	case n == 1:
		return strings.IndexByte(flagLetters, text[0]) >= 0
	}
	return len(bytes.Trim(text, joinedFlags)) == 0 && slices.IsSorted(text) && !slices.Contains(units, string(text))
}

// IsFlagNotUnit reports whether what follows all the numbers of a column is a footnote mark.
func IsFlagNotUnit(ending string) bool {
	return isFlag([]byte(ending)) && !slices.Contains(units, ending)
}
