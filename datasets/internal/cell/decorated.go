package cell

import (
	"bytes"
	"cmp"
	"strings"
	"unicode/utf8"
)

const longestDecorated = 64

// Sign is a currency or per cent sign that stood beside a number.
type Sign uint8

const (
	// NoSign is the zero Sign.
	NoSign Sign = 0
	// Accounting is a bit added to the Sign of a negative number that was written (5) or 5-.
	Accounting Sign = 1 << 7
	// Flagged is a bit added to the Sign of a number that had a footnote mark after it.
	Flagged Sign = 1 << 6
)

// Longer signs stand before those that they begin or end with. There are at most 32.
var signs = [...]string{"", "%", "‰", "US$", "R$", "$", "€", "£", "¥", "₹", "₩", "₽", "₺", "₪", "¢", "zł", "Kč", "kr", "USD", "EUR", "GBP", "CHF"}

// synonyms are other ways to write a currency.
var synonyms = map[string]string{"US$": "$", "USD": "$", "EUR": "€", "GBP": "£"}

// String returns the same text for all the ways to write a currency.
func (s Sign) String() string {
	written := signs[s&^(Accounting|Flagged)]
	return cmp.Or(synonyms[written], written)
}

// decorated reads the numbers that people and spreadsheets write, such as ($1,234.50), −3 % and 1 234,5.
func decorated(text []byte) (float64, Form, Sign) {
	var buffer [longestDecorated]byte
	if len(text) > len(buffer) || !mayStartNumber(text) {
		return 0, Word, NoSign
	}
	digits, negative, sign := stripSigns(toASCII(buffer[:0], text))
	if len(digits) == 0 || digits[0] == '-' {
		return 0, Word, NoSign
	}
	value, form, ok := Plain(digits)
	if !ok {
		value, form, ok = grouped(digits)
		if !ok {
			return 0, Word, NoSign
		}
	}
	if negative {
		value = -value
	}
	return value, form, sign
}

// mayStartNumber reports whether a decorated number can begin as text does, which rules out most words at once.
func mayStartNumber(text []byte) bool {
	switch c := text[0]; c {
	case '+', '-', '(', '.', '$', '%', '\'':
		return true
	case 'U', 'R', 'K', 'E', 'G', 'C', 'z': // no sign goes on with a small letter
		return len(text) > 1 && text[1]-'a' >= 26
	default:
		return c-'0' < 10 || c >= utf8.RuneSelf || c == 'k'
	}
}

// toASCII spells typographic and full-width characters in ASCII.
func toASCII(ascii, text []byte) []byte {
	for len(text) > 0 {
		r, size := utf8.DecodeRune(text)
		switch {
		case r == '−', r == '–', r == '‐', r == '‑', r == '‒':
			ascii = append(ascii, '-')
		case r == '\u00A0', r == '\u202F', r == '\u2009', r == '\u2007':
			ascii = append(ascii, ' ')
		case r == '’':
			ascii = append(ascii, '\'')
		case r >= '！' && r <= '～':
			ascii = append(ascii, byte(r-'！'+'!'))
		default:
			ascii = append(ascii, text[:size]...)
		}
		text = text[size:]
	}
	return ascii
}

// stripSigns peels off, in any order, one sign of money or per cent and one mark
// of direction: a plus, a minus before or after, or parentheses.
func stripSigns(text []byte) (digits []byte, negative bool, sign Sign) {
	// A leading apostrophe is how a spreadsheet is told to keep a cell as text.
	text = bytes.TrimPrefix(text, []byte("'"))
	for directed, style := false, NoSign; ; {
		text = bytes.Trim(text, " ")
		last := len(text) - 1
		switch {
		case last < 1, text[0]-'0' < 10 && text[last]-'0' < 10:
			return text, negative, sign | style
		case !directed && (text[0] == '-' || text[0] == '+'):
			text, negative, directed = text[1:], text[0] == '-', true
		case !directed && text[0] == '(' && text[last] == ')':
			text, negative, directed = text[1:last], true, true
			style = Accounting
		case !directed && text[last] == '-' && (text[last-1]-'0' < 10):
			text, negative, directed = text[:last], true, true
			style = Accounting
		case sign != NoSign:
			return text, negative, sign | style
		default:
			text, sign = cutSign(text)
			if sign == NoSign {
				return text, negative, style
			}
		}
	}
}

func cutSign(text []byte) ([]byte, Sign) {
	for s := NoSign + 1; int(s) < len(signs); s++ {
		n := len(signs[s])
		switch {
		case n >= len(text), text[0] != signs[s][0] && text[len(text)-1] != signs[s][n-1]: // quicker than the tests below
		case string(text[len(text)-n:]) == signs[s]:
			return text[:len(text)-n], s
		// A code such as EUR12 or kr7 may as well be a name.
		case string(text[:n]) == signs[s] && (text[n] == ' ' || !isLetter(text[n-1])):
			return text[n:], s
		}
	}
	return text, NoSign
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// grouped reads digits whose thousands are set apart by commas, points, spaces or apostrophes.
func grouped(text []byte) (value float64, form Form, ok bool) {
	lead := countDigits(text)
	if lead < 1 || lead > 3 || lead == len(text) || text[0] == '0' || strings.IndexByte(",. '", text[lead]) < 0 {
		return 0, Word, false
	}
	var buffer [longestDecorated]byte
	separator, digits, rest, size := text[lead], append(buffer[:0], text[:lead]...), text[lead:], 0
	for len(rest) > 0 && rest[0] == separator {
		// India groups by two above the first thousand: 12,34,567.
		size = countDigits(rest[1:])
		if size != 3 && (size != 2 || separator != ',' || lead == 3) {
			return 0, Word, false
		}
		digits, rest = append(digits, rest[1:1+size]...), rest[1+size:]
	}
	if size != 3 || len(rest) > 0 && (rest[0] != '.' && rest[0] != ',' || countDigits(rest[1:]) != len(rest)-1) {
		return 0, Word, false
	}
	value, form, ok = Plain(append(digits, rest...))
	switch separator {
	case ',':
		form = Point
	case '.':
		form = Comma
	}
	return value, form, ok
}

func countDigits(text []byte) (n int) {
	for n < len(text) && text[n]-'0' < 10 {
		n++
	}
	return n
}
