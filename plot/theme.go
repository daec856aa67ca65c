package plot

import (
	"sync"

	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
)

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

func (l Look) internal() theme.Look {
	depth := theme.NoColor
	if l.Depth >= TrueColor && l.Depth < NoColor {
		depth = [...]theme.Depth{TrueColor: theme.TrueColor, Colors256: theme.Colors256, Colors16: theme.Colors16}[l.Depth]
	}
	return theme.Look{Light: l.Background == Light, Projector: l.Projector, Depth: depth, ASCII: l.ASCII}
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
)

var internalRoles = [...]theme.Role{
	Text: theme.Text, Muted: theme.Muted, Accent: theme.Accent, Warning: theme.Warning,
	Good: theme.Good, Faint: theme.Faint, Selection: theme.Selection,
}

// Theme is the colours and shapes of a look. It is immutable, and safe to share.
// The zero value is the theme of the zero [Look].
type Theme struct{ theme *theme.Theme }

// NewTheme makes the theme for a look.
func NewTheme(look Look) *Theme { return &Theme{theme.New(look.internal())} }

var defaultTheme = sync.OnceValue(func() *theme.Theme { return theme.New(theme.Look{}) })

func (t *Theme) internal() *theme.Theme {
	if t == nil || t.theme == nil {
		return defaultTheme()
	}
	return t.theme
}

// Color is a role's colour as Lip Gloss takes it: "#rrggbb", an ANSI number, or "" for none.
func (t *Theme) Color(role Role) string {
	if role < 0 || int(role) >= len(internalRoles) {
		return ""
	}
	return t.internal().Roles[internalRoles[role]].Cell.String()
}

// ClusterColor is the colour of a palette slot, in the form of [Theme.Color]. A negative slot is unassigned points.
func (t *Theme) ClusterColor(slot int) string { return t.internal().Cluster(slot).Marker.Cell.String() }

// Marker is the shape of a palette slot, one cell wide. A negative slot is unassigned points.
func (t *Theme) Marker(slot int) string { return string(t.internal().Shape(slot)) }

// KindMarker is [Theme.Marker] in a scene that has Kinds.
func (t *Theme) KindMarker(slot int, kind PointKind) string {
	return string(scene.Shape(kind, slot, t.internal()))
}
