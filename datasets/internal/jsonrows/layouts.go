package jsonrows

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/prose"
	"github.com/kstep/kstep/datasets/internal/record"
)

// rowsOf reads an array of rows. Beside it there may be the columns' names, and lists with a value for each row.
func (d *document) rowsOf(array node, beside []node) (*record.Source, error) {
	if d.opening(array) == '{' {
		d.noteUnread(beside, func(n node) bool { return n == array })
		source, err := openObjects(record.NewChunkerAt(bytes.NewReader(d.data[array.from:array.to]), d.lineAt(array.from)))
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
		d.note("Read each key of the JSON as a row.")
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
				prose.Quote(main.key), prose.Count(length, "value"), prose.Quote(n.key), len(l.starts))
		}
		columns = append(columns, l)
	}
	return d.columnRows(columns, nil)
}

// manyShort reports whether members are so many and so short that each is a point: as columns, they would leave too few rows to cluster.
func manyShort(members, length int) bool { return length <= 3 && members > max(2*length, 4) }

// isKeyedTable reports whether the members are objects with keys in common, and not the parts of a wrapping.
func (d *document) isKeyedTable(members []node, main node) bool {
	keys, objects, alike := map[string]bool{}, 0, 0
	inner := d.children(main)
	for _, n := range inner {
		keys[n.key] = true
	}
	for _, n := range members[:min(len(members), 20)] {
		if d.isObject(n) {
			objects++
			if n != main && slices.ContainsFunc(d.children(n), func(m node) bool { return keys[m.key] }) {
				alike++
			}
		}
	}
	if !slices.ContainsFunc(inner, func(n node) bool { return d.isObject(n) || d.isArray(n) }) {
		return true
	}
	isFlat := !slices.ContainsFunc(inner, d.holdsRows)
	return isFlat && alike > 0 && (objects > 3 || len(inner) > 3)
}

// keyedTable reads {"x": {"0": 1.5, …}, …}, which pandas writes by default, or the same with the rows outside.
func (d *document) keyedTable(members []node) (*record.Source, error) {
	d.noteUnread(members, d.isObject)
	members = slices.DeleteFunc(members, func(n node) bool { return !d.isObject(n) })
	if d.rowsAreOutside(members) {
		d.note("Read each outer key of the JSON as a row.")
		var text rowWriter
		for _, n := range members {
			text.keyedObject(n.key, d.data[n.from:n.to])
		}
		return openObjects(record.NewChunker(&text.Buffer))
	}
	if len(members) > record.MaxColumns {
		return nil, record.ErrTooWide
	}
	d.note("Read each outer key of the JSON as a column.")
	var keys []string
	rowOf, columns, cells := map[string]int{}, make([]list, len(members)), 0
	for i, member := range members {
		starts := make([]int32, len(keys))
		d.each(member, func(n node) {
			row, known := rowOf[n.key]
			if !known {
				row, rowOf[n.key] = len(keys), len(keys)
				keys, starts = append(keys, n.key), append(starts, 0)
			}
			starts[row] = int32(n.from)
		})
		columns[i], cells = list{member.key, starts}, cells+len(starts)
		if cells > len(d.data) { // each cell that is there takes several bytes
			return nil, errNoTable
		}
	}
	return d.columnRows(columns, keys)
}

// rowsAreOutside goes by three things in turn: a column has values of one type, a row's key is a count, and there are more rows than columns.
func (d *document) rowsAreOutside(members []node) bool {
	inner := d.children(members[0])
	isString := func(n node) bool { return d.data[n.from] == '"' }
	isNumber := func(n node) bool { return d.data[n.from] == '-' || d.data[n.from]-'0' < 10 }
	var firsts []node
	for _, n := range members[:min(len(members), 100)] {
		if children := d.children(n); len(children) > 0 {
			firsts = append(firsts, children[0])
		}
	}
	mixedInside := slices.ContainsFunc(inner, isString) && slices.ContainsFunc(inner, isNumber)
	mixedOutside := slices.ContainsFunc(firsts, isString) && slices.ContainsFunc(firsts, isNumber)
	countsInside, countsOutside := keysCount(inner), keysCount(members)
	switch {
	case countsInside && !countsOutside && (!manyShort(len(members), len(inner)) || mixedOutside):
		return false
	case mixedInside != mixedOutside && max(len(inner), len(members)) < 3*min(len(inner), len(members)):
		return mixedInside
	case countsOutside && !countsInside && 2*len(members) >= len(inner):
		return true
	}
	return len(members) > len(inner)
}

func keysCount(members []node) bool {
	for i, n := range members {
		if n.key != strconv.Itoa(i) {
			return false
		}
	}
	return true
}
