package picture

import (
	"cmp"
	"image/color"
	"math"
	"slices"
)

// pixel is a colour as image.RGBA stores it.
type pixel uint32

func (p pixel) color() color.RGBA { return color.RGBA{uint8(p), uint8(p >> 8), uint8(p >> 16), 0xff} }

// choosePalette picks up to 255 colours. The colours of large flat areas are kept exactly, so that nothing needs
// dithering. The remaining places go to the blends at their edges, commonest first: at first only those that differ
// much from any chosen so far, and then ever closer ones.
// The palette begins with a transparent colour. indexOf gives the nearest of the others.
func choosePalette(counts map[pixel]int) (palette color.Palette, indexOf map[pixel]uint8) {
	const places, flatPlaces, flatArea = 256, 200, 300
	type shade struct {
		pixel
		count, gap int // gap is the distance to the nearest colour in the palette, which has this index
		index      uint8
	}
	var shades []shade
	for p, count := range counts {
		shades = append(shades, shade{pixel: p, count: count, gap: math.MaxInt})
	}
	slices.SortFunc(shades, func(a, b shade) int { return cmp.Or(b.count-a.count, cmp.Compare(a.pixel, b.pixel)) })
	palette = color.Palette{color.RGBA{}}
	for _, apart := range []int{48, 24, 12, 6, 0} {
		for rank := 0; rank < len(shades) && len(palette) < places; rank++ {
			next := shades[rank]
			if isFlat := next.count >= flatArea && rank < flatPlaces; next.gap == 0 || next.gap <= apart && !isFlat {
				continue
			}
			for i := range shades {
				if gap := colorDistance(shades[i].pixel, next.pixel); gap < shades[i].gap {
					shades[i].gap, shades[i].index = gap, uint8(len(palette))
				}
			}
			palette = append(palette, next.color())
		}
	}
	indexOf = make(map[pixel]uint8, len(shades))
	for _, s := range shades {
		indexOf[s.pixel] = s.index
	}
	return palette, indexOf
}

func colorDistance(p, q pixel) int {
	red, green, blue := int(p&0xff)-int(q&0xff), int(p>>8&0xff)-int(q>>8&0xff), int(p>>16&0xff)-int(q>>16&0xff)
	return max(red, -red) + max(green, -green) + max(blue, -blue)
}
