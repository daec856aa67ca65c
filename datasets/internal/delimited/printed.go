package delimited

import (
	"bytes"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
)

// firstLines returns the first whole lines that are not blank.
func firstLines(head record.Chunk, most int) (lines [][]byte) {
	if !head.Last {
		head.Data = head.Data[:record.CutLines(head.Data)]
	}
	for line := range bytes.Lines(head.Data) {
		if len(lines) == most {
			break
		}
		if line = bytes.TrimRight(line, " \t\r\n"); len(line) > 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

// isConsole reports whether a line is R's prompt, or the size that pandas prints.
func isConsole(line []byte) bool { return line[0] == '>' || bytes.HasSuffix(line, []byte(" columns]")) }

// boxed is a table in a frame of box-drawing characters, as DuckDB, SQLite and Polars print it.
type boxed struct{ record.Lines }

const bars = "│┃║┆"

func isFrame(r rune) bool { return r >= '─' && r <= '╿' }

func isBoxed(head record.Chunk) bool {
	lines, framed := firstLines(head, layout.HeadRows), 0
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
