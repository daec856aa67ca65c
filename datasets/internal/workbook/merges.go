package workbook

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/kstep/kstep/internal/text"
)

// A merge is a cell that spans several rows.
type merge struct {
	column, top, bottom int // from 1
	value               value
}

// merges gives a merged cell's value to the rows below its first.
type merges struct {
	waiting []merge       // by their top
	open    map[int]merge // by their column
}

var mergeTag = text.Pattern(`^(?:\w+:)?mergeCell\s[^>]*?ref\s*=\s*["']([A-Za-z]+\d+):([A-Za-z]+\d+)`)

// findMerges has to go through the whole sheet, since they are listed after the rows.
// Searching for the tags takes a small part of the time that parsing would.
func (b *book) findMerges(s sheet) (*merges, error) {
	content, err := b.open(s.part)
	if err != nil {
		return nil, err
	}
	m, tags := &merges{open: map[int]merge{}}, bufio.NewReaderSize(content, 64<<10)
	for isNear := false; ; {
		ahead, _ := tags.Peek(tags.Buffered())
		if isNear = isNear || bytes.Contains(ahead, []byte("mergeCell")); !isNear {
			_, _ = tags.Discard(bytes.LastIndexByte(ahead, '<') + 1) // these bytes are in the buffer
		}
		tag, err := tags.ReadSlice('<')
		switch {
		case errors.Is(err, io.EOF):
			slices.SortFunc(m.waiting, func(a, b merge) int { return a.top - b.top })
			return m, nil
		case err != nil && !errors.Is(err, bufio.ErrBufferFull):
			return nil, b.explain(err)
		case bytes.Contains(tag, []byte("mergeCell")):
			m.add(mergeTag().FindSubmatch(tag))
		}
	}
}

func (m *merges) add(match [][]byte) {
	if match == nil {
		return
	}
	column, top, err := excelize.CellNameToCoordinates(string(match[1]))
	_, bottom, _ := excelize.CellNameToCoordinates(string(match[2]))
	if err == nil && bottom > top {
		m.waiting = append(m.waiting, merge{column: column, top: top, bottom: bottom})
	}
}

// fill takes each row in turn, and reports whether it added to it. An empty row stays
// empty, so that a record whose cells are all two rows high counts once.
func (m *merges) fill(r *row) (filled bool) {
	for column, above := range m.open {
		switch {
		case r.number > above.bottom:
			delete(m.open, column)
		case len(r.cells) > 0:
			r.set(column-1, above.value)
			filled = true
		}
	}
	for len(m.waiting) > 0 && m.waiting[0].top <= r.number {
		next := m.waiting[0]
		m.waiting = m.waiting[1:]
		if next.top == r.number && next.column <= len(r.cells) && r.cells[next.column-1].text != "" {
			next.value = r.cells[next.column-1]
			m.open[next.column] = next
		}
	}
	return filled
}
