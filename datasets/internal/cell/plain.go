package cell

import (
	"crypto/subtle"
	"encoding/binary"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

const (
	mostDigits = 19 // always fit in 64 bits
	mostPower  = 64 // of ten, either way, that the fast path covers
)

// Plain reads the numbers that programs write: a sign, digits, one point or comma,
// and an exponent. The value is correctly rounded.
func Plain(text []byte) (value float64, form Form, ok bool) {
	if len(text) == 0 {
		return 0, Word, false
	}
	start := subtle.ConstantTimeByteEq(text[0], '-') // without a branch, since signs are unpredictable
	var mantissa uint64
	i := start
	for ; i < len(text) && text[i]-'0' < 10; i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	whole, fraction, mark := i-start, 0, i
	form = integerForm(whole)
	if i < len(text) && (text[i] == '.' || text[i] == ',') {
		mantissa, i = appendDigits(mantissa, text, i+1)
		fraction = i - mark - 1
		form = markedForm(text[mark], fraction == 3 && i == len(text) && whole >= 1 && whole <= 3 && text[start] != '0')
	}
	if whole+fraction == 0 || form == Comma && (whole == 0 || fraction == 0) {
		return 0, Word, false
	}
	power, end := -fraction, i
	if i < len(text) {
		exponent, ok := exponentOf(text[i:])
		if !ok {
			return 0, Word, false
		}
		power += exponent
	}
	if whole+fraction <= mostDigits || significant(text[start:end]) <= mostDigits {
		value, ok = compose(mantissa, power)
		if ok {
			return math.Float64frombits(math.Float64bits(value) | uint64(start)<<63), form, true
		}
	}
	value, ok = parseSlowly(text, mark)
	if !ok {
		return 0, Word, false
	}
	return value, form, true
}

func integerForm(digits int) Form {
	if digits <= 3 {
		return ShortInteger
	}
	return LongInteger
}

func markedForm(mark byte, couldGroup bool) Form {
	form := Point
	if mark == ',' {
		form = Comma
	}
	if couldGroup {
		form += EitherPoint - Point
	}
	return form
}

// appendDigits continues mantissa with the digits from text[i], eight at a time where it can.
func appendDigits(mantissa uint64, text []byte, i int) (uint64, int) {
	for ; i+8 < len(text); i += 8 {
		value, ok := eightDigits(binary.LittleEndian.Uint64(text[i:]))
		if !ok {
			break
		}
		mantissa = mantissa*1e8 + value
	}
	// Read the last eight bytes at once, with zeros in place of the digits already read.
	// A loop would be slower, since its length varies from cell to cell.
	if left := uint(len(text) - i); left <= 8 && len(text) >= 8 {
		read := ^uint64(0) >> (8 * left)
		if value, ok := eightDigits(binary.LittleEndian.Uint64(text[len(text)-8:])&^read | zeros&read); ok {
			return mantissa*smallPowers[left] + value, len(text)
		}
	}
	for ; i < len(text) && text[i]-'0' < 10; i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	return mantissa, i
}

const zeros = 0x3030303030303030 // "00000000"

var smallPowers = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

func eightDigits(word uint64) (value uint64, ok bool) {
	return joinDigits(word - zeros), notDigits(word) == 0
}

// notDigits sets the top bit of the first byte that is not a digit, and perhaps of later ones.
func notDigits(word uint64) uint64 {
	return ((word - zeros) | (word + 0x4646464646464646)) & 0x8080808080808080
}

// joinDigits joins eight bytes from 0 to 9 into pairs, then fours, then one number. The first is the lowest byte.
func joinDigits(digits uint64) uint64 {
	pairs := (digits * (10<<8 + 1) >> 8) & 0x00FF00FF00FF00FF
	fours := (pairs * (100<<16 + 1) >> 16) & 0x0000FFFF0000FFFF
	return fours * (10000<<32 + 1) >> 32
}

// significant counts a number's digits, without its leading zeros.
func significant(digits []byte) (count int) {
	for _, c := range digits {
		if c-'0' < 10 && (count > 0 || c != '0') {
			count++
		}
	}
	return count
}

// exponentOf reads the whole of text as, say, e-05.
func exponentOf(text []byte) (exponent int, ok bool) {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return 0, false
	}
	digits, sign := text[1:], 1
	switch digits[0] {
	case '-':
		digits, sign = digits[1:], -1
	case '+':
		digits = digits[1:]
	}
	for _, c := range digits {
		if c-'0' >= 10 {
			return 0, false
		}
		exponent = min(exponent*10+int(c-'0'), 1e8)
	}
	return sign * exponent, len(digits) > 0
}

// parseSlowly handles what compose cannot. It fails on overflow.
func parseSlowly(text []byte, mark int) (float64, bool) {
	if mark < len(text) && text[mark] == ',' {
		text = append([]byte(nil), text...)
		text[mark] = '.'
	}
	value, err := strconv.ParseFloat(string(text), 64)
	return value, err == nil
}

var exactPowers = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
	1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
}

// A binaryPower is a power of ten, rounded down to fraction × 2^(exponent−64).
type binaryPower struct {
	fraction uint64
	exponent int
}

var binaryPowers = func() (table [2*mostPower + 1]binaryPower) {
	float := func() *big.Float { return new(big.Float).SetPrec(256).SetMode(big.ToZero) }
	entry := func(power *big.Float) binaryPower {
		exponent := power.MantExp(nil)
		fraction, _ := float().SetMantExp(power, 64-exponent).Uint64()
		return binaryPower{fraction, exponent}
	}
	one, power := float().SetInt64(1), float().SetInt64(1)
	for i := range mostPower + 1 {
		table[mostPower+i], table[mostPower-i] = entry(power), entry(float().Quo(one, power))
		power.Mul(power, big.NewFloat(10))
	}
	return table
}()

// compose rounds mantissa × 10^power to the nearest float64, or gives up. It joins
// Clinger's exact case (1990, "How to read floating point numbers accurately") and the
// one-multiplication case of Eisel and Lemire (2021, "Number parsing at a gigabyte per second").
func compose(mantissa uint64, power int) (float64, bool) {
	if mantissa < 1<<53 && power <= 0 && -power < len(exactPowers) {
		return float64(int64(mantissa)) / exactPowers[-power], true
	}
	if mantissa == 0 || power < -mostPower || power > mostPower {
		return 0, mantissa == 0
	}
	ten := binaryPowers[mostPower+power]
	shift := bits.LeadingZeros64(mantissa)
	high, _ := bits.Mul64(mantissa<<shift, ten.fraction)
	// The true product lies in [high, high+2). Below its top 53 bits is a remainder,
	// which decides the rounding unless that interval reaches the halfway point.
	spare := 10 + int(high>>63)
	half := uint64(1) << (spare - 1)
	if remainder := high & (2*half - 1); remainder == half || remainder == half-1 {
		return 0, false
	}
	rounded := (high>>(spare-1) + 1) >> 1
	// Adding the 53 bits raises the exponent by one, or by two if rounding carried.
	exponent := ten.exponent - shift + spare + 52 + 1023 - 1
	return math.Float64frombits(uint64(exponent)<<52 + rounded), true
}
