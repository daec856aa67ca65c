//go:build !noasm

package cell

import "golang.org/x/sys/cpu"

// shortNumbers says how to read a number that fits in a vector with its separator,
// by the digits before its mark and its length without a sign.
type shortNumbers [16][16]shape

type shape struct {
	shuffle  [16]int8   // moves the digits to the end, and leaves out the mark; -1 gives a zero
	divisors [2]float64 // without and with a minus sign
	form     Form       // Word if it is no number
}

func newShortNumbers(mark byte) *shortNumbers {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasBMI1 {
		return nil
	}
	var table shortNumbers
	for whole := range table {
		for length := whole; length < len(table); length++ {
			s, fraction := &table[whole][length], max(length-whole-1, 0)
			for i := range s.shuffle {
				digit := i - (len(s.shuffle) - whole - fraction)
				if digit >= whole {
					digit++
				}
				s.shuffle[i] = int8(max(digit, -1))
			}
			s.divisors = [2]float64{exactPowers[fraction], -exactPowers[fraction]}
			switch {
			case whole == 0, length == whole+1:
				s.form = Word
			case length == whole:
				s.form = integerForm(whole)
			default:
				s.form = markedForm(mark, fraction == 3 && whole <= 3)
			}
		}
	}
	return &table
}

// readShort is Series.Read for numbers of up to 15 characters. Their digits and the power of ten
// are both exact in a float64, so the one division rounds correctly.
//
//go:noescape
func readShort(s *Series, values []float64, forms []Form, data []byte, at int) (count, next int)
