package cell

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// randomCell is mostly a number, of any length that a Series reads or must leave alone.
func randomCell(random *rand.Rand, mark byte) string {
	digits := func(most int) (text string) {
		for range random.IntN(1 + random.IntN(most+1)) {
			text += string("00123456789"[random.IntN(11)])
		}
		return text
	}
	text := []string{"", "-"}[random.IntN(2)] + string("0123456789"[random.IntN(10)]) + digits(17)
	if random.IntN(4) > 0 {
		text += string(mark) + digits(30)
	}
	if random.IntN(4) == 0 {
		text += []string{"e", "E", "e-", "e+"}[random.IntN(4)] + digits(4)
	}
	if random.IntN(8) == 0 {
		at, strays := random.IntN(len(text)+1), []string{"-", "+", ".", ",", "e", "e-3", " ", "/", ":", "é", "\x00", `"`}
		text = text[:at] + strays[random.IntN(len(strays))] + text[at:]
	}
	return text
}

type seriesReader func(*Series, []float64, []Form, []int32, *Spans) int

// checkSeries holds a reader to Plain, and returns how many of the cells it read.
func checkSeries(t *testing.T, read seriesReader, mark Mark, cells []string) int {
	t.Helper()
	spans := &Spans{}
	for i, text := range cells {
		spans.Before = append(spans.Before, int32(len(spans.Data)-1))
		spans.Data = append(spans.Data, text+[]string{";", "\n", "\r\n"}[i%3]...)
		spans.After = append(spans.After, int32(len(spans.Data)-1))
	}
	values, forms, others := make([]float64, len(cells)), make([]Form, len(cells)), make([]int32, len(cells))
	others = others[:read(NewSeries(mark), values, forms, others, spans)]
	for i, text := range cells {
		if _, isLeft := slices.BinarySearch(others, int32(i)); isLeft {
			continue
		}
		value, form, ok := Plain([]byte(strings.TrimLeft(text, " ")))
		if mark == UnknownMark && !form.HasComma() {
			form = Typed
		}
		if !ok || math.Float64bits(values[i]) != math.Float64bits(value) || forms[i] != form {
			t.Fatalf("%q is read as %v of form %d, want %v of form %d", text, values[i], forms[i], value, form)
		}
	}
	return len(cells) - len(others)
}

func TestSeriesReadsAsPlainDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, read := range []seriesReader{readSeries, (*Series).readInGo} {
		for _, mark := range []Mark{PointMark, CommaMark, UnknownMark} {
			cells := make([]string, 100_000)
			for i := range cells {
				cells[i] = randomCell(random, byte(cmp.Or(mark, PointMark)))
			}
			cells = append(cells, "", "-", "e5", "-e5", ".5", "1e", "1e5e5", "-0", "-0e7", "0.000000000000000000", "1e99", " ", "  -7", "- 7")
			if count := checkSeries(t, read, mark, append(cells, strings.Repeat("x", window))); count < len(cells)/5 {
				t.Errorf("only %d cells were read", count)
			}
		}
	}
}

// The digits of a point halfway between two floats, cut short or not, are the hardest to round.
func TestSeriesRoundsCorrectly(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var cells []string
	for range 20_000 {
		v := math.Ldexp(1+random.Float64(), random.IntN(140)-70)
		halfway := new(big.Float).SetPrec(64).SetFloat64(v)
		halfway.Add(halfway, big.NewFloat((math.Nextafter(v, math.Inf(1))-v)/2))
		cells = append(cells, fmt.Sprint(v), fmt.Sprintf("%.18e", -v), halfway.Text('e', 14+random.IntN(5)),
			halfway.Text('g', 15+random.IntN(5)), fmt.Sprintf("%.18e", math.Nextafter(math.Exp2(math.Ceil(math.Log2(v))), 0)))
	}
	for _, read := range []seriesReader{readSeries, (*Series).readInGo} {
		if count := checkSeries(t, read, PointMark, cells); count < len(cells)/20 {
			t.Errorf("only %d cells were read", count)
		}
	}
}

func TestEndsAreLineFeedsAndSeparatorsOutsideQuotes(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		alphabet := []string{";\n\"ab\xbb", ";", "abcdefghijklmnopqrstuvwxyz0123456789;\""}[random.IntN(3)]
		data := make([]byte, random.IntN(400))
		for i := range data {
			data[i] = alphabet[random.IntN(len(alphabet))]
		}
		from, want := random.IntN(len(data)+1), []int32{-1}
		end := len(data) - (len(data)-from)%Stride
		for at := from; at < end; at++ {
			if data[at] == '\n' || data[at] == ';' && strings.Count(string(data[from:at]), `"`)%2 == 0 {
				want = append(want, int32(at))
			}
		}
		inGo := make([]int32, len(data))
		inGo = inGo[:findEndsInGo(inGo, data[:end], from, ';')]
		if got := AppendEnds([]int32{-1}, data, from, ';'); !slices.Equal(got, want) || !slices.Equal(inGo, want[1:]) {
			t.Fatalf("in %q from %d, the ends are %v, and in Go %v, want %v", data, from, got, inGo, want)
		}
	}
}
