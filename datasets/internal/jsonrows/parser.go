package jsonrows

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math/bits"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

const (
	deepest    = 32
	longestKey = 1024
)

var (
	errTooDeep   = fmt.Errorf("the JSON is nested more than %d deep, which is the limit: export the table alone", deepest)
	errLongValue = errors.New("the JSON has a value of more than 1 MiB, which is the limit: check that its quotes are closed")
)

// parser flattens or skips values. encoding/json would refuse the NaN that Python
// writes, lose the order of the keys, and take several times as long.
// Its methods report whether what they consumed was sound.
type parser struct {
	ctx       context.Context // may be nil if the data is short
	data      []byte
	at        int
	start     int   // of the last value
	checked   int   // where ctx was last asked
	fault     error // why it stopped, unless the syntax is broken
	key       []byte
	spreadAll bool // arrays of strings too become a cell for each item
	value     func(key, text []byte, number bool)
}

// explain returns the error for a row that could not be parsed.
func (p *parser) explain(line int) error {
	return cmp.Or(p.fault, fmt.Errorf("the JSON row that starts on line %d is broken or cut short: mend or remove it", line))
}

// peek skips space, and returns the next byte or 0.
func (p *parser) peek() byte {
	for ; p.at < len(p.data); p.at++ {
		if p.data[p.at] > ' ' {
			return p.data[p.at]
		}
	}
	return 0
}

// items calls item for each member of the object or array that opens here, with its name if it has one.
func (p *parser) items(depth int, item func(name []byte, index int) bool) bool {
	if depth >= deepest {
		p.fault = errTooDeep
		return false
	}
	isObject, closing := p.data[p.at] == '{', byte(']')
	if isObject {
		closing = '}'
	}
	p.at++
	for index := 1; p.peek() != closing; index++ {
		var name []byte
		ok := true
		if isObject {
			name, ok = p.name()
		}
		ok = ok && item(name, index)
		switch next := p.peek(); {
		case !ok, next != ',' && next != closing:
			return false
		case next == ',':
			p.at++
		}
	}
	p.at++
	return true
}

func (p *parser) name() ([]byte, bool) {
	name, ok := p.string()
	if !ok || p.peek() != ':' {
		return nil, false
	}
	p.at++
	return name, true
}

// member gives each number and string within the next value to p.value, under keys such as size.x and point.1.
// An array that does not begin with a number is one cell of text.
func (p *parser) member(depth int) bool {
	opening := p.peek()
	start := p.at
	p.start = start
	switch {
	case opening == '"':
		text, ok := p.string()
		p.value(p.key, text, false)
		return ok
	case opening == '{', opening == '[' && (p.spreadAll || startsWithNumber(p.data[start+1:])):
		return p.flatten(depth)
	case opening == '[':
		ok := p.skip(depth)
		p.value(p.key, p.data[start:p.at], false)
		return ok
	}
	if text := p.literal(); string(text) == "null" {
		p.value(p.key, nil, false)
	} else {
		p.value(p.key, text, true)
	}
	return p.at > start
}

func startsWithNumber(items []byte) bool {
	first := bytes.TrimLeft(items, " \t\r\n")
	return len(first) > 0 && (first[0]-'0' < 10 || first[0] == '-' || first[0] == 'n' || first[0] == 'N')
}

func (p *parser) flatten(depth int) bool {
	parent, isArray := len(p.key), p.data[p.at] == '['
	ok := p.items(depth, func(name []byte, index int) bool {
		p.key = p.key[:parent]
		if depth > 0 {
			p.key = append(p.key, '.')
		}
		p.key = append(p.key, name...)
		if isArray && !p.spreadAll {
			p.key = strconv.AppendInt(p.key, int64(index), 10)
		}
		return parent <= longestKey && p.member(depth+1)
	})
	p.key = p.key[:parent]
	return ok
}

// skip passes over the next value.
func (p *parser) skip(depth int) bool {
	switch p.peek() {
	case '{', '[':
		return p.skipItems(depth, func([]byte, int) {})
	case '"':
		_, ok := p.string()
		return ok
	}
	text := p.literal()
	if len(text) > record.MaxLine {
		p.fault = errLongValue
	}
	return len(text) > 0 && p.fault == nil
}

// skipItems calls visit just after each member, with its start.
func (p *parser) skipItems(depth int, visit func(name []byte, from int)) bool {
	return p.items(depth, func(name []byte, _ int) bool {
		if p.ctx != nil && p.at > p.checked+record.MaxLine {
			p.checked, p.fault = p.at, p.ctx.Err()
		}
		p.peek()
		from := p.at
		ok := p.fault == nil && p.skip(depth+1)
		if ok {
			visit(name, from)
		}
		return ok
	})
}

// topValues returns the objects and arrays that make up the data.
func (p *parser) topValues() (top []node, ok bool) {
	for p.at = skipFiller(p.data, 0); p.at < len(p.data); p.at = skipFiller(p.data, p.at) {
		from := p.at
		ok = (p.data[from] == '{' || p.data[from] == '[') && p.skip(0)
		if !ok {
			break
		}
		top = append(top, node{from: from, to: p.at})
	}
	return top, ok
}

// literal consumes a number, or a word such as null.
func (p *parser) literal() []byte {
	start := p.at
	p.at = literalEnd(p.data, start)
	return p.data[start:p.at]
}

// literalEnd returns the index of the first space, comma or closing bracket from data[at] on, or the length of data.
func literalEnd(data []byte, at int) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	for ; at+8 <= len(data); at += 8 {
		word := binary.LittleEndian.Uint64(data[at:])
		spaces := (word - ones*'!') &^ word & tops // right up to the first byte that is found
		if found := spaces | cell.Matches(word, ',') | cell.Matches(word|ones*('}'-']'), '}'); found != 0 {
			return at + bits.TrailingZeros64(found)/8
		}
	}
	for at < len(data) && data[at] > ' ' && data[at] != ',' && data[at] != '}' && data[at] != ']' {
		at++
	}
	return at
}

func (p *parser) string() ([]byte, bool) {
	if p.peek() != '"' {
		return nil, false
	}
	start, end := p.at, stringEnd(p.data, p.at)
	if end-start > record.MaxLine || end < 0 && len(p.data)-start > record.MaxLine {
		p.fault = errLongValue
		return nil, false
	}
	if end < 0 || p.data[end] != '"' {
		return nil, false
	}
	p.at = end + 1
	if text := p.data[start+1 : end]; bytes.IndexByte(text, '\\') < 0 {
		return text, true
	}
	var text string
	err := json.Unmarshal(p.data[start:p.at], &text)
	return []byte(text), err == nil
}

// stringEnd returns the index of the quote or line end that ends the string at data[open], or -1.
func stringEnd(data []byte, open int) int {
	for at := open + 1; at < len(data); at++ {
		switch data[at] {
		case '\\':
			at++
		case '"', '\n':
			return at
		}
	}
	return -1
}
