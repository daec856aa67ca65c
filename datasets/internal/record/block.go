package record

import (
	"github.com/kstep/kstep/datasets/internal/cell"
)

// MostMisses is where a Block gives up on its chunk.
const MostMisses = 8

// A Place is where a row begins in a chunk.
type Place struct{ At, Line int }

// A Block is the fast path from a Syntax to the columns: a run of regular rows, given by where their cells lie.
// They have no backslash that escapes a character.
type Block struct {
	cell.Spans
	Places []Place // of each row, and of what follows the last
	Width  int     // the cells in a row
	Typed  bool    // a cell that is not in quotes is a number by the format's own account

	// Take consumes as many of the first rows as it can, and returns their number.
	Take func(*Block) (rows int)

	// Misses counts the rows that were not taken, less those that were. It bounds the waste on an irregular chunk.
	Misses int
}

// Rows returns the number of rows.
func (b *Block) Rows() int { return len(b.Places) - 1 }

// Pass has the rows from a place on taken, and returns the place of the first that is not. fill sets the block to the
// regular rows in about so many bytes from Places[0] on. b may be nil.
func (b *Block) Pass(from Place, fill func(size int)) Place {
	// Blocks begin small, since an irregular row wastes the rest of one. The largest still fits in the fastest cache.
	const smallest, largest = 256, 8 << 10
	if b == nil || b.Misses >= MostMisses {
		return from
	}
	for size := smallest; ; size = min(2*size, largest) {
		b.Places = append(b.Places[:0], from)
		fill(size)
		taken := b.Take(b)
		from, b.Misses = b.Places[taken], b.Misses-taken
		if taken == 0 || taken < b.Rows() {
			b.Misses++
			return from
		}
	}
}
