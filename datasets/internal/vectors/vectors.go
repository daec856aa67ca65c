// Package vectors spreads a column whose cells are vectors, such as "[0.1, 0.2]", over a column for each entry.
package vectors

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

var vector = text.Pattern(`[\[{](?:[-+\d.eE, \r\n]|nan|NaN|NULL|null|None)*[\]}]`)

func hasBrackets(head record.Chunk) bool {
	return bytes.IndexByte(head.Data, '[') >= 0 || bytes.IndexByte(head.Data, '{') >= 0
}

// Masked returns text with a plain number in place of each vector, so that the commas and spaces within vectors are
// not taken for the table's delimiter.
func Masked(head record.Chunk) record.Chunk {
	if hasBrackets(head) {
		head.Data = vector().ReplaceAll(head.Data, []byte("0"))
	}
	return head
}

// entries appends to cells the entries of a vector, as JSON, Python, NumPy or Postgres writes one. For any other text
// it appends nothing, and returns false.
func entries(cells [][]byte, written []byte) ([][]byte, bool) {
	written = bytes.TrimSpace(written)
	inner := bytes.Trim(written, "[]{}")
	if len(written) < 2 || written[0] != '[' && written[0] != '{' || bytes.ContainsAny(inner, `[]{}"':`) {
		return cells, false
	}
	return slices.AppendSeq(cells, bytes.FieldsFuncSeq(inner, func(r rune) bool { return r == ',' || r <= ' ' })), true
}

// Spread makes a source give each entry of its vectors as a cell, under names such as embedding.1. It goes by the
// first rows, and leaves as text, with a note, a column whose vectors there are uneven or cut short.
func Spread(source *record.Source, headRows int) error {
	head, err := source.Head()
	if err != nil || !hasBrackets(head) {
		return err
	}
	rows, _ := record.FirstRows(source.Syntax, head, headRows) // a fault is reported when its row is read
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	// From the right, so that the columns still to be spread keep their places.
	for at := width - 1; at >= 0; at-- {
		s, found := survey(rows, at)
		if found && source.Names != nil {
			s.name, s.headerLine = source.Names[at], 0
		}
		switch {
		case !found:
		case s.fault != "":
			n := note.Note{Kind: s.faultKind, Columns: []string{text.Clean(s.name)}}
			source.Notes = append(source.Notes,
				n.Saying("The vectors in %s are read as text, because %s.", text.Quote(s.name), s.fault))
		default:
			s.Syntax, source.Syntax = source.Syntax, s
			source.Names = replaced(source.Names, at, s.names())
			source.Nominal = replaced(source.Nominal, at, make([]bool, s.length))
			source.Notes = append(source.Notes, note.Note{Kind: note.Vectors, Count: s.length}.Saying(
				"Read the vectors in %s as %s.", text.Quote(s.name), text.Count(s.length, "column")))
		}
	}
	return nil
}

func replaced[T any](list []T, at int, with []T) []T {
	if at >= len(list) {
		return list
	}
	return slices.Concat(list[:at], with, list[at+1:])
}

// spread is a syntax whose rows have the vectors of one column spread out.
type spread struct {
	record.Syntax
	at, length int // the column, and the number of entries in each of its vectors
	name       string
	headerLine int // or 0
	headerAt   int // the name's place in that line, which R writes one cell short
	firstLine  int // of the first vector

	fault     string // why the column cannot be spread, or ""
	faultKind note.Kind
}

// survey describes a column, if most of its filled cells are vectors of numbers.
func survey(rows []record.Row, at int) (_ *spread, found bool) {
	s := &spread{at: at, name: fmt.Sprint("V", at+1), faultKind: note.Lists}
	vectors, others, longest := 0, 0, 0
	for i, row := range rows {
		if at >= len(row.Cells) || !isWord(row.Cells[at]) {
			continue
		}
		items, isVector := entries(nil, row.Cells[at])
		if isVector && len(items) == 0 {
			continue
		} else if !isVector || slices.ContainsFunc(items, isStray) {
			others += min(vectors, 1) // those above the first vector are titles and names
			continue
		}
		if vectors++; vectors == 1 {
			s.length, s.firstLine = len(items), row.Line
			s.findName(rows[:i], len(row.Cells))
		}
		if longest = max(longest, len(items)); s.fault == "" {
			s.fault = s.faultOf(items, row.Line)
		}
		if bytes.ContainsRune(row.Cells[at], '.') { // uneven lists of integers are tags, and no measurements
			s.faultKind = note.BrokenVectors
		}
	}
	return s, vectors > others && longest > 1
}

// findName takes the column's name from the nearest of the rows above that has a word there.
func (s *spread) findName(above []record.Row, width int) {
	for _, row := range slices.Backward(above) {
		at := s.at - min(max(width-len(row.Cells), 0), 1)
		if at >= 0 && at < len(row.Cells) && isWord(row.Cells[at]) && len(bytes.Trim(row.Cells[at], "[]{}")) > 0 {
			s.name, s.headerLine, s.headerAt = string(cell.Trim(row.Cells[at])), row.Line, at
			return
		}
	}
}

func isWord(text []byte) bool { return cell.FormOf(text) == cell.Word }

func isStray(item []byte) bool { return isWord(item) && !isElision(item) }

func isElision(item []byte) bool {
	return bytes.HasSuffix(item, []byte("...")) || string(item) == "…"
}

// faultOf says why a vector does not suit the column, or returns "".
func (s *spread) faultOf(items [][]byte, line int) string {
	switch {
	case slices.ContainsFunc(items, isElision):
		return fmt.Sprintf(`line %d has "..." in place of some numbers, as NumPy prints a long vector: `+
			"save the vectors again as lists, with .tolist()", line)
	case len(items) != s.length:
		return fmt.Sprintf("line %d has a vector of %s, and line %d one of %d: give them all one length",
			line, text.Count(len(items), "number"), s.firstLine, s.length)
	}
	return ""
}

func (s *spread) names() []string {
	names := make([]string, s.length)
	for i := range names {
		names[i] = fmt.Sprint(s.name, ".", i+1)
	}
	return names
}

// Split implements [record.Syntax].
func (s *spread) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var wide record.Row
	var items [][]byte
	var isVector bool
	chunk.Block = nil
	return s.Syntax.Split(chunk, func(row *record.Row) error {
		at := s.at
		if row.Line == s.headerLine {
			at = s.headerAt
		}
		if at >= len(row.Cells) {
			return visit(row)
		}
		switch items, isVector = entries(items[:0], row.Cells[at]); {
		case string(cell.Trim(row.Cells[at])) == s.name:
			for _, name := range s.names() {
				items = append(items, []byte(name))
			}
		case !isVector:
			items = append(items, row.Cells[at])
		case len(items) > 0 && s.faultOf(items, row.Line) != "":
			return fmt.Errorf("in column %s, %s", text.Quote(s.name), s.faultOf(items, row.Line))
		}
		items = append(items, make([][]byte, s.length-len(items))...)
		wide.Line, wide.Traits = row.Line, row.Traits&^record.MayHoldRows
		wide.Cells, wide.Typed = wide.Cells[:0], wide.Typed[:0]
		for i := range row.Cells {
			cells, isTyped := row.Cells[i:i+1], i < len(row.Typed) && row.Typed[i]
			if i == at {
				cells, isTyped = items, isVector // in a vector, a point is always a decimal point
			}
			for _, text := range cells {
				wide.Cells, wide.Typed = append(wide.Cells, text), append(wide.Typed, isTyped)
			}
		}
		return visit(&wide)
	})
}
