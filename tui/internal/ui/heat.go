package ui

import (
	"github.com/charmbracelet/lipgloss"

	"github.com/kstep/kstep/plot"
)

// HeatLevels is how many shades a heat map has on each side of the middle.
const HeatLevels = 3

// HasHeat reports whether the terminal has the colours for a heat map. Without them, Heat tells how far, but not which way.
func (s *Style) HasHeat() bool {
	return s.Look.Depth == plot.TrueColor || s.Look.Depth == plot.Colors256
}

// Heat returns the pen of a heat map's cell, for a level from −HeatLevels to HeatLevels.
func (s *Style) Heat(level int) Pen {
	switch {
	case level == 0:
		return Pen{}
	case !s.HasHeat():
		return [...]Pen{{}, s.Bold, s.Inverse}[max(level, -level)-1]
	}
	pen, ok := s.heat[level]
	if !ok {
		ink := map[plot.Background]lipgloss.Color{plot.Dark: "231", plot.Light: "16"}[s.Look.Background]
		pen = penOf(s.renderer.NewStyle().Foreground(ink).Background(lipgloss.Color(s.Theme.HeatColor(level))))
		s.heat[level] = pen
	}
	return pen
}
