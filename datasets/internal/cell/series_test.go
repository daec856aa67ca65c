package cell

import (
	"math"
	"math/rand/v2"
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
	if random.IntN(8) == 0 {
		at, strays := random.IntN(len(text)+1), []string{"-", "+", ".", ",", "e", "e-3", " ", "/", ":", "\r", "é", "\x00", `"`}
		text = text[:at] + strays[random.IntN(len(strays))] + text[at:]
	}
	return text
}

func TestSeriesReadsAsPlainDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, series := range []*Series{NewSeries(';', '.'), NewSeries(';', ','), {separator: ';', mark: '.'}, {separator: ';', mark: ','}} {
		read := 0
		for range 10_000 {
			cells := []string{randomCell(random, series.mark), randomCell(random, series.mark), strings.TrimSuffix(randomCell(random, series.mark), "\r")}
			line := strings.Join(cells, ";") + []string{"\n", "\r\n"}[random.IntN(2)]
			values, forms := make([]float64, 4), make([]Form, 4)
			count, next := series.Read(values, forms, []byte("x\n"+line+strings.Repeat("1;", window)), 2)
			wantNext := 2
			for i, text := range cells[:count] {
				value, form, ok := Plain([]byte(text))
				if !ok || math.Float64bits(values[i]) != math.Float64bits(value) || forms[i] != form {
					t.Fatalf("%q is read as %v of form %d, want %v of form %d", text, values[i], forms[i], value, form)
				}
				wantNext += len(text) + 1
			}
			if count == len(cells) {
				wantNext = 2 + len(line)
			}
			if next != wantNext {
				t.Fatalf("after %d cells of %q, the next is at %d, want %d", count, line, next, wantNext)
			}
			read += count
		}
		if read < 5000 {
			t.Errorf("only %d cells were read", read)
		}
	}
}

func TestSeriesStaysWithinItsSlices(t *testing.T) {
	data := []byte(strings.Repeat("7,", 100))
	values, forms := make([]float64, 100), make([]Form, 100)
	series := NewSeries(',', '.')
	if count, next := series.Read(values[:3], forms, data, 0); count != 3 || next != 6 || values[3] != 0 {
		t.Errorf("with room for 3 values, it read %d, up to %d: %v", count, next, values[:4])
	}
	for _, size := range []int{0, 1, window - 1, window, window + 10} {
		if _, next := series.Read(values, forms, data[:size], 0); next > max(size-window+2, 0) {
			t.Errorf("of %d bytes, it read %d", size, next)
		}
	}
}
