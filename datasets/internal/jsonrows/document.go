package jsonrows

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

var errNoTable = errors.New("the JSON holds no table: give one object per row, or one list per column")

// A document is JSON that has to be held whole, since its rows are not objects at the top.
// It is checked first, so that whatever walks it later meets no fault.
type document struct {
	ctx   context.Context
	data  []byte
	line  int    // of its first byte
	sheet string // the key that holds the rows, until it is found
	notes note.List

	allKeys bool
}

// A node is a value in the document.
type node struct {
	key      string // in its object
	from, to int
}

func openDocument(ctx context.Context, input *record.Chunker, o record.Options) (*record.Source, error) {
	d := &document{ctx: ctx, sheet: o.Sheet, allKeys: o.AllKeys}
	top, err := d.load(input)
	if err != nil {
		return nil, err
	}
	source, err := d.table(top)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err != nil:
		return nil, err
	case d.sheet != "":
		return nil, record.ErrNoSheets
	}
	source.Notes = d.notes
	return source, nil
}

// load returns the values at the top. The start is checked before the rest is read, so that most faults are refused at once.
func (d *document) load(input *record.Chunker) ([]node, error) {
	for size := keyBytes; ; size = min(8*size, maxDocument) {
		chunk, err := input.Peek(size)
		if err != nil {
			return nil, err
		}
		d.data, d.line = chunk.Data, chunk.Line
		if !chunk.Last && size == maxDocument {
			return nil, errors.New("the JSON document has more than 256 MiB, which is the limit: write it as JSON Lines or CSV, which have none")
		}
		if !chunk.Last && size > keyBytes {
			continue
		}
		p := parser{ctx: d.ctx, data: d.data}
		top, ok := p.topValues()
		switch {
		case ok && chunk.Last:
			return top, nil
		case p.fault != nil:
			return nil, p.fault
		case !ok && (chunk.Last || p.at < len(p.data)-record.MaxLine):
			return nil, fmt.Errorf("the JSON is broken or cut short on line %d, at %s: mend it, or fetch it again",
				d.lineAt(p.at), text.Quote(strings.ToValidUTF8(string(d.data[max(p.at-10, 0):min(p.at+20, len(d.data))]), "")))
		}
	}
}

func (d *document) lineAt(at int) int { return d.line + bytes.Count(d.data[:at], []byte{'\n'}) }

func (d *document) note(kind note.Kind, format string, args ...any) {
	d.notes = append(d.notes, note.New(kind, format, args...))
}

// each visits the items of an array, or the members of an object.
func (d *document) each(n node, visit func(node)) {
	p := parser{ctx: d.ctx, data: d.data[:n.to], at: n.from}
	p.skipItems(0, func(key []byte, from int) { visit(node{string(key), from, p.at}) })
}

func (d *document) children(n node) (all []node) {
	d.each(n, func(child node) { all = append(all, child) })
	return all
}

// firstChildren returns the first items or members of a node, up to the number most.
func (d *document) firstChildren(n node, most int) (first []node) {
	p := parser{data: d.data[:n.to], at: n.from}
	p.items(0, func(key []byte, _ int) bool {
		p.peek()
		from := p.at
		ok := p.skip(1)
		first = append(first, node{string(key), from, p.at})
		return ok && len(first) < most
	})
	return first
}

func (d *document) isObject(n node) bool { return d.data[n.from] == '{' }
func (d *document) isArray(n node) bool  { return d.data[n.from] == '[' }

// opening returns the first byte of an array's first item, or 0.
func (d *document) opening(n node) byte {
	if !d.isArray(n) {
		return 0
	}
	return (&parser{data: d.data, at: n.from + 1}).peek()
}

func (d *document) holdsRows(n node) bool { return d.opening(n) == '{' || d.opening(n) == '[' }

func (d *document) table(top []node) (*record.Source, error) {
	switch {
	case len(top) > 1 && !slices.ContainsFunc(top, d.isObject):
		return d.arrayRows(top, nil, nil), nil
	case len(top) > 1:
		return nil, errors.New("the JSON has something after its first value: give one document, or one object of at most 1 MiB on each line")
	case d.isObject(top[0]):
		return d.objectTable(top[0])
	}
	return d.rowsOf(top[0], nil)
}

// objectTable finds the table in an object, starting from its largest member, which is where the data is.
func (d *document) objectTable(object node) (*record.Source, error) {
	members := d.children(object)
	if len(members) == 0 {
		return nil, errNoTable
	}
	main := d.mainMember(members)
	named := d.sheet != "" && strings.EqualFold(main.key, d.sheet)
	if named {
		d.sheet = ""
	}
	switch {
	case d.holdsRows(main):
		d.note(note.Part, "Read the rows under the key %s.", text.Quote(main.key))
		return d.rowsOf(main, members)
	case d.isArray(main):
		return d.lists(members, main)
	case !d.isObject(main):
		return nil, errNoTable
	case !named && d.isKeyedTable(members, main):
		return d.keyedTable(members)
	}
	d.noteUnread(members, func(n node) bool { return n == main })
	return d.objectTable(main)
}

// Keys of the columns' names, of the rows, and of the rows' names.
var (
	namesKeys = []string{"columns", "cols", "column_names", "feature_names", "fields", "header", "headers", "schema", "names"}
	rowsKeys  = []string{"data", "rows", "records", "results"}
)

const indexKey = "index"

func (d *document) mainMember(members []node) node {
	size := func(n node) int {
		switch {
		case !d.isArray(n) && !d.isObject(n):
			return 0
		case d.sheet != "" && strings.EqualFold(n.key, d.sheet):
			return 3 * maxDocument
		case d.holdsRows(n) && slices.Contains(rowsKeys, n.key):
			return 2*maxDocument + n.to - n.from
		case slices.Contains(namesKeys, n.key), n.key == indexKey:
			return 1
		}
		return n.to - n.from
	}
	return slices.MaxFunc(members, func(a, b node) int { return size(a) - size(b) })
}

// noteUnread names the lists and objects that are no part of the table.
func (d *document) noteUnread(members []node, read func(node) bool) {
	var keys []string
	for _, n := range members {
		if !read(n) && (d.isArray(n) || d.isObject(n)) && n.to-n.from > 2 && !slices.Contains(namesKeys, n.key) {
			keys = append(keys, text.Quote(n.key))
		}
	}
	if len(keys) > 0 {
		d.note(note.Part, "Did not read %s in the JSON (--sheet chooses the key that holds the rows).", text.Several(keys))
	}
}
