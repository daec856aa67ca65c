package jsonrows

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// objects is the syntax of rows that are objects, in an array or one after another.
type objects struct {
	columns map[string]int
	array   bool
	usual   template // has a value for each column, or else none
}

// openObjects finds the columns, in the order in which their keys first appear.
func openObjects(text *record.Chunker, allKeys bool) (*record.Source, error) {
	head, err := text.Peek(keyBytes)
	for allKeys && err == nil && !head.Last && len(head.Data) < maxDocument {
		head, err = text.Peek(2 * len(head.Data))
	}
	if err != nil {
		return nil, err
	}
	s := &objects{columns: map[string]int{}, array: head.Data[skipFiller(head.Data, 0)] == '['}
	if !head.Last {
		head.Data = head.Data[:s.Cut(head.Data)]
		if len(head.Data) == 0 {
			return nil, errors.New("the JSON does not consist of objects of at most 1 MiB: " + wanted)
		}
	}
	source := &record.Source{Chunker: text, Syntax: s, Spacing: record.Positional}
	p := parser{value: func(key, _ []byte, _ bool) {
		if _, known := s.columns[string(key)]; !known && len(source.Names) <= record.MaxColumns {
			s.columns[string(key)] = len(source.Names)
			source.Names = append(source.Names, string(key))
		}
	}}
	// Once the first row has given its keys, those that are like it have no others.
	s.usual = templateOf(head.Data)
	head.Block = &record.Block{Take: func(b *record.Block) int {
		if known := source.Names; !slices.Equal(known[:min(len(known), len(s.usual.keys))], s.usual.keys) {
			return 0
		}
		return b.Rows()
	}}
	err = s.eachObject(head, &p, func(int) error { return nil })
	if !slices.Equal(source.Names, s.usual.keys) {
		s.usual = template{}
	}
	switch {
	case err != nil:
		return nil, err
	case len(source.Names) == 0:
		return nil, record.ErrNoRows
	}
	return source, nil
}

const wanted = "give one object per row, in an array or one to a line"

// Cut returns the length up to the end of the last whole object.
func (*objects) Cut(data []byte) (end int) {
	// Within a value, a comma would stand between two objects. So JSON Lines need not be searched from their start.
	const tail = 64 << 10
	from := max(len(data)-tail, 0)
	for _, joint := range []string{"}\n{", "}\r\n{"} {
		if at := bytes.LastIndex(data[from:], []byte(joint)); at >= 0 {
			end = from + at + 1
			break
		}
	}
	for at, depth := end, 0; at < len(data); at++ {
		if depth == 0 {
			at = skipFiller(data, at)
			if at == len(data) {
				break
			}
		}
		switch data[at] {
		case '"':
			at = stringEnd(data, at)
			if at < 0 {
				return end
			}
		case '{':
			depth++
		case '}':
			depth = max(depth-1, 0)
			if depth == 0 {
				end = at + 1
			}
		}
	}
	return end
}

// Split visits each row. It fails at a value that has no column, or whose column has another.
func (s *objects) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	cells, typed := make([][]byte, len(s.columns)), make([]bool, len(s.columns))
	var late, repeated []byte
	p := parser{value: func(key, text []byte, number bool) {
		switch column, known := s.columns[string(key)]; {
		case text == nil:
		case !known:
			late = bytes.Clone(key)
		case cells[column] != nil && !bytes.Equal(cells[column], text):
			repeated = append([]byte{}, key...)
		default:
			cells[column], typed[column] = text, number
		}
	}}
	var row record.Row
	return s.eachObject(chunk, &p, func(line int) error {
		switch {
		case late != nil:
			return fmt.Errorf("line %d has the key %s, which %w", line, text.Quote(string(late)), record.ErrLateKey)
		case repeated != nil:
			return repeatedKey(line, string(repeated))
		}
		row = record.Row{Line: line, Cells: cells, Typed: typed}
		err := visit(&row)
		clear(cells)
		return err
	})
}

func repeatedKey(line int, key string) error {
	return fmt.Errorf("the JSON object on line %d has two values for %s, under a repeated key, "+
		"or a dotted and a nested one: rename or remove one of them", line, text.Quote(key))
}

// eachObject has p parse each object, and then calls done with its line.
func (s *objects) eachObject(chunk record.Chunk, p *parser, done func(line int) error) error {
	p.data = chunk.Data
	line, counted, closed := chunk.Line, 0, false
	lineAt := func(at int) int {
		line, counted = line+bytes.Count(p.data[counted:at], []byte{'\n'}), at
		return line
	}
	fill := func(size int) { s.usual.fill(chunk.Block, p.data, size) }
	if s.usual.keys == nil {
		chunk.Block = nil
	}
	for p.at = skipFiller(p.data, 0); p.at < len(p.data); p.at = skipFiller(p.data, p.at) {
		if next := chunk.Block.Pass(record.Place{At: p.at, Line: lineAt(p.at)}, fill); next.At > p.at {
			p.at, counted, line, closed = next.At, next.At, next.Line, false
			continue
		}
		start := p.at
		switch c := p.data[start]; {
		case s.array && (c == '[' || c == ']'):
			p.at, closed = p.at+1, c == ']'
			continue
		case c != '{':
			return fmt.Errorf("line %d has something other than a JSON object: %s", lineAt(start), wanted)
		}
		ok := p.flatten(0)
		switch {
		case !ok:
			return p.explain(lineAt(start))
		case p.at-start > record.MaxLine:
			return record.LineTooLong(lineAt(start))
		}
		if err := done(lineAt(start)); err != nil {
			return err
		}
		closed = false
	}
	if chunk.Last && s.array && !closed {
		return errors.New("the JSON array is not closed, so the file may be cut short: fetch it again")
	}
	return nil
}
