package repaint

import (
	"fmt"
	"image"
	"math/bits"

	"github.com/kstep/kstep/internal/text"
)

// Saving is what a picture's colours take to store, before any compression and without its transparency.
type Saving struct {
	Pixels, Colors int
	Depth          int // the bits in one colour: 24, or 8 if the picture is all grey
}

// NewSaving measures a picture that is to have so many colours.
func NewSaving(picture *image.NRGBA, colors int) Saving {
	saving := Saving{Pixels: len(picture.Pix) / 4, Colors: colors, Depth: 8}
	for pix := picture.Pix; len(pix) > 0; pix = pix[4:] {
		if pix[3] > 0 && (pix[0] != pix[1] || pix[1] != pix[2]) {
			saving.Depth = 24
			break
		}
	}
	return saving
}

// PixelBits is how many bits it takes to number the colours.
func (s Saving) PixelBits() int { return bits.Len(uint(s.Colors - 1)) }

// Before is the bits of the original.
func (s Saving) Before() int { return s.Pixels * s.Depth }

// After is the bits of the pixels' numbers and of the palette.
func (s Saving) After() int { return s.Pixels*s.PixelBits() + s.Colors*s.Depth }

// String gives "67,692 bits with the palette, not 540,000: 87.5% saved".
func (s Saving) String() string {
	saved := "nothing"
	if s.After() < s.Before() {
		saved = text.Percent(1 - float64(s.After())/float64(s.Before()))
	}
	return fmt.Sprintf("%s bits with the palette, not %s: %s saved", text.Int(s.After()), text.Int(s.Before()), saved)
}

// Sentence says all of it.
func (s Saving) Sentence() string {
	return fmt.Sprintf("In %s a pixel takes %s, not %d. Before any compression that is %s.", text.Count(s.Colors, "colour"), text.Count(s.PixelBits(), "bit"), s.Depth, s)
}
