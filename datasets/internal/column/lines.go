package column

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// patience bounds what the fast path may waste. Once it has failed on this many lines' worth of cells more than it has
// read, the rest of the batch is split into cells in the ordinary way.
const patience = 4

// AddLines is the fast path of Add: it parses delimited lines without splitting them first. number is that of the
// first line. It stops at a line that does not start like a number, has the wrong number of cells or has quotes that
// need unescaping, and returns how many lines it added and the data that is left.
func (b *Batch) AddLines(data []byte, number int) (lines int, rest []byte) {
	if !b.usesSeries {
		return 0, data
	}
	if b.series == nil {
		b.series = cell.NewSeries(b.spec.Separator, byte(b.spec.likelyMark(data)))
	}
	at := 0
	for ; b.gain > -patience*len(b.spec.Names); lines++ {
		cells, signs, long := len(b.values), len(b.signs), len(b.long)
		b.extend()
		next := b.readLine(data, at, cells)
		if next < 0 || next-at > record.MaxLine {
			b.values, b.forms, b.signs, b.long = b.values[:cells], b.forms[:cells], b.signs[:signs], b.long[:long]
			b.gain -= len(b.spec.Names)
			return lines, data[at:]
		}
		b.lines, at = append(b.lines, number+lines), next
	}
	return lines, data[at:]
}

// readLine parses the line at data[at] into the batch's cells from the index first on. It returns where the next line
// begins, or -1 if the line is not for the fast path.
func (b *Batch) readLine(data []byte, at, first int) (next int) {
	values, forms := b.values[first:], b.forms[first:]
	for column := 0; ; {
		count := 0
		if at < len(data) && data[at] <= '9' {
			count, at = b.series.Read(values[column:], forms[column:], data, at)
			b.gain += count
		}
		if count == 0 {
			var text []byte
			text, at = nextCell(data, at, b.spec.Separator)
			if at < 0 || column == 0 && !cell.StartsLikeNumber(text) {
				return -1
			}
			b.parse(first+column, column, text, false)
			count = 1
			b.gain -= 1 + len(text)/16
		}
		column += count
		isLast, endsLine := column == len(values), data[at-1] == '\n'
		if isLast && endsLine {
			return at
		} else if isLast || endsLine {
			return -1
		}
	}
}

// nextCell returns the cell at data[at] without its quotes, and the index after its separator or line end. That index
// is -1 if the data ends first, or if the quoted text holds an escape or a line break.
func nextCell(data []byte, at int, separator byte) (text []byte, next int) {
	end := at
	for end < len(data) && data[end] != separator && data[end] != '\n' && data[end] != '\r' && data[end] != '"' {
		end++
	}
	text = data[at:end]
	if end == at && end < len(data) && data[end] == '"' {
		end++
		for end < len(data) && data[end] != '"' && data[end] != '\n' && data[end] != '\\' {
			end++
		}
		if end == len(data) || data[end] != '"' {
			return nil, -1
		}
		text = data[at+1 : end]
		end++
	}
	switch {
	case end < len(data) && (data[end] == separator || data[end] == '\n'):
		return text, end + 1
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return text, end + 2
	}
	return nil, -1
}

// suitsSeries reports whether a cell.Series can read the file, which needs a separator that no number contains.
func (s *Spec) suitsSeries() bool {
	return byte(s.Decimal) != s.Separator && strings.IndexByte(",;|\t\n", s.Separator) >= 0
}

// likelyMark guesses the decimal mark from the first kilobyte. A wrong guess only sends cells down the slow path.
func (s *Spec) likelyMark(data []byte) cell.Mark {
	start := data[:min(len(data), 1024)]
	if s.Decimal == cell.UnknownMark && s.Separator != ',' && bytes.Count(start, []byte{','}) > bytes.Count(start, []byte{'.'}) {
		return cell.CommaMark
	}
	return cmp.Or(s.Decimal, cell.PointMark)
}
