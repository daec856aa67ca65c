//go:build unix

package terminal

import (
	"strings"
	"testing"

	"github.com/kstep/kstep/plot"
)

func setEnvironment(t *testing.T, assignments string) {
	for _, name := range []string{"TERM", "TERM_PROGRAM", "COLORTERM", "COLORFGBG", "CI", "NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE", "GOOGLE_CLOUD_SHELL"} {
		t.Setenv(name, "")
	}
	for assignment := range strings.FieldsSeq(assignments) {
		name, value, _ := strings.Cut(assignment, "=")
		t.Setenv(name, value)
	}
}

func TestColourDepth(t *testing.T) {
	for want, environments := range map[plot.Depth][]string{
		plot.TrueColor: {"TERM=foot", "TERM=xterm-direct", "TERM=xterm-kitty", "TERM=tmux-256color COLORTERM=truecolor"},
		plot.Colors256: {"TERM=xterm-256color", "TERM=xterm-256color CI=false", "TERM=xterm-256color CI=true", "TERM=putty-256color"},
		plot.Colors16:  {"TERM=screen", "TERM=tmux", "TERM=putty", "TERM=linux", "TERM=rxvt-unicode"},
		plot.NoColor:   {"", "TERM=dumb", "TERM=dumb COLORTERM=truecolor", "TERM=vt100", "TERM=putty-m", "TERM=foot NO_COLOR=yes", "TERM=screen CLICOLOR=0"},
	} {
		for _, environment := range environments {
			setEnvironment(t, environment)
			if got := depthOf(true); got != want {
				t.Errorf("%q: got depth %v, want %v", environment, got, want)
			}
			if got := depthOf(false); got != plot.NoColor {
				t.Errorf("%q: a pipe got depth %v", environment, got)
			}
		}
	}
	setEnvironment(t, "CLICOLOR_FORCE=1")
	if got := depthOf(false); got != plot.Colors16 {
		t.Errorf("a pipe with forced colours got depth %v", got)
	}
}

func TestDeclaredBackground(t *testing.T) {
	for declared, want := range map[string]plot.Background{
		"0;15": plot.Light, "0;default;7": plot.Light, "15;0": plot.Dark, "": plot.Dark, "15": plot.Dark, "0;999": plot.Dark, "0;-1": plot.Dark,
	} {
		setEnvironment(t, "TERM=xterm COLORFGBG="+declared)
		if got := lookOf(true).Background; got != want {
			t.Errorf("%q: got %v, want %v", declared, got, want)
		}
	}
}
