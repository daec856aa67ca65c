package cell

import (
	"encoding/binary"
	"math"
	"math/bits"
)

// window is how many bytes a Series may read from the start of a cell.
const window = 40

// A Series reads cells that follow one another and are numbers such as -12 and 3.25. It gives what
// Plain gives, but finds each cell's end as it goes. Most of a large file is read here.
type Series struct {
	separator, mark byte
	short           *shortNumbers // nil unless the processor reads those faster
}

// NewSeries needs a decimal mark and a separator that differ, and no separator that is part of a number.
func NewSeries(separator, mark byte) *Series {
	return &Series{separator: separator, mark: mark, short: newShortNumbers(mark)}
}

// Read fills values and forms from data[at] on. It returns how many cells it read, and the place after the last one's
// separator or line end. It stops after a line end, before any other kind of cell, and a little before the end of data.
func (s *Series) Read(values []float64, forms []Form, data []byte, at int) (count, next int) {
	forms = forms[:len(values)]
	if s.short != nil {
		count, at = readShort(s, values, forms, data, at)
		if count > 0 && data[at-1] == '\n' {
			return count, at
		}
	}
	for ; count < len(values) && at+window <= len(data) && data[at] <= '9'; count++ {
		text := (*[window]byte)(data[at:])
		value, form, end := s.leadingNumber(text)
		if text[end] == '\r' && text[end+1] == '\n' {
			end++
		}
		if form == Word || text[end] != s.separator && text[end] != '\n' {
			break
		}
		values[count], forms[count] = value, form
		at += int(end) + 1
		if text[end] == '\n' {
			return count + 1, at
		}
	}
	return count, at
}

// leadingNumber reads up to eight digits, then perhaps the mark and more digits. The form is Word if it gives up.
func (s *Series) leadingNumber(text *[window]byte) (value float64, form Form, end uint) {
	var sign uint // set without a branch, since signs are unpredictable
	if text[0] == '-' {
		sign = 1
	}
	mantissa, whole := leadingDigits(binary.LittleEndian.Uint64(text[sign:]))
	end, form = sign+whole, integerForm(int(whole))
	var fraction uint
	if text[end] == s.mark {
		for more := uint(8); more == 8 && fraction <= mostDigits; fraction += more {
			var digits uint64
			digits, more = leadingDigits(binary.LittleEndian.Uint64(text[end+1+fraction:]))
			mantissa = mantissa*smallPowers[more] + digits
		}
		end, form = end+1+fraction, markedForm(s.mark, fraction == 3 && whole <= 3 && text[sign] != '0')
	}
	value, ok := compose(mantissa, -int(fraction))
	if !ok || whole == 0 || text[end-1] == s.mark || whole+fraction > mostDigits {
		return 0, Word, 0
	}
	return math.Float64frombits(math.Float64bits(value) | uint64(sign)<<63), form, end
}

// leadingDigits returns the number with which eight bytes begin, and its length.
func leadingDigits(word uint64) (value uint64, count uint) {
	count = uint(bits.TrailingZeros64(notDigits(word))) / 8
	return joinDigits((word - zeros) << (64 - 8*count)), count
}

// StartsLikeNumber reports whether a cell begins with a digit, or a minus and a digit. Nearly every row of a large
// file does, and is then spared the checks for comments and totals.
func StartsLikeNumber(text []byte) bool {
	return len(text) > 0 && (text[0]-'0' < 10 || text[0] == '-' && len(text) > 1 && text[1]-'0' < 10)
}
