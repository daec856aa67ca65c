package delimited

import (
	"bytes"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// fill sets a block to the lines that have one cell for each column. Their quotes are still to be checked.
func (s separated) fill(b *record.Block, data []byte, size int) {
	from := b.Places[0]
	size = max(size, bytes.IndexByte(data[from.At:], '\n')+cell.Stride)
	data = data[:min(from.At+min(size, record.MaxLine), len(data))]
	if s.backslash {
		plain, _, _ := bytes.Cut(data[from.At:], []byte{'\\'})
		data = data[:from.At+len(plain)]
	}
	ends := cell.AppendEnds(append(b.Before[:0], int32(from.At-1)), data, from.At, s.separator)
	b.Spans = cell.Spans{Data: data, Before: ends, After: ends[1:]}
	for last := b.Width; last < len(ends) && data[ends[last]] == '\n'; last += b.Width {
		b.Places = append(b.Places, record.Place{At: int(ends[last]) + 1, Line: from.Line + len(b.Places)})
	}
	// Short lines may add up to the cells of one row, which shows in a surplus of line feeds.
	for bytes.Count(data[from.At:b.Places[b.Rows()].At], []byte{'\n'}) > b.Rows() {
		b.Places = b.Places[:b.Rows()/2+1]
	}
}
