// Package theme holds the colours and characters of each look.
package theme

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/spec"
)

const roleCount = spec.Selection + 1

// Theme is the colours and shapes of a look. It is immutable, and safe to share.
type Theme struct {
	Look spec.Look
	*glyphs
	Background Color
	Highlight  Color // points that have just moved
	Roles      [roleCount]Color
	Ramp       [ShadeLevels]Color
	clusters   [colorCount]ClusterColors
	unassigned ClusterColors // points in no cluster
}

// Color is one colour, for pictures and for the terminal.
type Color struct {
	Exact RGB
	Cell  cellbuf.Color
}

// ClusterColors are the colours of one palette slot.
type ClusterColors struct {
	Marker Color
	Tint   Color // its region; the terminal's own colour where there are too few for tints
	Line   Color // its spokes
	Number Color // text on its badge
}

// New makes the theme for a look.
func New(look spec.Look) *Theme {
	if look.Depth < spec.TrueColor || look.Depth > spec.NoColor {
		look.Depth = spec.NoColor
	}
	t := &Theme{Look: look, glyphs: &unicodeGlyphs}
	if look.ASCII {
		t.glyphs = &asciiGlyphs
	}
	p := &darkPalette
	if look.Background == spec.Light {
		p = &lightPalette
	}
	roles := p.roles
	if look.Projector {
		roles = p.projector
	}
	for role, s := range roles {
		t.Roles[role] = t.color(s)
	}
	for level, s := range p.shades {
		t.Ramp[level] = t.color(s)
	}
	t.Background, t.Highlight = t.color(variants{p.background, 16, 0}), t.color(p.projector[spec.Text])
	if look.Background == spec.Light {
		t.Background = t.color(variants{p.background, 231, 15})
	}
	for slot := range t.clusters {
		t.clusters[slot] = t.colorsFrom(p, p.cluster(slot), p.tints256[slot%len(p.tints256)])
	}
	t.unassigned = t.colorsFrom(p, roles[spec.Muted], p.tints256[0])
	return t
}

func (t *Theme) colorsFrom(p *palette, fg variants, tint256 uint8) ClusterColors {
	tint, line := variants{p.background.Mix(fg.exact, p.tint), tint256, 0}, fg
	line.exact = p.background.Mix(fg.exact, 0.7)
	if t.Look.Projector {
		// A projector washes colours out: push marks away from the background, and keep tints from vanishing.
		tint.exact, line.exact = p.background.Mix(fg.exact, p.tint*1.4), fg.exact
		fg.exact = fg.exact.Mix(t.Highlight.Exact, 0.18)
	}
	number := variants{white, 231, 15}
	if fg.exact.bright() {
		number = variants{black, 16, 0}
	}
	colors := ClusterColors{t.color(fg), t.color(tint), t.color(line), t.color(number)}
	if t.Look.Depth == spec.Colors16 {
		colors.Tint.Cell, colors.Number.Cell = 0, t.Background.Cell
	}
	return colors
}

func (t *Theme) color(s variants) Color {
	p := Color{Exact: s.exact}
	switch t.Look.Depth {
	case spec.TrueColor:
		p.Cell = cellbuf.RGB(uint32(s.exact))
	case spec.Colors256:
		p.Cell = cellbuf.Indexed(s.of256)
	case spec.Colors16:
		p.Cell = cellbuf.Indexed(s.of16)
	case spec.NoColor:
	}
	return p
}

// Cluster is the colours of a palette slot. A negative slot is unassigned points.
func (t *Theme) Cluster(slot int) *ClusterColors {
	if slot < 0 {
		return &t.unassigned
	}
	return &t.clusters[slot%colorCount]
}

// Faded is a palette slot's marker, which a doubt from 0 to 1 takes towards grey. With few colours it is one or the
// other.
func (t *Theme) Faded(slot int, doubt float32) Color {
	marker, grey := t.Cluster(slot).Marker, t.unassigned.Marker
	if doubt == 0 {
		return marker
	}
	faded := t.color(variants{exact: marker.Exact.Mix(grey.Exact, math.Sqrt(float64(min(doubt, 1))))})
	switch {
	case t.Look.Depth == spec.TrueColor:
	case doubt < 0.5:
		faded.Cell = marker.Cell
	default:
		faded.Cell = grey.Cell
	}
	return faded
}

// Pale is a colour taken half-way to the background, so that marks of full colour stand out on it. With 16 colours it
// is grey.
func (t *Theme) Pale(c Color) Color {
	const grey = 8
	return t.color(approximated(t.Background.Exact.Mix(c.Exact, 0.5), grey))
}

// Shape is the marker of a palette slot.
func (t *Theme) Shape(slot int) rune {
	if slot < 0 && !t.Colored() {
		return t.Plain
	}
	return t.Shapes[max(slot, 0)%ShapeCount]
}

// Colored says whether the look has any colour.
func (t *Theme) Colored() bool { return t.Look.Depth != spec.NoColor }

// Style is the style for ordinary marks and text in a colour.
func (t *Theme) Style(p Color) cellbuf.Style {
	return cellbuf.Style{FG: p.Cell, Bold: t.Look.Projector && t.Colored()}
}

// Bold is Style, always in bold.
func (t *Theme) Bold(p Color) cellbuf.Style { return cellbuf.Style{FG: p.Cell, Bold: t.Colored()} }

// Block is bold text on a block of colour.
func (t *Theme) Block(fg, bg Color) cellbuf.Style {
	return cellbuf.Style{FG: fg.Cell, BG: bg.Cell, Bold: t.Colored()}
}

// Fit is anyone's text as this look can show it, in at most limit cells.
func (t *Theme) Fit(text string, limit int) string {
	if t.Look.ASCII {
		text = cellbuf.ToASCII(text)
	}
	return cellbuf.Truncate(text, limit, t.ellipsis)
}
