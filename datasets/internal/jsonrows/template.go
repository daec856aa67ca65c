package jsonrows

import (
	"bytes"

	"github.com/kstep/kstep/datasets/internal/record"
)

// A template is an object without its values. Programs write every row alike, so most rows are read by comparing the
// text between their values with that of the first row, and no key is looked up.
type template struct {
	keys   []string
	pieces []piece // before each value
	end    string  // after the last
	lines  int     // the line feeds in all of those
}

type piece struct {
	text       string
	opensArray bool // which is spread over columns only if it begins with a number
}

// templateOf takes the first object in data. It has no keys if that is broken.
func templateOf(data []byte) (t template) {
	first := bytes.IndexByte(data, '{')
	from, p := first, &parser{data: data, at: first}
	p.value = func(key, _ []byte, _ bool) {
		before := data[from:p.start]
		t.keys, from = append(t.keys, string(key)), p.at
		t.pieces = append(t.pieces, piece{string(before), bytes.HasSuffix(bytes.TrimRight(before, " \t\r\n"), []byte("["))})
		t.lines += bytes.Count(before, []byte{'\n'})
	}
	if first < 0 || !p.flatten(0) {
		return template{}
	}
	t.end, t.lines = string(data[from:p.at]), t.lines+bytes.Count(data[from:p.at], []byte{'\n'})
	return t
}

// fill sets a block to the objects that match the template.
func (t *template) fill(b *record.Block, data []byte, size int) {
	b.Data, b.Before, b.After, b.Typed = data, b.Before[:0], b.After[:0], true
	for row := b.Places[0]; row.At < b.Places[0].At+size; b.Places = append(b.Places, row) {
		end := t.match(b, row.At)
		if end < 0 || end-row.At > record.MaxLine {
			return
		}
		row.At = skipFiller(data, end)
		row.Line += t.lines + bytes.Count(data[end:row.At], []byte{'\n'})
	}
}

// match adds the values of the object at an index to a block. It returns the object's end, or -1 if it is unlike the
// template.
func (t *template) match(b *record.Block, at int) (end int) {
	data := b.Data
	for _, before := range t.pieces {
		start := at + len(before.text)
		if start >= len(data) || string(data[at:start]) != before.text ||
			before.opensArray && !startsWithNumber(data[start:]) {
			return -1
		}
		switch data[start] {
		case '{', '[':
			return -1
		case '"':
			at = start + 1 + bytes.IndexByte(data[start+1:], '"') + 1
			if text := data[start:at]; len(text) < 2 || bytes.IndexByte(text, '\\') >= 0 || bytes.IndexByte(text, '\n') >= 0 {
				return -1
			}
		default:
			at = literalEnd(data, start)
		}
		if at <= start {
			return -1
		}
		if string(data[start:at]) == "null" {
			start = at
		}
		b.Before, b.After = append(b.Before, int32(start-1)), append(b.After, int32(at))
	}
	if end = at + len(t.end); end > len(data) || string(data[at:end]) != t.end {
		return -1
	}
	return end
}
