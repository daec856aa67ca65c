package ui

import (
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/kstep/kstep/plot"
)

// Pen writes in one style. It holds the style's codes, because rendering through
// Lip Gloss for every cell of a table would take most of a frame's time.
type Pen struct{ open, shut string }

// Write styles a text.
func (p Pen) Write(s string) string {
	if s == "" {
		return ""
	}
	return p.open + s + p.shut
}

// Words styles each word by itself, so that the text can be wrapped.
func (p Pen) Words(s string) string {
	return strings.Join(p.Each(strings.Split(s, " ")...), " ")
}

// Each styles the cells of a row.
func (p Pen) Each(cells ...string) []string {
	styled := make([]string, len(cells))
	for i, cell := range cells {
		styled[i] = p.Write(cell)
	}
	return styled
}

// Style is the explorer's pens for one look.
type Style struct {
	Look  plot.Look
	Theme *plot.Theme

	Bold, Italic, Muted, Faint, Key, Lead, Warning, Good, Inverse Pen

	renderer *lipgloss.Renderer
	clusters map[int]Pen
	heat     map[int]Pen
}

// NewStyle makes the pens for a look.
func NewStyle(look plot.Look) *Style {
	s := &Style{Look: look, Theme: plot.NewTheme(look), renderer: lipgloss.NewRenderer(io.Discard), clusters: map[int]Pen{}, heat: map[int]Pen{}}
	// The theme has already reduced its colours to the terminal's depth.
	s.renderer.SetColorProfile(termenv.TrueColor)
	plain := s.renderer.NewStyle()
	coloured := func(role plot.Role) lipgloss.Style { return plain.Foreground(lipgloss.Color(s.Theme.Color(role))) }
	s.Bold, s.Italic, s.Inverse = penOf(plain.Bold(true)), penOf(plain.Italic(true)), penOf(plain.Bold(true).Reverse(true))
	s.Muted, s.Faint = penOf(coloured(plot.Muted)), penOf(coloured(plot.Faint))
	s.Key, s.Lead = penOf(coloured(plot.Accent).Bold(look.Depth == plot.NoColor)), penOf(coloured(plot.Accent).Bold(true))
	s.Warning, s.Good = penOf(coloured(plot.Warning).Bold(true)), penOf(coloured(plot.Good))
	return s
}

func penOf(style lipgloss.Style) Pen {
	open, shut, _ := strings.Cut(style.Render("@"), "@")
	return Pen{open, shut}
}

var arrowWords = strings.NewReplacer("←→↑↓", "arrows", "←→", "left/right", "↑↓", "up/down", "←", "left", "→", "right", "↑", "up", "↓", "down")

// Spell names the arrow keys in words under ASCII, where "<" and "v" would be other keys.
func (s *Style) Spell(keys string) string {
	if s.Look.ASCII {
		return arrowWords.Replace(keys)
	}
	return keys
}

// Cluster returns the pen of a cluster's colour.
func (s *Style) Cluster(slot int) Pen {
	pen, ok := s.clusters[slot]
	if !ok {
		pen = penOf(s.renderer.NewStyle().Foreground(lipgloss.Color(s.Theme.ClusterColor(slot))))
		s.clusters[slot] = pen
	}
	return pen
}

// Badge is a cluster's shape and number, in its colour.
func (s *Style) Badge(slot int) string {
	return s.Cluster(slot).Write(s.Theme.Marker(slot) + " " + strconv.Itoa(slot+1))
}

// NamedBadge is Badge with the cluster's name, if it has one, in at most nameWidth cells.
func (s *Style) NamedBadge(cluster int, names []string, nameWidth int) string {
	if cluster >= len(names) || names[cluster] == "" || nameWidth <= 0 {
		return s.Badge(cluster)
	}
	return s.Badge(cluster) + " " + s.Cluster(cluster).Write(ShortenAll(names, nameWidth)[cluster])
}

// Meter draws a share of 1 as a bar.
func (s *Style) Meter(pen Pen, share float64, width int) string {
	if width <= 0 {
		return ""
	}
	filled := 0
	if share > 0 {
		filled = int(math.Round(min(share, 1) * float64(width)))
	}
	return pen.Write(strings.Repeat("━", filled)) + s.Faint.Write(strings.Repeat("─", width-filled))
}

// Pointer marks the chosen row of a list, in a way that needs no colour.
func (s *Style) Pointer(chosen bool) string {
	if chosen {
		return s.Lead.Write("▸")
	}
	return " "
}

// Pair sets a label and its value against the two edges.
func (s *Style) Pair(label, value string, width int) string {
	return Apart(s.Muted.Write(label), value, width)
}
