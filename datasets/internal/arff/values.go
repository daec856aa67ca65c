package arff

import (
	"bytes"
	"fmt"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// What ends a value that is not in quotes.
var (
	wordEnds = &byteSet{',': true, '{': true, '}': true, '%': true, ' ': true, '\t': true} // as Weka has it
	cellEnds = &byteSet{',': true, '{': true, '}': true, '%': true}                        // where values have spaces
)

type byteSet [256]bool

// skipSeparators returns line from its next value on, or nothing if only a comment is left.
func skipSeparators(line []byte) []byte {
	for len(line) > 0 && (line[0] <= ' ' || line[0] == ',') {
		line = line[1:]
	}
	if len(line) > 0 && line[0] == '%' {
		return nil
	}
	return line
}

// nextWord returns the next value, after any run of spaces and commas.
func nextWord(line []byte) (text, rest []byte) { return token(skipSeparators(line), wordEnds) }

// token returns the quoted text with which line begins, or else the text up to one of the ends.
func token(line []byte, ends *byteSet) (text, rest []byte) {
	line = bytes.TrimSpace(line)
	if len(line) > 0 && (line[0] == '\'' || line[0] == '"') {
		return unquote(line)
	}
	end := 0
	for end < len(line) && !ends[line[end]] {
		end++
	}
	return bytes.TrimSpace(line[:end]), line[end:]
}

func unquote(line []byte) (text, rest []byte) {
	for i := 1; i < len(line); i++ {
		switch {
		case line[i] == line[0]:
			return text, line[i+1:]
		case line[i] != '\\' || i+1 == len(line):
			text = append(text, line[i])
			continue
		}
		// Java's escapes are Go's. A backslash before anything else, such as %, only protects it.
		escape := string(line[i:min(i+6, len(line))])
		if r, _, tail, err := strconv.UnquoteChar(escape, line[0]); err == nil && escape[1] != 'x' {
			text, i = append(text, string(r)...), i+len(escape)-len(tail)-1
		} else {
			text, i = append(text, line[i+1]), i+1
		}
	}
	return line, nil
}

// Split visits each row.
func (s *syntax) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var cells [][]byte
	var row record.Row
	return record.EachLine(chunk, func(number int, line []byte) error {
		start := skipSeparators(line)
		if len(start) == 0 {
			return nil
		}
		var rest []byte
		if start[0] == '{' {
			cells, rest = s.sparse(cells[:0], start[1:])
		} else {
			cells, rest = s.dense(cells[:0], line)
		}
		row = record.Row{Line: number, Cells: cells, Typed: s.numeric}
		rest = skipSeparators(rest)
		if len(cells) != len(s.numeric) || len(rest) > 0 && !isWeight(rest) {
			return fmt.Errorf("line %d does not match the %s declared: mend or remove it", number, text.Count(len(s.numeric), "attribute"))
		}
		if len(rest) > 0 {
			row.Traits = record.Weighted
		}
		return visit(&row)
	})
}

// isWeight knows {5}, with nothing after it but a comment.
func isWeight(text []byte) bool {
	weight, rest, closed := bytes.Cut(text[1:], []byte("}"))
	_, err := strconv.ParseFloat(string(bytes.TrimSpace(weight)), 64)
	return text[0] == '{' && closed && err == nil && len(skipSeparators(rest)) == 0
}

// dense splits at commas if that gives each attribute a value, since an empty cell then
// keeps its place. Otherwise any run of spaces and commas separates, as it does for Weka.
func (s *syntax) dense(cells [][]byte, line []byte) (_ [][]byte, rest []byte) {
	rest = line
	for _, numeric := range s.numeric {
		var text []byte
		text, rest = token(rest, cellEnds)
		if numeric && (bytes.IndexByte(text, ' ') >= 0 || bytes.IndexByte(text, '\t') >= 0) {
			break
		}
		cells, rest = append(cells, text), bytes.TrimSpace(rest)
		if len(cells) == len(s.numeric) && endsValues(rest) {
			return cells, rest
		}
		if len(rest) == 0 || rest[0] != ',' {
			break
		}
		rest = rest[1:]
	}
	cells, rest = cells[:0], skipSeparators(line)
	for len(cells) < len(s.numeric) && len(rest) > 0 && !wordEnds[rest[0]] {
		text, after := token(rest, wordEnds)
		cells, rest = append(cells, text), skipSeparators(after)
	}
	return cells, rest
}

func endsValues(rest []byte) bool {
	rest = skipSeparators(rest)
	return len(rest) == 0 || rest[0] == '{'
}

// sparse reads "index value" pairs up to the closing brace. It returns no cells if they are broken.
func (s *syntax) sparse(cells [][]byte, line []byte) (_ [][]byte, rest []byte) {
	cells = append(cells, s.omitted...)
	for line = skipSeparators(line); len(line) > 0; line = skipSeparators(line) {
		if line[0] == '}' {
			return cells, line[1:]
		}
		index, after := nextWord(line)
		column, err := strconv.Atoi(string(index))
		if err != nil || column < 0 || column >= len(cells) {
			break
		}
		cells[column], line = nextWord(after)
		if next := skipSeparators(line); !s.numeric[column] && len(next) > 0 && next[0] >= 'A' && next[0] != '}' {
			cells[column], line = token(after, cellEnds)
		}
	}
	return nil, nil
}
