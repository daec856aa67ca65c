package cell

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// Stride is how many bytes AppendEnds takes at a time.
const Stride = 64

// AppendEnds appends the index of each line feed, and of each separator that follows an even number of quotes, from
// data[from] on. It leaves out the last bytes, which do not fill a Stride.
func AppendEnds(ends []int32, data []byte, from int, separator byte) []int32 {
	size := (len(data) - from) / Stride * Stride
	ends = slices.Grow(ends, size+Stride) // the assembly writes a little past the last end
	return ends[:len(ends)+findEnds(ends[len(ends):cap(ends)], data[:from+size], from, separator)]
}

func findEndsInGo(ends []int32, data []byte, from int, separator byte) (count int) {
	for quoted := false; from < len(data); from += 8 {
		word := binary.LittleEndian.Uint64(data[from:])
		for found := Matches(word, separator) | Matches(word, '\n') | Matches(word, '"'); found != 0; found &= found - 1 {
			if at := from + bits.TrailingZeros64(found)/8; data[at] == '"' {
				quoted = !quoted
			} else if !quoted || data[at] == '\n' {
				ends[count] = int32(at)
				count++
			}
		}
	}
	return count
}

// Matches sets the top bit of each of a word's eight bytes that equals c, and no other bit.
func Matches(word uint64, c byte) uint64 {
	const ones, low7 = 0x0101010101010101, 0x7F7F7F7F7F7F7F7F
	differences := word ^ ones*uint64(c)
	return ^((differences&low7 + low7) | differences | low7)
}
