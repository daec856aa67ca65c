package delimited

import (
	"bytes"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// aligned is text whose cells are set apart by a tab, or by at least so many spaces.
// Quotes work within a line, and \" stands for a quote in them, as R writes it.
type aligned int

// Cut returns the length of the whole lines.
func (aligned) Cut(data []byte) int { return record.CutLines(data) }

// Split visits each row.
func (a aligned) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var row record.Row
	var cells [][]byte
	return record.EachLine(chunk, func(number int, line []byte) error {
		cells, row.Quoted = cells[:0], 0
		if len(line) > 0 && (line[0] == '%' || line[0] == '#') {
			if name := markedName().Find(line); name != nil {
				cells, line = append(cells, name), line[len(name):]
			}
		}
		for line = skipSpace(line); len(line) > 0; line = skipSpace(line) {
			if line[0] == quote {
				row.Quoted.Add(len(cells))
			}
			var cell []byte
			cell, line = a.nextCell(line)
			cells = append(cells, cell)
		}
		row.Line, row.Cells = number, cells
		return visit(&row)
	})
}

// markedName matches a name such as "% urban" or "# of schools", whose first word alone would make a comment.
var markedName = text.Pattern(`^(%|# of)( \pL\S*)+`)

func isSpace(c byte) bool { return c == ' ' || c == '\t' }

func skipSpace(line []byte) []byte {
	for len(line) > 0 && isSpace(line[0]) {
		line = line[1:]
	}
	return line
}

func (a aligned) nextCell(line []byte) (cell, rest []byte) {
	if line[0] == quote {
		for i := 1; i < len(line); i++ {
			if line[i] == quote && line[i-1] != '\\' && (i+1 == len(line) || isSpace(line[i+1])) {
				cell = line[1:i]
				if bytes.IndexByte(cell, quote) >= 0 {
					cell = bytes.ReplaceAll(cell, []byte(`\"`), []byte{quote})
				}
				return cell, line[i+1:]
			}
		}
		return line, nil
	}
	for i, c := range line {
		if c <= ' ' && (c == '\t' || c == ' ' && (a == 1 || i+1 == len(line) || isSpace(line[i+1]))) {
			return line[:i], line[i:]
		}
	}
	return line, nil
}
