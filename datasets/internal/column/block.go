package column

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// Block returns an empty block for AddBlock, with the memory of the last one. It is nil if the batch needs each row to
// go through Add.
func (b *Batch) Block() *record.Block {
	if !b.takesBlocks {
		return nil
	}
	b.block.Width, b.block.Misses = len(b.spec.Names), 0
	return &b.block
}

// AddBlock is the fast path of Add, for the first rows of a block. It stops before a row with a quote within a cell,
// which only its format understands, and returns how many it added.
func (b *Batch) AddBlock(block *record.Block, rows int) int {
	if rows == 0 {
		return 0
	}
	if b.series == nil && block.Typed {
		b.series = cell.NewSeries(cell.UnknownMark)
	} else if b.series == nil {
		b.series = cell.NewSeries(b.spec.likelyMark(block.Data[block.Places[0].At:]))
	}
	first, width := len(b.values), block.Width
	b.extend(rows)
	b.others = b.series.Read(b.values[first:], b.forms[first:], b.others, &block.Spans)
	for _, i := range b.others {
		text, quoted := block.Unquoted(int(i))
		if bytes.IndexByte(text, '"') >= 0 {
			rows = int(i) / width
			b.truncate(first + rows*width)
			break
		}
		b.parse(first+int(i), int(uint32(i)%uint32(width)), text, block.Typed && !quoted)
	}
	for _, place := range block.Places[:rows] {
		b.lines = append(b.lines, place.Line)
	}
	return rows
}

// truncate drops the cells from an index on.
func (b *Batch) truncate(end int) {
	b.values, b.forms = b.values[:end], b.forms[:end]
	b.signs = slices.DeleteFunc(b.signs, func(s signed) bool { return int(s.at) >= end })
	b.long = slices.DeleteFunc(b.long, func(l longInteger) bool { return l.at >= end })
}

// likelyMark guesses the decimal mark from the first kilobyte. A wrong guess only sends cells down the slow path.
func (s *Spec) likelyMark(data []byte) cell.Mark {
	start := data[:min(len(data), 1024)]
	mostlyCommas := bytes.Count(start, []byte{','}) > bytes.Count(start, []byte{'.'})
	if s.Decimal == cell.UnknownMark && s.Separator != ',' && mostlyCommas {
		return cell.CommaMark
	}
	return cmp.Or(s.Decimal, cell.PointMark)
}
