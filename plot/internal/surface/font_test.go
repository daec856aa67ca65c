package surface

import (
	"bytes"
	"image/color"
	"strings"
	"testing"
)

func TestWrap(t *testing.T) {
	font := Font{Size: 10}
	width := font.Width("000000") + 0.1 // digits are all as wide as each other
	for _, c := range []struct {
		text, want string
		whole      bool
	}{
		{"", "", true},
		{"12 34\n567   890", "12 34/567/890", true},
		{"1234567890", "123456/7890", true},
		{"花びらの長さ", "花びら/の長さ", true},
		{"1234 1234 1234567890", "1234/1234/1234…", false},
	} {
		lines, whole := font.Wrap(c.text, width, 3)
		if got := strings.Join(lines, "/"); got != c.want || whole != c.whole {
			t.Errorf("%q: %q, %t; want %q, %t", c.text, got, whole, c.want, c.whole)
		}
	}
}

func TestACharacterThatTheFontLacksLeavesAMark(t *testing.T) {
	pixels := func(text string) []byte {
		return drawn(new(Raster), func(s *Surface) { s.Text(Font{Color: color.Black, Size: 20}, Point{20, 20}, Middle, text) }).Pix
	}
	if bytes.Equal(pixels("花"), pixels("")) {
		t.Error("nothing was drawn")
	}
}
