package jsonrows

import (
	"slices"
	"strconv"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
)

const keysCompared = 1000

// isKeyedTable reports whether the members are objects with keys in common, and not the parts of a wrapping.
func (d *document) isKeyedTable(members []node, main node) bool {
	keys, objects, alike := map[string]bool{}, 0, 0
	inner := d.firstChildren(main, keysCompared)
	for _, n := range inner {
		keys[n.key] = true
	}
	for _, n := range members[:min(len(members), 20)] {
		if d.isObject(n) {
			objects++
			if n != main && slices.ContainsFunc(d.firstChildren(n, keysCompared), func(m node) bool { return keys[m.key] }) {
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
		d.note(note.Syntax, "Read each outer key of the JSON as a row.")
		var text rowWriter
		for _, n := range members {
			text.keyedObject(n.key, d.data[n.from:n.to])
		}
		return openObjects(record.NewChunker(&text.Buffer), d.allKeys)
	}
	if len(members) > record.MaxColumns {
		return nil, record.ErrTooWide
	}
	d.note(note.Syntax, "Read each outer key of the JSON as a column.")
	var keys []string
	rowOf, columns, cells := map[string]int{}, make([]list, len(members)), 0
	for i, member := range members {
		starts := make([]int32, len(keys))
		row, repeated := 0, -1
		d.each(member, func(n node) {
			known := row < len(keys) && keys[row] == n.key // the keys are nearly always in one order
			if !known {
				row, known = rowOf[n.key]
			}
			if !known {
				row, rowOf[n.key] = len(keys), len(keys)
				keys, starts = append(keys, n.key), append(starts, 0)
			}
			if starts[row] != 0 {
				repeated = row
			}
			starts[row] = int32(n.from)
			row++
		})
		if repeated >= 0 {
			return nil, repeatedKey(d.lineAt(member.from), keys[repeated])
		}
		columns[i], cells = list{member.key, starts}, cells+len(starts)
		if cells > len(d.data) { // each cell that is there takes several bytes
			return nil, errNoTable
		}
	}
	return d.columnRows(columns, keys)
}

// rowsAreOutside reports whether the outer keys of an object of objects are the rows. It uses three clues: the values
// of a column have one type, the keys of rows count up, and there are more rows than columns.
func (d *document) rowsAreOutside(members []node) bool {
	inner := d.firstChildren(members[0], 3*len(members)+keysCompared)
	isString := func(n node) bool { return d.data[n.from] == '"' }
	isNumber := func(n node) bool { return d.data[n.from] == '-' || d.data[n.from]-'0' < 10 }
	var firsts []node
	for _, n := range members[:min(len(members), 100)] {
		if children := d.firstChildren(n, 1); len(children) > 0 {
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

// keysCount reports whether the keys count from 0, or did before rows were dropped or sorted.
// Numbers that name columns, such as months or doses, rise evenly or leave wide gaps.
func keysCount(members []node) bool {
	const fewestUneven = 4
	numbers, even := make([]int, len(members)), true
	for i, n := range members {
		number, err := strconv.Atoi(n.key)
		if err != nil || number < 0 || number >= 2*len(members) {
			return false
		}
		numbers[i] = number
		even = even && (i < 2 || number-numbers[i-1] == numbers[1]-numbers[0])
	}
	if even {
		return len(numbers) == 0 || numbers[0] == 0 && numbers[len(numbers)-1] == len(numbers)-1
	}
	return len(numbers) >= fewestUneven
}
