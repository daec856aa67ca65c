package column

import (
	"bytes"
	"slices"
)

// LeastLong is where a float64 begins to lose an integer's digits, or Format to write it with an exponent.
const LeastLong = 1e15

// longIntegers keeps the digits of a batch's cells that may be IDs too long for a float64.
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

// keep drops the cells from a place on.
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

// holdsLongIntegers reports whether a column has any in a batch.
func holdsLongIntegers(batch *Batch, column int) bool {
	return slices.ContainsFunc(batch.long.cells, func(at int) bool { return at%len(batch.spec.Names) == column })
}
