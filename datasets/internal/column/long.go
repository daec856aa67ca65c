package column

import (
	"bytes"
	"slices"
)

// LeastLong is the size from which an integer may be an ID that does not survive as a float64: near it digits begin to
// be lost, and Format switches to an exponent.
const LeastLong = 1e15

// longInteger keeps the written digits of an integer from LeastLong up, in case it names its row.
type longInteger struct {
	at       int // its index in the batch
	from, to int // where its digits are
}

func (b *Batch) addLong(at int, text []byte) {
	if !bytes.ContainsAny(text, "eE") {
		b.long = append(b.long, longInteger{at, len(b.digits), len(b.digits) + len(text)})
		b.digits = append(b.digits, text...)
	}
}

// longAt returns a cell's digits, or nil if it is no long integer.
func (b *Batch) longAt(at int) []byte {
	if i, found := slices.BinarySearchFunc(b.long, at, func(l longInteger, at int) int { return l.at - at }); found {
		return b.digits[b.long[i].from:b.long[i].to]
	}
	return nil
}

// holdsLongIntegers reports whether a batch has an integer from LeastLong up in the given column.
func holdsLongIntegers(batch *Batch, column int) bool {
	return slices.ContainsFunc(batch.long, func(l longInteger) bool { return l.at%len(batch.spec.Names) == column })
}
