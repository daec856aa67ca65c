package theme

import (
	"image/color"
	"math"

	"github.com/lucasb-eyer/go-colorful"

	"github.com/kstep/kstep/plot/spec"
)

// RGB is the colour 0xrrggbb.
type RGB uint32

const (
	black RGB = 0x000000
	white RGB = 0xffffff
)

// variants is one colour at each depth.
type variants struct {
	exact       RGB
	of256, of16 uint8
}

// colorCount times ShapeCount is more than the 1,000 clusters that there may be.
const colorCount = 143

// palette is the colours for one background.
type palette struct {
	background       RGB
	roles, projector [roleCount]variants
	// clusters starts near Okabe and Ito's blue, orange, green and pink. The rest were picked to lie far apart
	// in OKLab, under normal vision and under each kind of colour blindness.
	clusters [20]variants
	shades   [ShadeLevels]variants
	// tints256 stands in for blending, which 256 colours are too few for.
	tints256 []uint8
	// lightness is the range for generated colours, from 0 to 1.
	lightness [2]float64
	// tint is how much of a cluster's colour its region takes.
	tint float64
}

var darkPalette = palette{
	background: 0x121216,
	roles: [...]variants{
		spec.Text: {0xe8e8e8, 254, 15}, spec.Muted: {0x94949e, 246, 7}, spec.Accent: {0xf0e442, 227, 11},
		spec.Warning: {0xff7a59, 209, 9}, spec.Good: {0x3ddc97, 78, 10}, spec.Faint: {0x50505a, 239, 8},
		spec.Selection: {0x30344a, 237, 8},
	},
	projector: [...]variants{
		spec.Text: {white, 231, 15}, spec.Muted: {0xd0d0d6, 252, 7}, spec.Accent: {0xffff40, 226, 11},
		spec.Warning: {0xff9470, 209, 9}, spec.Good: {0x55ffb0, 85, 10}, spec.Faint: {0x84848e, 244, 8},
		spec.Selection: {0x3c4470, 239, 8},
	},
	clusters: [...]variants{
		{0x69c3ff, 75, 14}, {0xf0b41e, 214, 11}, {0x00b478, 36, 10}, {0xd269c3, 169, 13}, {0x5a69ff, 99, 9},
		{0xf0e442, 220, 12}, {0xd24b69, 167, 6}, {0x00ffb4, 49, 3}, {0xff780f, 208, 2}, {0x9696ff, 105, 5},
		{0xb46900, 166, 1}, {0xff87a5, 211, 14}, {0x2d8778, 30, 11}, {0x96d278, 114, 10}, {0x00e1e1, 44, 13},
		{0x9669a5, 133, 9}, {0x4b96d2, 68, 12}, {0xffb4d2, 218, 6}, {0x96a53c, 107, 3}, {0x96f0ff, 153, 2},
	},
	shades:    [...]variants{{0x70748c, 243, 8}, {0x8f7fd0, 104, 12}, {0xe070b0, 169, 13}, {0xffa040, 215, 9}, {0xfff060, 227, 11}},
	tints256:  []uint8{234, 236, 233, 235},
	lightness: [2]float64{0.6, 0.85},
	tint:      0.14,
}

var lightPalette = palette{
	background: white,
	roles: [...]variants{
		spec.Text: {0x1c1c20, 234, 0}, spec.Muted: {0x66666e, 241, 8}, spec.Accent: {0x9a4a00, 94, 5},
		spec.Warning: {0xc4201c, 160, 1}, spec.Good: {0x007a4d, 29, 2}, spec.Faint: {0xbcbcc4, 250, 8},
		spec.Selection: {0xdde4f6, 189, 7},
	},
	projector: [...]variants{
		spec.Text: {black, 16, 0}, spec.Muted: {0x38383e, 237, 0}, spec.Accent: {0x803400, 88, 5},
		spec.Warning: {0xb00000, 124, 1}, spec.Good: {0x005c38, 22, 2}, spec.Faint: {0x88888e, 244, 8},
		spec.Selection: {0xc8d4f4, 153, 7},
	},
	clusters: [...]variants{
		{0x3c69c3, 25, 4}, {0xd2690f, 172, 1}, {0x4b9678, 29, 2}, {0xa52d87, 162, 5}, {0xb469ff, 135, 6},
		{0x785a0f, 94, 12}, {0x5a2dc3, 55, 9}, {0xff3c96, 169, 13}, {0x004b1e, 22, 4}, {0x8787c3, 104, 1},
		{0xd20f4b, 161, 2}, {0x5a2d69, 89, 5}, {0x871e3c, 88, 6}, {0x00784b, 64, 12}, {0x003c96, 24, 9},
		{0x784bf0, 62, 13}, {0xd21ea5, 126, 4}, {0x965a78, 96, 1}, {0x3c87e1, 32, 2}, {0xf05a69, 167, 5},
	},
	shades:    [...]variants{{0x9a9aa8, 247, 8}, {0x5a90c0, 67, 6}, {0x7058c8, 62, 4}, {0xb82890, 126, 5}, {0xb00010, 124, 1}},
	tints256:  []uint8{195, 230, 194, 225, 255, 224, 189},
	lightness: [2]float64{0.35, 0.57},
	tint:      0.12,
}

// cluster is the colour of a slot below colorCount. Past the chosen ones, hues step by the golden angle.
func (p *palette) cluster(slot int) variants {
	if slot < len(p.clusters) {
		return p.clusters[slot]
	}
	lightness := p.lightness[0] + (p.lightness[1]-p.lightness[0])*float64(slot%3)/2
	r, g, b := colorful.Hcl(math.Mod(float64(slot)*137.508, 360), 0.55, lightness).Clamped().RGB255()
	return approximated(RGB(r)<<16|RGB(g)<<8|RGB(b), p.clusters[slot%len(p.clusters)].of16)
}

// approximated is a colour with the nearest to it in the 256-colour cube.
func approximated(exact RGB, of16 uint8) variants {
	c := exact.Opaque()
	return variants{exact, 16 + 36*cubeLevel(c.R) + 6*cubeLevel(c.G) + cubeLevel(c.B), of16}
}

// cubeLevel is the nearest of the six levels (0, 95, 135 … 255) in the 256-colour cube.
func cubeLevel(v uint8) uint8 {
	if v < 48 {
		return 0
	}
	return max(1, (v-35)/40)
}

// RGBA implements [color.Color].
func (c RGB) RGBA() (r, g, b, a uint32) { return c.Opaque().RGBA() }

// Opaque is the colour as the image packages take it.
func (c RGB) Opaque() color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xff} }

// Mix moves a colour some share of the way to another.
func (c RGB) Mix(other RGB, share float64) RGB {
	var mixed RGB
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= RGB(math.Round(from+float64(share*(to-from)))) << shift
	}
	return mixed
}

// Difference is the greatest difference between two colours in any one channel.
func (c RGB) Difference(other RGB) uint8 {
	a, b := c.Opaque(), other.Opaque()
	return max(max(a.R, b.R)-min(a.R, b.R), max(a.G, b.G)-min(a.G, b.G), max(a.B, b.B)-min(a.B, b.B))
}

// bright says whether black text stands out on the colour more than white does.
func (c RGB) bright() bool {
	col, _ := colorful.MakeColor(c)
	_, luminance, _ := col.Xyz()
	return luminance > 0.22
}
