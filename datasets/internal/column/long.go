package column

import (
	"bytes"
	"slices"
)

// LeastLong is the size from which an integer may be an ID that does not survive as a float64: near it digits begin to
// be lost, and Format switches to an exponent.
const LeastLong = 1e15

// longIntegers keeps the written digits of a batch's integers from LeastLong up, in case they name the rows.
type longIntegers struct {
	cells  []int // their places in the batch, rising
	digits []byte
	ends   []int
}

func (l *longIntegers) add(at int, text []byte) {
	if !bytes.ContainsAny(text, "eE") {
		l.cells, l.digits = append(l.cells, at), append(l.digits, text...)
		l.ends = append(l.ends, len(l.digits))
	}
}

// keep forgets every cell whose index in the batch is cells or more.
func (l *longIntegers) keep(cells int) {
	kept, _ := slices.BinarySearch(l.cells, cells)
	end := 0
	if kept > 0 {
		end = l.ends[kept-1]
	}
	l.cells, l.digits, l.ends = l.cells[:kept], l.digits[:end], l.ends[:kept]
}

// at returns a cell's digits, or nil if it is no long integer.
func (l *longIntegers) at(cell int) []byte {
	i, found := slices.BinarySearch(l.cells, cell)
	switch {
	case !found:
		return nil
	case i == 0:
		return l.digits[:l.ends[0]]
	}
	return l.digits[l.ends[i-1]:l.ends[i]]
}

// holdsLongIntegers reports whether a batch has an integer from LeastLong up in the given column.
func holdsLongIntegers(batch *Batch, column int) bool {
	return slices.ContainsFunc(batch.long.cells, func(at int) bool { return at%len(batch.spec.Names) == column })
}
