package jsonrows

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// rowsOf reads an array of rows. Beside it there may be the columns' names, and lists with a value for each row.
func (d *document) rowsOf(array node, beside []node) (*record.Source, error) {
	if d.opening(array) == '{' {
		d.noteUnread(beside, func(n node) bool { return n == array })
		source, err := openObjects(record.NewChunkerAt(bytes.NewReader(d.data[array.from:array.to]), d.lineAt(array.from)), d.allKeys)
		if err == nil && slices.ContainsFunc(beside, func(n node) bool { return n.key == "schema" }) {
			source = withIndex(source)
		}
		return source, err
	}
	rows := d.children(array)
	if len(rows) == 0 {
		return nil, record.ErrNoRows
	}
	width := len(d.cellsOf(rows[0]))
	var names []string
	var extra []list
	read := []node{array}
	for _, n := range beside {
		switch {
		case n == array || !d.isArray(n):
		case names == nil && slices.Contains(namesKeys, n.key) && len(d.children(n)) == width:
			names = d.namesIn(n)
		case !d.holdsRows(n) && len(d.children(n)) == len(rows):
			extra, read = append(extra, d.listOf(n)), append(read, n)
		}
	}
	d.noteUnread(beside, func(n node) bool { return slices.Contains(read, n) })
	if names == nil && extra != nil {
		for i := range width {
			names = append(names, array.key+"."+strconv.Itoa(i+1))
		}
	}
	return d.arrayRows(rows, extra, names), nil
}

// namesIn takes names that are strings or numbers, lists of them for pandas' levels, or objects with a name first.
func (d *document) namesIn(array node) (names []string) {
	d.each(array, func(n node) {
		cells := d.cellsOf(n)
		if d.isObject(n) {
			members := d.children(n)
			if i := slices.IndexFunc(members, func(m node) bool { return m.key == "name" }); i >= 0 {
				cells = d.cellsOf(members[i])
			}
			cells = cells[:min(len(cells), 1)]
		}
		names = append(names, string(bytes.Join(cells, []byte(" "))))
	})
	return names
}

func (d *document) cellsOf(n node) (cells [][]byte) {
	p := parser{data: d.data[:n.to], at: n.from, spreadAll: true, value: func(_, text []byte, _ bool) { cells = append(cells, text) }}
	p.member(0)
	return cells
}

func (d *document) listOf(array node) list {
	l := list{name: array.key}
	d.each(array, func(n node) { l.starts = append(l.starts, int32(n.from)) })
	return l
}

// lists reads an object that has a list for each column or, if there are many short ones, for each row.
func (d *document) lists(members []node, main node) (*record.Source, error) {
	isList := func(n node) bool { return d.isArray(n) && !d.holdsRows(n) }
	d.noteUnread(members, isList)
	members = slices.DeleteFunc(members, func(n node) bool { return !isList(n) })
	length := len(d.listOf(main).starts)
	if manyShort(len(members), length) {
		d.note(note.Syntax, "Read each key of the JSON as a row.")
		var text rowWriter
		for _, n := range members {
			text.row(quoted(n.key), d.data[n.from:n.to])
		}
		return text.source(nil), nil
	}
	var columns []list
	for _, n := range members {
		l := d.listOf(n)
		if len(l.starts) != length {
			return nil, fmt.Errorf("in the JSON, %s has %s but %s has %d: give every column one value for each row",
				text.Quote(main.key), text.Count(length, "value"), text.Quote(n.key), len(l.starts))
		}
		columns = append(columns, l)
	}
	return d.columnRows(columns, nil)
}

// manyShort reports whether members are so many and so short that each is a point: as columns, they would leave too few rows to cluster.
func manyShort(members, length int) bool { return length <= 3 && members > max(2*length, 4) }
