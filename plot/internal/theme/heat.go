package theme

import (
	"math"

	"github.com/kstep/kstep/plot/spec"
)

// HeatLevels is how many shades a scale has on each side of its middle.
const HeatLevels = 4

// heatShades run from far below to far above, in blue and orange, which every common kind of colour blindness tells
// apart. Farther from the middle is farther from the background.
var heatShades = map[bool][2*HeatLevels + 1]variants{
	false: {
		{0x5aa7ff, 75, 12}, {0x2b6fc4, 26, 12}, {0x234f84, 25, 12}, {0x1f344f, 17, 12}, {0x1e1e22, 234, 0},
		{0x47321c, 58, 11}, {0x784a16, 94, 11}, {0xad600c, 130, 11}, {0xffa028, 214, 11},
	},
	true: {
		{0x1f66b5, 26, 4}, {0x6aaae4, 75, 4}, {0xa9cdee, 153, 4}, {0xdbe9f6, 195, 4}, {0xf7f7f7, 255, 0},
		{0xfde8cf, 230, 1}, {0xfbc98e, 222, 1}, {0xf39c45, 215, 1}, {0xb85400, 166, 1},
	},
}

// Shade is a step of a scale: a colour, and a character for a terminal that has too few colours.
type Shade struct {
	Color Color
	Glyph rune
}

// HasShades reports whether the terminal has the colours to show a scale without characters.
func (t *Theme) HasShades() bool { return t.Look.Depth <= spec.Colors256 }

// Heat is the shade of a level from -HeatLevels to HeatLevels. True colour blends the levels.
func (t *Theme) Heat(level float64) Shade {
	shades, glyphs := heatShades[t.Look.Background == spec.Light], "≡=-· ░▒▓█"
	if t.Look.ASCII {
		glyphs = "==-- ++##"
	} else if t.Colored() {
		glyphs = "█▓▒░ ░▒▓█"
	}
	place := HeatLevels + within(level, -HeatLevels, HeatLevels)
	below, nearest := min(int(place), 2*HeatLevels-1), int(math.Round(place))
	shade := shades[nearest]
	shade.exact = shades[below].exact.Mix(shades[below+1].exact, place-float64(below))
	return Shade{t.color(shade), []rune(glyphs)[nearest]}
}

// Ink is the grey that lies some share of the way from the background to the text.
func (t *Theme) Ink(share float64) Shade {
	glyphs := " ░▒▓█"
	if t.Look.ASCII {
		glyphs = " .+*#"
	}
	share = within(share, 0, 1)
	shade := t.color(variants{t.Heat(0).Color.Exact.Mix(t.Highlight.Exact, share), t.grey256(share), 0})
	if !t.HasShades() {
		shade.Cell = 0
	}
	return Shade{shade, []rune(glyphs)[int(math.Round(share*HeatLevels))]}
}

// Band is the colour of the band around a cluster's curve.
func (t *Theme) Band(slot int) Color {
	return t.color(variants{t.Background.Exact.Mix(t.Cluster(slot).Marker.Exact, 0.25), t.grey256(0.15), 0})
}

// grey256 is the grey of the 256 colours that lies some share of the way from the background to the text.
func (t *Theme) grey256(share float64) uint8 {
	const darkest, greys = 232, 24
	return darkest + uint8(int(t.Heat(0).Color.Exact.Mix(t.Highlight.Exact, share).Opaque().G)*greys/256)
}

// within clamps a value, and takes a gap for 0.
func within(value, low, high float64) float64 {
	if math.IsNaN(value) {
		return 0
	}
	return max(low, min(value, high))
}
