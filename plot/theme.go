package plot

import "github.com/kstep/kstep/plot/internal/grid"

// Background is what a plot is drawn on.
type Background int

// The backgrounds.
const (
	Dark Background = iota
	Light
)

// Depth is how many colours a terminal has.
type Depth int

// The depths. NoColor writes no escape codes at all, so it suits a file or a pipe too.
const (
	TrueColor Depth = iota
	Colors256
	Colors16
	NoColor
)

// Look describes the terminal and the room. The zero value is a dark terminal with true colour.
type Look struct {
	Background Background
	Projector  bool // high contrast
	Depth      Depth
	ASCII      bool // for fonts without braille or shapes
}

// Role is what a colour is for.
type Role int

// The roles.
const (
	Text Role = iota
	Muted
	Accent
	Warning
	Good
	Faint     // rules and empty bars
	Selection // a background
	roleCount
)

// Theme is the colours and shapes of a look. It is immutable, and safe to share.
type Theme struct {
	look Look
	*glyphs
	paper     pigment
	highlight pigment // points that have just moved
	roles     [roleCount]pigment
	ramp      [shadeLevels]pigment
	clusters  [colorCount]clusterColors
	loose     clusterColors // points in no cluster
}

// pigment is one colour, for pictures and for the terminal.
type pigment struct {
	exact rgb
	cell  grid.Color
}

type clusterColors struct {
	ink    pigment
	tint   pigment // its region; the terminal's own colour where there are too few for tints
	line   pigment // its spokes
	number pigment // type on its badge
}

// NewTheme makes the theme for a look.
func NewTheme(look Look) *Theme {
	t := &Theme{look: look, glyphs: &unicodeGlyphs}
	if look.ASCII {
		t.glyphs = &asciiGlyphs
	}
	p := &darkPalette
	if look.Background == Light {
		p = &lightPalette
	}
	roles := p.roles
	if look.Projector {
		roles = p.projector
	}
	for role, s := range roles {
		t.roles[role] = t.pigment(s)
	}
	for level, s := range p.shades {
		t.ramp[level] = t.pigment(s)
	}
	t.paper, t.highlight = t.pigment(swatch{p.paper, 16, 0}), t.pigment(p.projector[Text])
	if look.Background == Light {
		t.paper = t.pigment(swatch{p.paper, 231, 15})
	}
	for slot := range t.clusters {
		t.clusters[slot] = t.colorsFrom(p, p.cluster(slot), p.tints256[slot%len(p.tints256)])
	}
	t.loose = t.colorsFrom(p, roles[Muted], p.tints256[0])
	return t
}

func (t *Theme) colorsFrom(p *palette, ink swatch, tint256 uint8) clusterColors {
	tint, line := swatch{p.paper.mix(ink.exact, p.tint), tint256, 0}, ink
	line.exact = p.paper.mix(ink.exact, 0.7)
	if t.look.Projector {
		// A projector washes colours out: push ink away from the paper, and keep tints from vanishing.
		tint.exact, line.exact = p.paper.mix(ink.exact, p.tint*1.4), ink.exact
		ink.exact = ink.exact.mix(t.highlight.exact, 0.18)
	}
	number := swatch{white, 231, 15}
	if ink.exact.bright() {
		number = swatch{black, 16, 0}
	}
	colors := clusterColors{t.pigment(ink), t.pigment(tint), t.pigment(line), t.pigment(number)}
	if t.look.Depth == Colors16 {
		colors.tint.cell, colors.number.cell = 0, t.paper.cell
	}
	return colors
}

func (t *Theme) pigment(s swatch) pigment {
	p := pigment{exact: s.exact}
	switch t.look.Depth {
	case TrueColor:
		p.cell = grid.RGB(uint32(s.exact))
	case Colors256:
		p.cell = grid.Indexed(s.of256)
	case Colors16:
		p.cell = grid.Indexed(s.of16)
	case NoColor:
	}
	return p
}

// Color is a role's colour as Lip Gloss takes it: "#rrggbb", an ANSI number, or "" for none.
func (t *Theme) Color(role Role) string {
	if role < 0 || role >= roleCount {
		return ""
	}
	return t.roles[role].cell.String()
}

// ClusterColor is the colour of a palette slot, in the form of [Theme.Color]. A negative slot is unassigned points.
func (t *Theme) ClusterColor(slot int) string { return t.cluster(slot).ink.cell.String() }

// Marker is the shape of a palette slot, one cell wide. A negative slot is unassigned points.
func (t *Theme) Marker(slot int) string { return string(t.shape(slot)) }

func (t *Theme) cluster(slot int) *clusterColors {
	if slot < 0 {
		return &t.loose
	}
	return &t.clusters[slot%colorCount]
}

func (t *Theme) shape(slot int) rune {
	if slot < 0 && !t.colored() {
		return t.plain
	}
	return t.shapes[max(slot, 0)%shapeCount]
}

func (t *Theme) colored() bool { return t.look.Depth != NoColor }

// pen is the style for ordinary marks and text in a colour.
func (t *Theme) pen(p pigment) grid.Style {
	return grid.Style{Ink: p.cell, Bold: t.look.Projector && t.colored()}
}

func (t *Theme) boldPen(p pigment) grid.Style { return grid.Style{Ink: p.cell, Bold: t.colored()} }

// block is bold type on a block of colour.
func (t *Theme) block(ink, paper pigment) grid.Style {
	return grid.Style{Ink: ink.cell, Paper: paper.cell, Bold: t.colored()}
}

// fit is anyone's text as this look can show it, in at most limit cells.
func (t *Theme) fit(text string, limit int) string {
	if t.look.ASCII {
		text = grid.ToASCII(text)
	}
	return grid.Truncate(text, limit, t.ellipsis)
}
