package ui

import (
	"github.com/charmbracelet/lipgloss"

	"github.com/kstep/kstep/plot"
)

// HeatLevels is how many shades a heat map has on each side of the middle.
const HeatLevels = 3

// heatShades run from far below to far above, in blue and orange, which every common kind of colour blindness tells apart.
// Farther from the middle is farther from the background.
var heatShades = map[plot.Background]map[plot.Depth][2*HeatLevels + 1]string{
	plot.Dark: {
		plot.TrueColor: {"#2b6fc4", "#234f84", "#1f344f", "", "#47321c", "#784a16", "#ad600c"},
		plot.Colors256: {"26", "25", "17", "", "58", "94", "130"},
	},
	plot.Light: {
		plot.TrueColor: {"#6aaae4", "#a9cdee", "#dbe9f6", "", "#fde8cf", "#fbc98e", "#f39c45"},
		plot.Colors256: {"75", "153", "195", "", "230", "222", "215"},
	},
}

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
		pen = penOf(s.renderer.NewStyle().Foreground(ink).Background(lipgloss.Color(heatShades[s.Look.Background][s.Look.Depth][level+HeatLevels])))
		s.heat[level] = pen
	}
	return pen
}
