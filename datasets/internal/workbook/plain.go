package workbook

import (
	"bytes"
	"encoding/xml"
	"strings"
	"unicode/utf8"
)

// A plainText is XML as spreadsheets write it, with nothing to unescape. Reading it takes a tenth of the time that
// encoding/xml does. Its methods consume what they name, or report false.
type plainText string

// longestPlain is the most bytes of an element that are looked at.
const longestPlain = 128 << 10

// peekPlain returns the element that comes next, without consuming it, or "" if that is another or is not plain.
func (d *decoder) peekPlain(opening, closing string) plainText {
	if d.input == nil {
		return ""
	}
	ahead, _ := d.input.Peek(longestPlain) // a fault is met again by encoding/xml
	if !bytes.HasPrefix(ahead, []byte(opening)) {
		return ""
	}
	ahead = ahead[:bytes.Index(ahead, []byte(closing))+1]
	for _, c := range ahead {
		if c < ' ' || c == '&' {
			return ""
		}
	}
	if len(ahead) == 0 || !utf8.Valid(ahead) || bytes.Contains(ahead, []byte("_x")) {
		return ""
	}
	return plainText(ahead[:len(ahead)-1+len(closing)])
}

func (p *plainText) skip(literal string) bool {
	rest, found := strings.CutPrefix(string(*p), literal)
	*p = plainText(rest)
	return found
}

// upTo consumes the text before a character, which must come before any other tag.
func (p *plainText) upTo(c byte) string {
	end := 0
	for end < len(*p) && (*p)[end] != c && (*p)[end] != '<' {
		end++
	}
	text := (*p)[:end]
	*p = (*p)[end:]
	return string(text)
}

// open consumes an opening tag but for its > or />, and sets element to it.
func (p *plainText) open(tag string, element *xml.StartElement) bool {
	element.Name.Local, element.Attr = tag[1:], element.Attr[:0]
	found := p.skip(tag)
	for found && p.skip(" ") {
		name := p.upTo('=')
		found = p.skip(`="`)
		element.Attr = append(element.Attr, xml.Attr{Name: xml.Name{Local: name}, Value: p.upTo('"')})
		found = found && p.skip(`"`)
	}
	return found
}

// cell consumes the rest of a cell that is empty, or has a value or an inline string alone.
func (p *plainText) cell() (c content, ok bool) {
	switch {
	case p.skip("><v>"):
		return content{text: p.upTo('<'), hasValue: true}, p.skip("</v></c>")
	case p.skip("><is><t>"):
		return content{text: p.upTo('<'), hasValue: true}, p.skip("</t></is></c>")
	}
	return c, p.skip("/>")
}

// readPlainRow is the fast path of next, for a row that directly follows another. If it fails, it has consumed nothing.
func (r *rowReader) readPlainRow() bool {
	text, number := r.decoder.peekPlain("<row", "</row>"), r.row.number
	length := len(text)
	ok := text.open("<row", &r.element) && text.skip(">") && r.start(r.element) == nil
	for ok && text != "</row>" {
		var c content
		if ok = text.open("<c", &r.element); ok {
			c, ok = text.cell()
		}
		ok = ok && r.addCell(r.element, c) == nil
	}
	if !ok {
		r.row.number = number
		return false
	}
	_, _ = r.decoder.input.Discard(length) // these bytes are in the buffer
	return true
}
