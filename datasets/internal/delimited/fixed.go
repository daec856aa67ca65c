package delimited

import (
	"bytes"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
)

// fixed is a table whose columns keep their places from line to line, so that names and cells may hold spaces.
type fixed struct {
	record.Lines
	ends    []int // of each column but the last, in characters
	header  string
	printed bool // the rows have names and the header has none for them, as R and pandas print a table
}

// Split visits each row. A line that does not keep to the columns, such as a title, is split at any space.
func (f *fixed) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var row record.Row
	return record.EachLine(chunk, func(number int, line []byte) error {
		row = record.Row{Line: number, Cells: row.Cells[:0]}
		from, place := 0, 0
		line = bytes.TrimRight(line, " ")
		for at, r := range string(line) {
			if len(row.Cells) < len(f.ends) && place == f.ends[len(row.Cells)] {
				if r != ' ' {
					return aligned(1).Split(record.Chunk{Data: line, Line: number}, visit)
				}
				row.Cells, from = append(row.Cells, bytes.TrimSpace(line[from:at])), at
			}
			place++
		}
		row.Cells = append(row.Cells, bytes.TrimSpace(line[from:]))
		if len(row.Cells) > 1 { // a single cell is a title, or the name of pandas' index
			row.Cells = append(row.Cells, make([][]byte, len(f.ends)+1-len(row.Cells))...)
		}
		if f.printed && string(line) == f.header {
			row.Quoted = ^record.CellSet(0) // so its numbers are taken for names
		}
		return visit(&row)
	})
}

func hasNumber(line []byte) bool { return countNumbers(bytes.Fields(line)) > 0 }

func countNumbers(cells [][]byte) int {
	return len(slices.DeleteFunc(cells, func(text []byte) bool { return !cell.FormOf(text).IsNumber() }))
}

// A field is a run of places that some line fills, between gutters that none does.
type field struct {
	from, to      int
	named, filled bool // by the header, and by some row
}

// findFixed returns nil unless the head has a header and rows that line up, and spaces alone would split them otherwise.
func findFixed(head record.Chunk) *fixed {
	header, rows, isTibble := headerAndRows(firstLines(head, layout.HeadRows))
	if len(rows) < 2 || bytes.ContainsAny(rows[0], "\t\"|") || bytes.ContainsAny(header, "\t\"|") {
		return nil
	}
	fields := fieldsOf(header, rows)
	f := &fixed{header: string(header), printed: !fields[0].named}
	for i := 1; i < len(fields); i++ {
		if !continues(fields, i) {
			f.ends = append(f.ends, fields[i-1].to)
		}
	}
	names, cells := len(bytes.Fields(header)), len(f.ends)+1
	plainNames := names == cells && !f.printed || names == cells-1 && f.printed && !hasNumber(header) && !isTibble
	plainRows := !slices.ContainsFunc(rows, func(row []byte) bool { return len(bytes.Fields(row)) != cells })
	if cells < 2 || plainNames && plainRows {
		return nil
	}
	// Columns that do not line up have no gutter between them, and their numbers would be lost in one cell.
	sound := f.printed
	_ = f.Split(record.Chunk{Data: bytes.Join(rows, []byte("\n"))}, func(row *record.Row) error {
		sound = sound || countNumbers(row.Cells) == countNumbers(bytes.Fields(rows[row.Line]))
		return nil
	})
	if !sound {
		return nil
	}
	return f
}

// headerAndRows returns the lines with numbers, and the one above them. A tibble has its types between the two.
func headerAndRows(lines [][]byte) (header []byte, rows [][]byte, isTibble bool) {
	lines = slices.DeleteFunc(lines, func(line []byte) bool { return isConsole(line) || line[0] == '#' })
	if isTibble = len(lines) > 1 && bytes.HasSuffix(lines[1], []byte(">")); isTibble {
		lines = slices.Delete(lines, 1, 2)
	}
	first := slices.IndexFunc(lines, hasNumber)
	indented := slices.IndexFunc(lines, func(line []byte) bool { return line[0] == ' ' })
	if indented >= 0 && indented < min(first+2, len(lines)-1) && isHeaderOf(lines[indented], lines[indented+1]) {
		first = indented + 1
	}
	if first < 1 {
		return nil, nil, false
	}
	return lines[first-1], slices.DeleteFunc(lines[first:], func(line []byte) bool { return !hasNumber(line) }), isTibble
}

// isHeaderOf reports whether a line leaves blank the places of a row's name.
func isHeaderOf(line, row []byte) bool {
	return len(line)-len(skipSpace(line)) > len(row)-len(skipSpace(row))+len(firstWord(row))
}

func firstWord(line []byte) []byte {
	word, _, _ := bytes.Cut(skipSpace(line), []byte(" "))
	return word
}

func fieldsOf(header []byte, rows [][]byte) (fields []field) {
	var places []field
	for i, line := range append([][]byte{header}, rows...) {
		runes := bytes.Runes(line)
		places = append(places, make([]field, max(len(runes)-len(places), 0))...)
		for at, r := range runes {
			places[at].named = places[at].named || r != ' ' && i == 0
			places[at].filled = places[at].filled || r != ' ' && i > 0
		}
	}
	for at, place := range places {
		if !place.named && !place.filled {
			continue
		}
		if len(fields) == 0 || fields[len(fields)-1].to < at {
			fields = append(fields, field{from: at})
		}
		last := &fields[len(fields)-1]
		last.to, last.named, last.filled = at+1, last.named || place.named, last.filled || place.filled
	}
	return fields
}

// continues reports whether a field belongs to the column on its left. One that lacks a name or cells joins the
// neighbour that is one space away, and of two the right one, since printed columns are aligned to the right.
func continues(fields []field, i int) bool {
	near := func(i int) bool { return i < len(fields) && fields[i].from == fields[i-1].to+1 }
	isPart := func(i int) bool { return !fields[i].named || !fields[i].filled }
	if firstNamed := slices.IndexFunc(fields, func(f field) bool { return f.named }); i <= firstNamed {
		return i < firstNamed // the words of the rows' names
	}
	end := i
	for near(end) && isPart(end) {
		end++
	}
	return near(i) && (isPart(i-1) || isPart(i) && !near(end))
}
