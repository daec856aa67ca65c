package cell

import (
	"cmp"
	"crypto/subtle"
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
)

const (
	window          = 40 // is how many bytes leadingNumber may read from the start of a cell
	longestInSeries = 31 // characters, without a sign or an exponent
)

// Spans are cells, given by the indices in Data of the bytes just before and after each.
type Spans struct {
	Data          []byte
	Before, After []int32
}

// Text returns a cell, without the CR of a line's end.
func (s *Spans) Text(i int) []byte {
	text := s.Data[s.Before[i]+1 : s.After[i]]
	if last := len(text) - 1; last >= 0 && text[last] == '\r' {
		return text[:last]
	}
	return text
}

// Unquoted returns a cell without any quotes around it, and reports whether it had them.
func (s *Spans) Unquoted(i int) (text []byte, quoted bool) {
	if text = s.Text(i); len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' {
		return text[1 : len(text)-1], true
	}
	return text, false
}

// A Series reads many cells that are numbers such as -12 and 3.25, and gives what Plain gives. Since their ends are
// known, no cell waits for the one before. Most of a large file is read here.
type Series struct {
	mark byte
	// forms goes by the digits before the mark, the length without a sign, and whether a leading zero or an exponent
	// rules out thousands. It has Word for what is left to Plain.
	forms    [longestInSeries + 1][longestInSeries + 1][2]Form
	divisors [16][2]float64 // by the digits after the mark, without and with a minus sign
}

// NewSeries reads numbers with the given decimal mark. With UnknownMark they have a point, and are Typed.
func NewSeries(mark Mark) *Series {
	const mostInInteger = 15 // a longer one may be an ID, whose digits are kept
	s := &Series{mark: byte(cmp.Or(mark, PointMark))}
	for whole := range s.forms {
		for length := whole; length < len(s.forms); length++ {
			switch forms := &s.forms[whole][length]; {
			case whole == 0, whole > mostInInteger, length == whole+1:
				*forms = [2]Form{Word, Word}
			case mark == UnknownMark:
				*forms = [2]Form{Typed, Typed}
			case length == whole:
				*forms = [2]Form{integerForm(whole), integerForm(whole)}
			default:
				*forms = [2]Form{markedForm(s.mark, length == whole+4 && whole <= 3), markedForm(s.mark, false)}
			}
		}
	}
	for i := range s.divisors {
		s.divisors[i] = [2]float64{exactPowers[i], -exactPowers[i]}
	}
	return s
}

// Read fills values and forms from the first cells. It returns the indices of the other kinds of cell, which it
// has left to the caller, in the memory of others.
func (s *Series) Read(values []float64, forms []Form, others []int32, cells *Spans) []int32 {
	others = slices.Grow(others[:0], len(values))[:len(values)]
	return others[:readSeries(s, values, forms[:len(values)], others, cells)]
}

func (s *Series) readInGo(values []float64, forms []Form, others []int32, cells *Spans) (count int) {
	for i := range values {
		forms[i] = Word
		if rest := cells.Data[cells.Before[i]+1:]; len(rest) >= window && rest[0] <= '9' {
			values[i], forms[i] = s.leadingNumber((*[window]byte)(rest), uint(len(cells.Text(i))))
		}
		if forms[i] == Word {
			others[count] = int32(i)
			count++
		}
	}
	return count
}

// leadingNumber reads a cell of the given length that has up to eight digits, then perhaps the mark and more digits.
// The form is Word if it gives up.
func (s *Series) leadingNumber(text *[window]byte, length uint) (float64, Form) {
	var sign, leadingZero, fraction uint // set without a branch, since they are unpredictable
	if text[0] == '-' {
		sign = 1
	}
	if text[sign] == '0' {
		leadingZero = 1
	}
	mantissa, whole := leadingDigits(binary.LittleEndian.Uint64(text[sign:]))
	end := sign + whole
	if end < length && text[end] == s.mark {
		for more := uint(8); more == 8 && fraction <= mostDigits; fraction += more {
			var digits uint64
			digits, more = leadingDigits(binary.LittleEndian.Uint64(text[end+1+fraction:]))
			mantissa = mantissa*smallPowers[more] + digits
		}
		end += 1 + fraction
	}
	value, ok := compose(mantissa, -int(fraction))
	if !ok || end != length || whole+fraction > mostDigits {
		return 0, Word
	}
	return math.Float64frombits(math.Float64bits(value) | uint64(sign)<<63), s.forms[whole][end-sign][leadingZero]
}

// leadingDigits returns the number with which eight bytes begin, and its length.
func leadingDigits(word uint64) (value uint64, count uint) {
	count = uint(bits.TrailingZeros64(notDigits(word))) / 8
	return joinDigits((word - zeros) << (64 - 8*count)), count
}

// StartsLikeNumber reports whether a cell begins with a digit, or a minus and a digit. Nearly every row of a large
// file does, and is then spared the checks for comments and totals.
func StartsLikeNumber(text []byte) bool {
	if len(text) < 2 {
		return len(text) == 1 && text[0]-'0' < 10
	}
	return text[subtle.ConstantTimeByteEq(text[0], '-')]-'0' < 10 // without a branch, since signs are unpredictable
}
