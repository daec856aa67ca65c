package plot

import (
	"sync"

	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/theme"
)

// Theme is the colours and shapes of a look. It is immutable, and safe to share.
// The zero value is the theme of the zero [Look].
type Theme struct{ theme *theme.Theme }

// NewTheme makes the theme for a look.
func NewTheme(look Look) *Theme { return &Theme{theme.New(look)} }

var defaultTheme = sync.OnceValue(func() *theme.Theme { return theme.New(Look{}) })

func (t *Theme) internal() *theme.Theme {
	if t == nil || t.theme == nil {
		return defaultTheme()
	}
	return t.theme
}

// Color is a role's colour as Lip Gloss takes it: "#rrggbb", an ANSI number, or "" for none.
func (t *Theme) Color(role Role) string {
	if role < 0 || int(role) >= len(t.internal().Roles) {
		return ""
	}
	return t.internal().Roles[role].Cell.String()
}

// ClusterColor is the colour of a palette slot, in the form of [Theme.Color]. A negative slot is unassigned points.
func (t *Theme) ClusterColor(slot int) string { return t.internal().Cluster(slot).Marker.Cell.String() }

// Marker is the shape of a palette slot, one cell wide. A negative slot is unassigned points.
func (t *Theme) Marker(slot int) string { return string(t.internal().Shape(slot)) }

// ChartMarks are the characters by which a chart shows its cursor and its marks.
func (t *Theme) ChartMarks() (cursor, mark string) {
	return string(t.internal().Guide), string(t.internal().Chosen)
}

// KindMarker is [Theme.Marker] in a scene that has Kinds.
func (t *Theme) KindMarker(slot int, kind PointKind) string {
	return string(scene.Shape(kind, slot, t.internal()))
}
