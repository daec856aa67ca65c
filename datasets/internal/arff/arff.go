// Package arff reads Weka's attribute-relation file format, dense and sparse.
package arff

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Detect reports whether the first line that is not a comment declares a relation.
func Detect(head []byte) bool {
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		if !isComment(line) {
			keyword, _ := token(line, " \t")
			return strings.EqualFold(string(keyword), "@relation")
		}
	}
	return false
}

func isComment(line []byte) bool { return len(line) == 0 || line[0] == '%' || line[0] == '#' }

// syntax splits the lines below @data.
type syntax struct {
	numeric []bool
	omitted [][]byte // per column, the value that a sparse row leaves out
}

// Open consumes the declarations.
func Open(text *record.Chunker) (*record.Source, error) {
	s := &syntax{}
	source := &record.Source{Chunker: text, Syntax: s, Separator: ','}
	for {
		number, line, err := takeLine(text)
		if err != nil {
			return nil, err
		}
		keyword, rest := token(line, " \t")
		switch strings.ToLower(string(keyword)) {
		case "@attribute":
			if err := s.declare(source, number, rest); err != nil {
				return nil, err
			}
		case "@data":
			if len(source.Names) == 0 {
				return nil, errors.New("the ARFF file declares no @attribute before its @data")
			}
			return source, nil
		}
	}
}

func takeLine(text *record.Chunker) (number int, line []byte, err error) {
	for size := 4096; ; size *= 2 {
		ahead, err := text.Peek(size)
		if err != nil {
			return 0, nil, err
		}
		line, rest := record.NextLine(ahead.Data)
		switch {
		case len(ahead.Data) == 0:
			return 0, nil, errors.New("the ARFF file has no @data line")
		case len(line) > record.MaxLine:
			return 0, nil, record.LineTooLong(ahead.Line)
		case len(rest) > 0 || ahead.Last:
			text.Skip(len(ahead.Data) - len(rest))
			return ahead.Line, line, nil
		}
	}
}

func (s *syntax) declare(source *record.Source, line int, declaration []byte) error {
	name, rest := token(declaration, " \t{")
	kind, _ := token(rest, " \t")
	numeric, omitted := false, []byte(nil)
	switch lower := strings.ToLower(string(kind)); {
	case strings.HasPrefix(lower, "numeric"), strings.HasPrefix(lower, "real"), strings.HasPrefix(lower, "integer"):
		numeric, omitted = true, []byte("0")
	case strings.HasPrefix(lower, "{"):
		omitted, _ = token(rest[bytes.IndexByte(rest, '{')+1:], ",}")
	case lower != "string" && lower != "date":
		return fmt.Errorf("line %d declares %s with the type %s: only numeric, nominal, string and date can be read", line, prose.Quote(string(name)), prose.Quote(string(kind)))
	}
	if len(source.Names) == record.MaxColumns {
		return record.ErrTooWide
	}
	source.Names, source.Nominal = append(source.Names, string(name)), append(source.Nominal, !numeric)
	s.numeric, s.omitted = append(s.numeric, numeric), append(s.omitted, bytes.Clone(omitted))
	return nil
}

// token returns the quoted text with which line begins, or else the text up to one of the stops.
func token(line []byte, stops string) (text, rest []byte) {
	line = bytes.TrimLeft(line, " \t")
	if len(line) > 0 && (line[0] == '\'' || line[0] == '"') {
		for i := 1; i < len(line); i++ {
			if line[i] == line[0] {
				return text, line[i+1:]
			}
			if line[i] == '\\' && i+1 < len(line) {
				i++
			}
			text = append(text, line[i])
		}
		return line, nil
	}
	end := bytes.IndexAny(line, stops)
	if end < 0 {
		end = len(line)
	}
	return bytes.TrimSpace(line[:end]), line[end:]
}

// Cut returns the length of the whole lines.
func (*syntax) Cut(data []byte) int { return record.CutLines(data) }

// Split visits each row.
func (s *syntax) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var cells [][]byte
	return record.EachLine(chunk, func(number int, line []byte) error {
		line = bytes.TrimSpace(line)
		if len(line) == 0 || line[0] == '%' {
			return nil
		}
		ok := true
		if line[0] == '{' {
			cells, ok = s.sparse(cells[:0], line[1:])
		} else {
			cells = s.dense(cells[:0], line)
		}
		if !ok || len(cells) != len(s.numeric) {
			return fmt.Errorf("line %d does not match the %s declared: mend or remove it", number, prose.Count(len(s.numeric), "attribute"))
		}
		return visit(&record.Row{Line: number, Cells: cells, Typed: s.numeric})
	})
}

func (s *syntax) dense(cells [][]byte, line []byte) [][]byte {
	stops := ",%"
	if len(s.numeric) > 1 && bytes.IndexByte(line, ',') < 0 {
		stops = " \t%"
	}
	// A weight in braces may follow the values.
	for len(line) > 0 && line[0] != '%' && (len(cells) < len(s.numeric) || line[0] != '{') {
		var text []byte
		text, line = token(line, stops)
		cells = append(cells, text)
		line = bytes.TrimSpace(bytes.TrimPrefix(bytes.TrimSpace(line), []byte(",")))
	}
	return cells
}

// sparse reads "index value" pairs up to the closing brace.
func (s *syntax) sparse(cells [][]byte, line []byte) (_ [][]byte, ok bool) {
	cells = append(cells, s.omitted...)
	for {
		line = bytes.TrimLeft(line, ", \t")
		if len(line) == 0 || line[0] == '}' {
			return cells, len(line) > 0
		}
		index, rest := token(line, " \t")
		column, err := strconv.Atoi(string(index))
		if err != nil || column < 0 || column >= len(cells) {
			return cells, false
		}
		cells[column], line = token(rest, ",}")
	}
}
