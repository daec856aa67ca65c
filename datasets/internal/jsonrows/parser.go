package jsonrows

import (
	"bytes"
	"encoding/json"
	"strconv"
)

const (
	deepest    = 32
	longestKey = 1024
)

// parser flattens objects. encoding/json would refuse the NaN that Python writes,
// lose the order of the keys, and take several times as long.
type parser struct {
	data   []byte
	at     int
	key    []byte
	nested bool // an object or array has been met within an object
	value  func(key, text []byte, number bool)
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

func (p *parser) take(c byte) bool {
	if p.peek() != c {
		return false
	}
	p.at++
	return true
}

// items parses the members of an object or array, each under its own extension of the key.
func (p *parser) items(closing byte, depth int, name func(index int) bool) bool {
	parent := len(p.key)
	defer func() { p.key = p.key[:parent] }()
	p.at++
	for index := 1; !p.take(closing); index++ {
		p.key = p.key[:parent]
		if depth > 0 {
			p.key = append(p.key, '.')
		}
		if depth > deepest || parent > longestKey || !name(index) || !p.member(depth+1) || !p.take(',') && p.peek() != closing {
			return false
		}
	}
	return true
}

func (p *parser) object(depth int) bool {
	return p.items('}', depth, func(int) bool {
		name, ok := p.string()
		p.key = append(p.key, name...)
		return ok && p.take(':')
	})
}

// array spreads numbers over columns, and keeps anything else as one cell of text.
func (p *parser) array(depth int) bool {
	start, value := p.at, p.value
	first := bytes.TrimLeft(p.data[start+1:], " \t\r\n")
	spread := len(first) > 0 && (first[0]-'0' < 10 || first[0] == '-' || first[0] == 'n' || first[0] == 'N')
	if !spread {
		p.value = func([]byte, []byte, bool) {}
	}
	ok := p.items(']', depth, func(index int) bool {
		p.key = strconv.AppendInt(p.key, int64(index), 10)
		return true
	})
	p.value = value
	if ok && !spread {
		value(p.key, p.data[start:p.at], false)
	}
	return ok
}

func (p *parser) member(depth int) bool {
	switch p.peek() {
	case '{':
		p.nested = true
		return p.object(depth)
	case '[':
		p.nested = true
		return p.array(depth)
	case '"':
		text, ok := p.string()
		p.value(p.key, text, false)
		return ok
	}
	start := p.at
	for p.at < len(p.data) && p.data[p.at] > ' ' && p.data[p.at] != ',' && p.data[p.at] != '}' && p.data[p.at] != ']' {
		p.at++
	}
	if text := p.data[start:p.at]; string(text) == "null" {
		p.value(p.key, nil, false)
	} else {
		p.value(p.key, text, true)
	}
	return p.at > start
}

func (p *parser) string() ([]byte, bool) {
	if p.peek() != '"' {
		return nil, false
	}
	start, end := p.at, stringEnd(p.data, p.at)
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
