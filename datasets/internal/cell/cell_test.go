package cell

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]struct {
		value float64
		form  Form
	}{
		"950": {950, ShortInteger}, "+7": {7, ShortInteger}, "0012": {12, LongInteger}, "'12": {12, ShortInteger},
		"1.5": {1.5, Point}, ".5": {0.5, Point}, "3504.": {3504, Point}, "0.123": {0.123, Point}, "1234.567": {1234.567, Point}, "1.234e2": {123.4, Point},
		"1,5": {1.5, Comma}, "-1,5E-2": {-0.015, Comma}, "1.234": {1.234, EitherPoint}, "-12,345": {-12.345, EitherComma},
		"1,234.5": {1234.5, Point}, "1,234,567": {1234567, Point}, "12,34,567": {1234567, Point}, "1.234.567": {1234567, Comma},
		"1 234": {1234, LongInteger}, "1\u202f234,567": {1234.567, Comma}, "1’234.50": {1234.5, Point},
		"−3": {-3, ShortInteger}, "3-": {-3, ShortInteger}, "(2.50)": {-2.5, Point}, "$ (2.50)": {-2.5, Point}, "-$5": {-5, ShortInteger}, "$-5": {-5, ShortInteger},
		"12,5 %": {12.5, Comma}, "CHF 20": {20, ShortInteger}, "１２．５": {12.5, Point}, " 7\u00a0\x00": {7, ShortInteger},
		"": {0, Missing}, " NA ": {0, Missing}, "#DIV/0!": {0, Missing}, "None": {0, Placeholder}, "-": {0, Placeholder}, ".": {0, Placeholder},
	} {
		if value, form, _ := Parse([]byte(text)); value != want.value || form != want.form {
			t.Errorf("%q is %v in form %d, want %v", text, value, form, want)
		}
	}
	for text := range strings.SplitSeq("Inf|-inf|0x1p4|1_000|1e|1e999|e5|1,|,5|1,23,4|1.2.3|12 34|1,234,56|1,234,567,|31.01.2024|2024-01|--5|-5-|(-5)|$5%|$|EUR12|<5|1/2|5 kg|1 234 ,5", "|") {
		if value, form, _ := Parse([]byte(text)); form != Word {
			t.Errorf("%q is %v in form %d, want a word", text, value, form)
		}
	}
}

func checkRounding(t *testing.T, text string) {
	t.Helper()
	got, _, ok := Plain([]byte(text))
	if want, err := strconv.ParseFloat(text, 64); ok != (err == nil) || ok && math.Float64bits(got) != math.Float64bits(want) {
		t.Fatalf("%s is %v (%v), want %v", text, got, ok, want)
	}
}

func TestPlainRoundsCorrectly(t *testing.T) {
	for _, text := range []string{
		"-0", "0e999", "9007199254740993", "9007199254740992.5", "1e23", "9999999999999999999", "18446744073709551616", "0.99999999999999999",
		"4.9e-324", "1e-400", "1.7976931348623157e308", "0.000000000000000000000000012345678901234567",
	} {
		checkRounding(t, text)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 30_000 {
		v := random.NormFloat64() * math.Pow(10, float64(random.IntN(120)-60))
		checkRounding(t, strconv.FormatFloat(v, 'g', -1, 64))
		checkRounding(t, strconv.FormatFloat(v, 'e', random.IntN(20), 64))
		checkRounding(t, strconv.FormatFloat(random.NormFloat64()*100, 'f', random.IntN(20), 64))
		// The hardest numbers lie next to the midpoint of two neighbouring floats.
		midpoint := new(big.Float).SetPrec(60).Add(big.NewFloat(v), big.NewFloat(math.Nextafter(v, 0)))
		checkRounding(t, midpoint.SetMantExp(midpoint, -1).Text('e', 18))
	}
}

func FuzzPlain(f *testing.F) {
	f.Add("-12.345678901234567e-3")
	f.Add("$(1,234.50)")
	f.Fuzz(func(t *testing.T, text string) {
		if value, _, _ := Parse([]byte(text)); math.IsInf(value, 0) || math.IsNaN(value) {
			t.Fatalf("%q is %v", text, value)
		}
		if _, _, ok := Plain([]byte(text)); ok && !strings.Contains(text, ",") {
			checkRounding(t, text)
		}
	})
}

func BenchmarkPlain(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	texts := make([][]byte, 1<<14)
	for i := range texts {
		texts[i] = strconv.AppendFloat(nil, 5*random.NormFloat64(), 'g', 17, 64)
	}
	for i := 0; b.Loop(); i++ {
		Plain(texts[i%len(texts)])
	}
}
