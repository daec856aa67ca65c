package picture

import (
	"fmt"
	"image/color"
	"math"

	"github.com/kstep/kstep/plot"
)

// rgb is a colour with levels from 0 to 255.
type rgb [3]float64

func levelsOf(c color.NRGBA) rgb { return rgb{float64(c.R), float64(c.G), float64(c.B)} }

// unlike is a squared distance that weighs the channels roughly as the eye does.
func unlike(a, b rgb) float64 {
	red, green, blue := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return 3*red*red + 4*green*green + 2*blue*blue
}

// nearestOf256 chooses from xterm's cube of 6 levels and its 24 greys. The first 16 colours differ between terminals.
func nearestOf256(c color.NRGBA) int {
	const firstOfCube, firstGrey = 16, 232
	levels, wanted := [6]float64{0, 95, 135, 175, 215, 255}, levelsOf(c)
	var inCube rgb
	number := 0
	for channel, value := range wanted {
		best := 0
		for i, level := range levels {
			if math.Abs(level-value) < math.Abs(levels[best]-value) {
				best = i
			}
		}
		inCube[channel], number = levels[best], 6*number+best
	}
	grey := min(max(math.Round(((wanted[0]+wanted[1]+wanted[2])/3-8)/10), 0), 23)
	if level := 8 + 10*grey; unlike(wanted, rgb{level, level, level}) < unlike(wanted, inCube) {
		return firstGrey + int(grey)
	}
	return firstOfCube + number
}

// basicColors are xterm's first 16.
var basicColors = [16]rgb{
	{0, 0, 0}, {205, 0, 0}, {0, 205, 0}, {205, 205, 0}, {0, 0, 238}, {205, 0, 205}, {0, 205, 205}, {229, 229, 229},
	{127, 127, 127}, {255, 0, 0}, {0, 255, 0}, {255, 255, 0}, {92, 92, 255}, {255, 0, 255}, {0, 255, 255}, {255, 255, 255},
}

// texture is a glyph, with the share of its cell that it covers.
type texture struct {
	glyph string
	ink   float64
}

var (
	blockTextures = []texture{{" ", 0}, {"░", 0.25}, {"▒", 0.5}}
	asciiTextures = []texture{{" ", 0}, {":", 0.08}, {"#", 0.2}}
)

// mixed lays one of the 16 colours over another, since alone they would paint most of a photograph grey.
func mixed(c color.NRGBA, ascii bool) cell {
	const clash = 0.1 // two colours far apart look like a pattern, and not like their mean
	textures := blockTextures
	if ascii {
		textures = asciiTextures
	}
	var best cell
	wanted, least := levelsOf(c), math.Inf(1)
	for back, paper := range basicColors {
		for front, ink := range basicColors {
			for _, t := range textures {
				var mean rgb
				for i := range mean {
					mean[i] = paper[i] + t.ink*(ink[i]-paper[i])
				}
				if cost := unlike(wanted, mean) + clash*t.ink*(1-t.ink)*unlike(paper, ink); cost < least {
					best, least = cell{fmt.Sprintf("%d;%d", basicCode(front), basicCode(back)+10), t.glyph}, cost
				}
			}
		}
	}
	return best
}

// basicCode is the parameter that makes one of the 16 the colour of the text.
func basicCode(number int) int { return 30 + number%8 + number/8*60 }

// shaded shows only how light a colour is, by the amount of ink.
func shaded(c color.NRGBA, look plot.Look) cell {
	ramp := []rune(" ░▒▓█")
	if look.ASCII {
		ramp = []rune(" .:-=+*#%@")
	}
	ink := float64(color.GrayModel.Convert(color.RGBA{R: c.R, G: c.G, B: c.B, A: math.MaxUint8}).(color.Gray).Y) / math.MaxUint8
	if look.Background == plot.Light {
		ink = 1 - ink
	}
	return cell{glyph: string(ramp[int(math.Round(ink*float64(len(ramp)-1)))])}
}
