// Package terminal finds out what a terminal can show.
package terminal

import (
	"io"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"github.com/kstep/kstep/plot"
)

var depths = map[termenv.Profile]plot.Depth{termenv.TrueColor: plot.TrueColor, termenv.ANSI256: plot.Colors256, termenv.ANSI: plot.Colors16}

// Look returns the colour depth and the background of an output, and honours NO_COLOR.
func Look(out io.Writer) plot.Look {
	depth, coloured := depths[termenv.NewOutput(out).EnvColorProfile()]
	switch {
	case !coloured:
		return plot.Look{Depth: plot.NoColor}
	case lipgloss.HasDarkBackground():
		return plot.Look{Depth: depth, Background: plot.Dark}
	}
	return plot.Look{Depth: depth, Background: plot.Light}
}
