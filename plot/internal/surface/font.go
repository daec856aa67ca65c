package surface

import (
	"image/color"
	"sort"
	"strings"
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/kstep/kstep/plot/internal/cellbuf"
)

// The fonts are parsed on first use, since most runs of a program make no picture.
var regular, bold = lazyFont(liberationsansregular.TTF), lazyFont(liberationsansbold.TTF)

func lazyFont(ttf []byte) func() *opentype.Font {
	return sync.OnceValue(func() *opentype.Font {
		parsed, err := opentype.Parse(ttf)
		if err != nil {
			panic("surface: the built-in font is damaged: " + err.Error())
		}
		return parsed
	})
}

// Align is how much of a text lies before the place given for it.
type Align float64

// The alignments.
const (
	Start  Align = 0
	Middle Align = 0.5
	End    Align = 1
)

// Font is how text is set.
type Font struct {
	Color color.Color
	Size  float64
	Bold  bool
}

func (t Font) face() font.Face {
	face := font.Face{Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: vg.Length(t.Size)}, Face: regular()}
	if t.Bold {
		face.Font.Weight, face.Face = xfont.WeightBold, bold()
	}
	return face
}

// Width is the length of a text.
func (t Font) Width(text string) float64 {
	text = cellbuf.Clean(text)
	face := t.face()
	width := float64(face.Width(text))
	for _, r := range text {
		// The font has no wide characters; whatever shows an SVG will find them elsewhere, one em across.
		if r > 0x1000 && cellbuf.Width(string(r)) == 2 {
			width += t.Size - float64(face.Width(string(r)))
		}
	}
	return width
}

// fitting is how many of some runes fit in a width.
func (t Font) fitting(runes []rune, width float64) int {
	most := min(len(runes), int(max(width, 0)/t.Size*8)) // no letter is thinner than an eighth of an em
	return sort.Search(most, func(n int) bool { return t.Width(string(runes[:n+1])) > width })
}

// Truncate cuts a text to a width, ending it with an ellipsis if it was cut.
func (t Font) Truncate(text string, width float64) string {
	runes := []rune(text)
	if t.fitting(runes, width) == len(runes) {
		return text
	}
	return string(runes[:t.fitting(runes, width-t.Size)]) + "…"
}

// Wrap breaks a text into at most limit lines, between words where it can, and says whether all of it fitted.
func (t Font) Wrap(text string, width float64, limit int) (lines []string, whole bool) {
	rest := []rune(strings.Join(strings.Fields(cellbuf.Clean(text)), " "))
	for len(rest) > 0 {
		count := max(t.fitting(rest, width), 1)
		if count == len(rest) {
			return append(lines, string(rest)), true
		}
		if len(lines)+1 >= limit {
			return append(lines, t.Truncate(string(rest), width)), false
		}
		end, next := count, count
		for i, r := range rest[:count+1] {
			if r == ' ' {
				end, next = i, i+1
			}
		}
		lines, rest = append(lines, string(rest[:end])), rest[next:]
	}
	return lines, true
}

// halfCapital is half the height of a capital or a digit, in ems.
const halfCapital = 0.35

// label is a text in its place. Turned, it runs from bottom to top.
type label struct {
	Font
	text     string
	baseline Point
	align    Align
	turned   bool
}

// Text writes anyone's text, with the middle of its capitals level with a place.
func (s *Surface) Text(t Font, at Point, align Align, text string) {
	s.write(label{t, cellbuf.Clean(text), Point{at.X, at.Y + halfCapital*t.Size}, align, false})
}

// UprightText writes anyone's text from bottom to top, centred on a place.
func (s *Surface) UprightText(t Font, at Point, text string) {
	s.write(label{t, cellbuf.Clean(text), Point{at.X + halfCapital*t.Size, at.Y}, Middle, true})
}

// inOwnFont is for the formats that cannot borrow another font. It returns the text, with a box for each character
// that would otherwise vanish without a sign, and how much of its length lies before its place.
func (l label) inOwnFont() (text string, before float64) {
	text = strings.Map(func(r rune) rune {
		if Lacks(r) {
			return '□'
		}
		return r
	}, l.text)
	return text, float64(l.align) * l.Width(text)
}

// Lacks reports whether the built-in font has no shape for a character.
func Lacks(r rune) bool {
	glyph, err := regular().GlyphIndex(nil, r)
	return glyph == 0 || err != nil
}
