package jsonrows

import (
	"bytes"
	"encoding/json"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/record"
)

// A list is a column of a document.
type list struct {
	name   string
	starts []int32 // of each row's value; 0 if it has none
}

// rowWriter rewrites a document with one row on each line, so that it is chunked like any other file.
type rowWriter struct{ bytes.Buffer }

// row writes JSON values as an array.
func (w *rowWriter) row(values ...[]byte) {
	start := w.Len()
	w.WriteByte('[')
	for _, value := range values {
		w.Write(value)
		w.WriteByte(',')
	}
	w.WriteByte(']')
	w.endLine(start)
}

// keyedObject writes an object with its key as a first member.
func (w *rowWriter) keyedObject(key string, object []byte) {
	start := w.Len()
	w.WriteByte('{')
	if _, err := strconv.Atoi(key); err != nil {
		w.WriteString(`"(key)":`)
		w.Write(quoted(key))
		w.WriteByte(',')
	}
	w.Write(object[1:])
	w.endLine(start)
}

func (w *rowWriter) endLine(start int) {
	line := w.Bytes()[start:]
	for i, c := range line {
		if c == '\n' {
			line[i] = ' '
		}
	}
	w.WriteByte('\n')
}

func quoted(text string) []byte {
	value, _ := json.Marshal(text) // a string cannot fail
	return value
}

// source returns the rows that were written. names is nil if the header is still to be found among them.
func (w *rowWriter) source(names []string) *record.Source {
	return &record.Source{Chunker: record.NewChunker(&w.Buffer), Syntax: arrays{}, Spacing: record.Positional, Names: names}
}

// cellAt returns the value that starts there, as one cell.
func (d *document) cellAt(starts []int32, row int) []byte {
	if row >= len(starts) || starts[row] == 0 {
		return []byte("null")
	}
	p := parser{data: d.data, at: int(starts[row])}
	p.skip(0)
	value := d.data[starts[row]:p.at]
	if value[0] == '[' || value[0] == '{' {
		return quoted(string(value))
	}
	return value
}

// arrayRows puts the extra columns before each row's own cells.
func (d *document) arrayRows(rows []node, extra []list, names []string) *record.Source {
	var text rowWriter
	values := make([][]byte, len(extra)+1)
	for row := 0; row < len(rows) && d.ctx.Err() == nil; row++ {
		for i, l := range extra {
			values[i] = d.cellAt(l.starts, row)
		}
		values[len(extra)] = d.data[rows[row].from:rows[row].to]
		text.row(values...)
	}
	if names != nil {
		names = append(namesOf(extra), names...)
	}
	return withIndex(text.source(names))
}

// columnRows makes rows of the columns. If keys is not nil, they become a first column of row names.
func (d *document) columnRows(columns []list, keys []string) (*record.Source, error) {
	rows := max(len(keys), len(columns[0].starts))
	if rows == 0 {
		return nil, record.ErrNoRows
	}
	names := namesOf(columns)
	if keys != nil {
		names = append([]string{indexKey}, names...)
	}
	var text rowWriter
	var values [][]byte
	for row := 0; row < rows && d.ctx.Err() == nil; row++ {
		values = values[:0]
		if keys != nil {
			values = append(values, quoted(keys[row]))
		}
		for _, l := range columns {
			values = append(values, d.cellAt(l.starts, row))
		}
		text.row(values...)
	}
	source := text.source(names)
	if keys != nil {
		source = withIndex(source)
	}
	return source, nil
}

func namesOf(columns []list) (names []string) {
	for _, l := range columns {
		names = append(names, l.name)
	}
	return names
}

// withIndex makes text of a first column that is pandas' index.
func withIndex(source *record.Source) *record.Source {
	if len(source.Names) > 0 && source.Names[0] == indexKey {
		source.Nominal = make([]bool, len(source.Names))
		source.Nominal[0] = true
	}
	return source
}

// arrays is the syntax of what a rowWriter wrote. Nested values are spread over cells.
type arrays struct{ record.Lines }

// Split visits each row.
func (arrays) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var row record.Row
	var cells [][]byte
	var typed []bool
	p := parser{spreadAll: true, value: func(_, text []byte, number bool) {
		if !number && text != nil {
			row.Quoted.Add(len(cells))
		}
		cells, typed = append(cells, text), append(typed, number)
	}}
	return record.EachLine(chunk, func(number int, line []byte) error {
		row, cells, typed = record.Row{Line: number}, cells[:0], typed[:0]
		p.data, p.at = line, 0
		ok := p.member(0)
		if !ok {
			return p.explain(number)
		}
		row.Cells, row.Typed = cells, typed
		return visit(&row)
	})
}
