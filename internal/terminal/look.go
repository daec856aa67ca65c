// Package terminal finds out what a terminal can show, and reads its input in whole sequences.
package terminal

import (
	"io"
	"os"
	"regexp"
	"strconv"
	"strings"

	"github.com/muesli/termenv"
	"golang.org/x/term"

	"github.com/kstep/kstep/plot"
)

var depths = map[termenv.Profile]plot.Depth{termenv.TrueColor: plot.TrueColor, termenv.ANSI256: plot.Colors256, termenv.ANSI: plot.Colors16}

// Values of TERM, for those that termenv does not know.
var (
	monochrome = regexp.MustCompile(`^(|unknown|vt\d+.*|.*-m|.*-mono)$`)
	trueColor  = regexp.MustCompile(`^(foot.*|.*-direct)$`)
)

// Look returns the colour depth and the background of an output, as far as the environment tells. It honours NO_COLOR.
func Look(out io.Writer) plot.Look { return lookOf(isTerminal(out)) }

func lookOf(isTerminal bool) plot.Look {
	depth := depthOf(isTerminal)
	if depth == plot.NoColor && !isTerminal { // on a terminal, shades of ink still need the background
		return plot.Look{Depth: depth}
	}
	return plot.Look{Depth: depth, Background: declaredBackground()}
}

// IsDumb reports whether TERM names a terminal that cannot move its cursor.
func IsDumb() bool { return os.Getenv("TERM") == "dumb" }

func isTerminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func depthOf(isTerminal bool) plot.Depth {
	canColor := isTerminal && !IsDumb()
	// Left to itself, termenv takes any value of CI, even "false", to mean that there is no terminal.
	output := termenv.NewOutput(io.Discard, termenv.WithTTY(canColor))
	depth, known := depths[output.EnvColorProfile()]
	switch name := os.Getenv("TERM"); {
	case known:
		return depth
	case !canColor || output.EnvNoColor() || monochrome.MatchString(name):
		return plot.NoColor
	case trueColor.MatchString(name):
		return plot.TrueColor
	}
	return plot.Colors16
}

// declaredBackground reads COLORFGBG, whose last field is the background's number in the palette.
func declaredBackground() plot.Background {
	fields := strings.Split(os.Getenv("COLORFGBG"), ";")
	number, err := strconv.ParseUint(fields[len(fields)-1], 10, 8)
	if err != nil || len(fields) < 2 {
		return plot.Dark
	}
	return backgroundOf(termenv.ConvertToRGB(termenv.ANSIColor(number)))
}
