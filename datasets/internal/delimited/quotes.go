package delimited

import (
	"bytes"
	"strings"

	"github.com/kstep/kstep/datasets/internal/record"
)

// closingQuote returns the index of the quote that closes data[open], or -1.
func (s separated) closingQuote(data []byte, open int) int {
	for at := open + 1; ; at++ {
		next := bytes.IndexByte(data[at:], quote)
		if next < 0 {
			return -1
		}
		at += next
		switch {
		case s.backslash && (at-len(bytes.TrimRight(data[:at], `\`)))%2 == 1:
		case at+1 < len(data) && data[at+1] == quote:
			at++
		default:
			return at
		}
	}
}

// unescape makes one character of each escape. A cell that had to be rewritten lies in the buffer.
func (s separated) unescape(text, buffer []byte) (cell, grown []byte) {
	if bytes.IndexByte(text, quote) < 0 && !s.backslash {
		return text, buffer
	}
	start := len(buffer)
	for i := 0; i < len(text); i++ {
		if i+1 < len(text) && (text[i] == quote || s.backslash && text[i] == '\\' && (text[i+1] == quote || text[i+1] == '\\')) {
			i++
		}
		buffer = append(buffer, text[i])
	}
	return buffer[start:], buffer
}

// usesBackslashes reports whether \" is an escaped quote, and not the end of a cell such as "C:\data\".
// The reading wins that leaves fewer quotes out of place.
func usesBackslashes(head record.Chunk) bool {
	return bytes.Contains(head.Data, []byte(`\"`)) && separated{backslash: true}.strayQuotes(head) < separated{}.strayQuotes(head)
}

// strayQuotes counts the quotes that are not at the edge of a cell, whatever the separator.
func (s separated) strayQuotes(head record.Chunk) (count int) {
	data := head.Data
	isEdge := func(at, step int) bool {
		for at >= 0 && at < len(data) && data[at] == ' ' {
			at += step
		}
		return at < 0 || at == len(data) || strings.IndexByte(",;|\t\r\n", data[at]) >= 0
	}
	for at := 0; at < len(data); at++ {
		if data[at] != quote {
			continue
		}
		if !isEdge(at-1, -1) {
			count++
			continue
		}
		at = s.closingQuote(data, at)
		switch {
		case at < 0 && head.Last:
			return count + 1
		case at < 0:
			return count
		case !isEdge(at+1, 1):
			count++
		}
	}
	return count
}
