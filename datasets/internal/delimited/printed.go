package delimited

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
)

// firstLines returns the first whole lines that are not blank.
func firstLines(head record.Chunk) (lines [][]byte) {
	if !head.Last {
		head.Data = head.Data[:record.CutLines(head.Data)]
	}
	for line := range bytes.Lines(head.Data) {
		line = bytes.TrimRight(line, " \t\r\n")
		if len(line) > 0 {
			lines = append(lines, line)
			if len(lines) == layout.HeadRows {
				break
			}
		}
	}
	return lines
}

// rowNamed is a table as R or pandas prints it: so many columns, after a row name that may hold spaces.
type rowNamed int

// Cut returns the length of the whole lines.
func (rowNamed) Cut(data []byte) int { return record.CutLines(data) }

// Split visits each row.
func (n rowNamed) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	return aligned(1).Split(chunk, func(row *record.Row) error {
		if words := len(row.Cells) - int(n); words > 1 {
			row.Cells[words-1] = bytes.Join(row.Cells[:words], []byte(" "))
			row.Cells = row.Cells[words-1:]
		}
		return visit(row)
	})
}

// findRowNames detects a printed table whose row names hold spaces. Each row's last cells must end exactly where the
// names of an indented header do, and some row must have several words before them. Otherwise it returns nil.
func findRowNames(head record.Chunk) record.Syntax {
	lines := slices.DeleteFunc(firstLines(head), func(line []byte) bool { return line[0] == '>' || line[0] == '[' }) // prompts and footers
	header := slices.IndexFunc(lines, func(line []byte) bool { return line[0] == ' ' })
	if header < 0 {
		return nil
	}
	names, spaces := WordEnds(bytes.Runes(lines[header])), false
	for _, line := range lines[header+1:] {
		ends := WordEnds(bytes.Runes(line))
		words := len(ends) - len(names)
		if words < 1 || !slices.Equal(ends[words:], names) || ends[words-1] > len(lines[header])-len(skipSpace(lines[header])) {
			return nil
		}
		spaces = spaces || words > 1
	}
	if !spaces {
		return nil
	}
	return rowNamed(len(names))
}

// WordEnds returns the place after each word of a line, counted in characters.
func WordEnds(runes []rune) (ends []int) {
	isGap := func(r rune) bool { return r == ' ' || r == '\t' }
	for i, r := range runes {
		if !isGap(r) && (i+1 == len(runes) || isGap(runes[i+1])) {
			ends = append(ends, i+1)
		}
	}
	return ends
}

// boxed is a table in a frame of box-drawing characters, as DuckDB, SQLite and Polars print it.
type boxed struct{ record.Lines }

const bars = "│┃║┆"

func isFrame(r rune) bool { return r >= '─' && r <= '╿' }

func isBoxed(head record.Chunk) bool {
	lines, framed := firstLines(head), 0
	for _, line := range lines {
		if r, _ := utf8.DecodeRune(skipSpace(line)); isFrame(r) {
			framed++
		}
	}
	return 2*framed > len(lines)
}

// Split visits each row, and passes over the rules.
func (boxed) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var cells [][]byte
	return record.EachLine(chunk, func(number int, line []byte) error {
		line = skipSpace(line)
		if r, size := utf8.DecodeRune(line); bytes.IndexAny(line, bars) == 0 {
			line = line[size:]
		} else if isFrame(r) {
			return nil
		}
		for cells = cells[:0]; len(skipSpace(line)) > 0; {
			end := bytes.IndexAny(line, bars)
			if end < 0 {
				end = len(line)
			}
			_, size := utf8.DecodeRune(line[end:])
			cells, line = append(cells, bytes.TrimSpace(line[:end])), line[end+size:]
		}
		return visit(&record.Row{Line: number, Cells: cells})
	})
}
