package record

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

const (
	chunkBytes = 256 << 10 // stays in a core's cache while it is parsed
	tailBytes  = 16 << 10  // the last chunk has at least so much, so that it holds the whole footer
	chunkCells = 1 << 19   // bounds the memory for short rows that are padded to a wide table
	headLines  = 50
	headBytes  = 8 * MaxLine
)

// Chunker cuts a stream into chunks. The cuts depend on the content alone, not on how it arrives.
type Chunker struct {
	// Unlimited lifts the limits on a line and on the columns, for text that the reader has written itself.
	Unlimited bool

	reader io.Reader
	data   []byte // read, and not yet handed out
	line   int
	atEnd  bool
}

// NewChunker reads from r.
func NewChunker(r io.Reader) *Chunker { return NewChunkerAt(r, 1) }

// NewChunkerAt reads a part of a file that begins on the given line.
func NewChunkerAt(r io.Reader, line int) *Chunker { return &Chunker{reader: r, line: line} }

// Peek returns the next size bytes, or all that are left, without consuming them.
// Unless it is the last, the chunk may end within a row.
func (c *Chunker) Peek(size int) (Chunk, error) {
	for len(c.data) <= size && !c.atEnd {
		// Most files are small, so the first read is too.
		room := size + 1
		if cap(c.data) == 0 {
			room = min(room, tailBytes)
		} else if len(c.data) < cap(c.data) {
			room = min(room, cap(c.data))
		}
		c.data = slices.Grow(c.data, room-len(c.data))
		n, err := c.reader.Read(c.data[len(c.data):room])
		c.data = c.data[:len(c.data)+n]
		c.atEnd = errors.Is(err, io.EOF)
		if errors.Is(err, ErrNotUTF8) {
			err = fmt.Errorf("line %d is %w", c.line+bytes.Count(c.data, []byte{'\n'}), err)
		}
		if err != nil && !c.atEnd {
			return Chunk{}, err
		}
	}
	return Chunk{Data: c.data[:min(size, len(c.data))], Line: c.line, Last: len(c.data) <= size}, nil
}

// Head peeks far enough to judge the shape of a table, even if its lines are long.
func (c *Chunker) Head() (Chunk, error) {
	for size := chunkBytes; ; size *= 2 {
		head, err := c.Peek(size)
		if err != nil || head.Last || size >= headBytes {
			return head, err
		}
		lines := 0
		for line := range bytes.Lines(head.Data) {
			if len(bytes.TrimSpace(line)) > 0 && line[0] != '#' {
				lines++
				if lines == headLines {
					return head, nil
				}
			}
		}
	}
}

// Skip consumes n bytes that have been peeked at.
func (c *Chunker) Skip(n int) {
	c.line += bytes.Count(c.data[:n], []byte{'\n'})
	c.data = c.data[n:]
}

// SkipLines consumes the first lines, and fails if that leaves nothing.
func (c *Chunker) SkipLines(count int) error {
	for count > 0 {
		ahead, err := c.Peek(chunkBytes)
		if err != nil {
			return err
		}
		rest := ahead.Data
		for len(rest) > 0 && c.line <= count {
			var ended bool
			if _, rest, ended = bytes.Cut(rest, []byte{'\n'}); ended {
				c.line++
			}
		}
		c.data = c.data[len(ahead.Data)-len(rest):]
		if len(c.data) == 0 && ahead.Last {
			return fmt.Errorf("nothing follows line %d: give a smaller --skip", count)
		} else if c.line > count {
			break
		}
	}
	return nil
}

// Next consumes a chunk of a table with so many columns. It takes over spare, the
// data of a chunk that is no longer needed, if there is one.
func (c *Chunker) Next(syntax Syntax, columns int, spare []byte) (Chunk, error) {
	for size, grown := chunkBytes, false; ; {
		chunk, err := c.Peek(size + tailBytes)
		if err != nil {
			return Chunk{}, err
		}
		if !chunk.Last {
			chunk.Data = chunk.Data[:syntax.Cut(chunk.Data[:size])]
		}
		switch {
		case len(chunk.Data) == 0 && !chunk.Last:
			if size > MaxLine && !c.Unlimited {
				return Chunk{}, LineTooLong(c.line)
			}
			size, grown = 2*size, true
		case !grown && size > 64 && tooManyCells(chunk.Data, columns):
			size /= 2
		default:
			c.Skip(len(chunk.Data))
			if len(c.data) > chunkBytes { // much was peeked at, which is not worth moving for each chunk
				chunk.Data = slices.Clip(chunk.Data)
			} else {
				c.data = append(spare[:0], c.data...)
			}
			return chunk, nil
		}
	}
}

// tooManyCells estimates the rows in data by its line ends, or by its JSON objects.
func tooManyCells(data []byte, columns int) bool {
	return len(data)/2 > chunkCells/columns &&
		max(bytes.Count(data, []byte{'\n'}), bytes.Count(data, []byte{'{'})) > chunkCells/columns
}
