// Package arff reads Weka's attribute-relation file format, dense and sparse.
package arff

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// Detect reports whether the first line that is not a comment declares a relation.
func Detect(head []byte) bool {
	for line := range bytes.Lines(head) {
		line = bytes.TrimSpace(line)
		if !isComment(line) {
			keyword, _ := nextWord(line)
			return strings.EqualFold(string(keyword), "@relation")
		}
	}
	return false
}

func isComment(line []byte) bool { return len(line) == 0 || line[0] == '%' || line[0] == '#' }

// syntax splits the lines below @data.
type syntax struct {
	record.Lines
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
		keyword, rest := nextWord(line)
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
	name, rest := nextWord(declaration)
	rest = skipSeparators(rest)
	kind, _ := nextWord(rest)
	numeric, omitted := false, []byte(nil)
	switch lower := strings.ToLower(string(kind)); {
	case strings.HasPrefix(lower, "numeric"), strings.HasPrefix(lower, "real"), strings.HasPrefix(lower, "integer"):
		numeric, omitted = true, []byte("0")
	case bytes.HasPrefix(rest, []byte("{")):
		ends := wordEnds
		if bytes.IndexByte(rest, ',') >= 0 {
			ends = cellEnds
		}
		omitted, _ = token(rest[1:], ends)
	case lower != "string" && lower != "date":
		return fmt.Errorf("line %d declares %s with the type %s: only numeric, nominal, string and date can be read", line, text.Quote(string(name)), text.Quote(string(kind)))
	}
	if len(source.Names) == record.MaxColumns {
		return record.ErrTooWide
	}
	source.Names, source.Nominal = append(source.Names, string(name)), append(source.Nominal, !numeric)
	s.numeric, s.omitted = append(s.numeric, numeric), append(s.omitted, bytes.Clone(omitted))
	return nil
}
