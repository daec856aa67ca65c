// Package delimited reads text whose cells are separated by a character or by spaces.
package delimited

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/bits"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

const quote = '"'

// separated is CSV with the given separator. A quote is special only at the start
// of a cell, where it may enclose separators, line ends and doubled quotes.
type separated struct {
	separator byte
	backslash bool // within quotes, \" is a quote and \\ a backslash
	unlimited bool // a line may be of any length
}

// Cut returns the length of the whole rows. The last few lines mostly settle that: the first of them begins either
// within quotes or outside them, and both readings soon agree.
func (s separated) Cut(data []byte) int {
	const tail = 2048
	from := record.CutLines(data[:max(record.CutLines(data)-tail, 0)])
	if closing := s.closingQuote(data, from-1); from > 0 && closing >= 0 {
		if end := s.cutFrom(data, from); end > 0 && end == s.cutFrom(data, closing+1) {
			return end
		}
	}
	return s.cutFrom(data, 0)
}

// cutFrom returns the end of the last row that ends after data[at], which is outside quotes, or 0.
func (s separated) cutFrom(data []byte, at int) (end int) {
	for {
		next := bytes.IndexByte(data[at:], quote)
		if next < 0 {
			next = len(data) - at
		}
		if whole := record.CutLines(data[at : at+next]); whole > 0 {
			end = at + whole
		}
		at += next
		if at == len(data) {
			return end
		}
		if s.startsCell(data, at) {
			at = s.closingQuote(data, at)
			if at < 0 {
				return end
			}
		}
		at++
	}
}

func (s separated) startsCell(data []byte, at int) bool {
	for at > 0 && data[at-1] == ' ' {
		at--
	}
	return at == 0 || data[at-1] == s.separator || data[at-1] == '\n'
}

// Split visits each row.
func (s separated) Split(chunk record.Chunk, visit func(*record.Row) error) error {
	var row record.Row
	var cells [][]byte
	var unquoted []byte
	anyQuote := bytes.IndexByte(chunk.Data, quote) >= 0
	fill := func(size int) { s.fill(chunk.Block, chunk.Data, size) }
	for number, data := chunk.Line, chunk.Data; len(data) > 0; number++ {
		next := chunk.Block.Pass(record.Place{At: len(chunk.Data) - len(data), Line: number}, fill)
		if number, data = next.Line, chunk.Data[next.At:]; len(data) == 0 {
			break
		}
		row.Line, row.Quoted, row.Traits = number, 0, 0
		line, rest := record.NextLine(data)
		if anyQuote && bytes.IndexByte(line, quote) >= 0 && !bytes.HasPrefix(line, []byte("# ")) {
			var err error
			cells, unquoted, rest, err = s.splitQuoted(cells[:0], unquoted[:0], data, &row)
			if err != nil {
				return err
			}
			line = bytes.TrimRight(data[:len(data)-len(rest)], "\r\n")
			number += bytes.Count(line, []byte{'\n'})
			if number > row.Line && len(cells) > 1 && bytes.Count(line, []byte{s.separator}) >= 2*(len(cells)-1) {
				row.Traits = record.MayHoldRows
			}
		} else {
			cells = s.splitPlain(cells[:0], line)
		}
		if len(line) > record.MaxLine && !s.unlimited {
			return record.LineTooLong(row.Line)
		}
		row.Cells, data = cells, rest
		if err := visit(&row); err != nil {
			return err
		}
	}
	return nil
}

// splitPlain compares eight bytes at a time with the separator.
func (s separated) splitPlain(cells [][]byte, line []byte) [][]byte {
	start, i := 0, 0
	for ; i+8 <= len(line); i += 8 {
		for found := cell.Matches(binary.LittleEndian.Uint64(line[i:]), s.separator); found != 0; found &= found - 1 {
			at := i + bits.TrailingZeros64(found)>>3
			cells, start = append(cells, line[start:at]), at+1
		}
	}
	for ; i < len(line); i++ {
		if line[i] == s.separator {
			cells, start = append(cells, line[start:i]), i+1
		}
	}
	return append(cells, line[start:])
}

// splitQuoted splits the row with which data begins. Cells that had to be rewritten lie in buffer.
func (s separated) splitQuoted(cells [][]byte, buffer, data []byte, row *record.Row) (_ [][]byte, _, rest []byte, _ error) {
	for {
		open := 0
		for open < len(data) && data[open] == ' ' {
			open++
		}
		closing := -1
		if open < len(data) && data[open] == quote {
			closing = s.closingQuote(data, open)
			if closing < 0 {
				return nil, nil, nil, unclosed(row.Line)
			}
			row.Quoted.Add(len(cells))
		}
		end := closing + 1
		for end < len(data) && data[end] != s.separator && data[end] != '\n' {
			end++
		}
		cell := bytes.TrimSuffix(data[:end], []byte{'\r'})
		switch {
		case closing < 0:
		case len(bytes.TrimSpace(data[closing+1:end])) == 0:
			cell, buffer = s.unescape(data[open+1:closing], buffer)
		case bytes.IndexByte(cell, '\n') >= 0:
			// The quote that seemed to close this cell opens one in a later row.
			return nil, nil, nil, unclosed(row.Line)
		}
		cells = append(cells, cell)
		if end == len(data) || data[end] == '\n' {
			return cells, buffer, data[min(end+1, len(data)):], nil
		}
		data = data[end+1:]
	}
}

func unclosed(line int) error {
	return fmt.Errorf("line %d opens a quote that is not closed: close it, or remove it", line)
}
