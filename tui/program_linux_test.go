package tui

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
)

const (
	anyQuery = "\x1b]11;?"
	// The muted text of the two palettes, in 256 colours.
	onLight, onDark = "38;5;241", "38;5;246"
)

// inTerminal is the checks of the built program. Each opens a terminal that gives an answer to the query.
var inTerminal = map[string]func(open func(answer string) *pty){
	"TERM is hidden before Bubble Tea is initialised": func(open func(string) *pty) {
		open(silent).start("GODEBUG=inittrace=1 kstep --version").
			await("/internal/terminal/hideterm @").await("charmbracelet/bubbletea @").ends()
	},
	"a command that does not draw asks nothing, and leaves what was typed ahead": func(open func(string) *pty) {
		open(silent).send("ahead\n").start(`kstep fit iris -k 3; kstep --help; read line; echo "got $line"`).
			await("got ahead").ends().wrote(anyQuery, false)
		open(silent).start("kstep choose line --json; kstep choose line --theme light; kstep choose line | cat").ends().wrote(anyQuery, false)
	},
	"charts suit the background": func(open func(string) *pty) {
		open(whiteAnswer).start("kstep choose line").ends().wrote(onLight, true).wrote("rgb:", false)
		open(silent).start("kstep choose line").ends().wrote(anyQuery, true).wrote(onDark, true)
	},
	"charts leave even half a line that was typed ahead": func(open func(string) *pty) {
		open(whiteAnswer).send("ahe").await("ahe").start(`kstep choose line; echo ready; read line; echo "got $line"`).
			await("ready").send("ad\n").await("got ahead").ends().wrote(anyQuery, false)
	},
	"commands can share a terminal": func(open func(string) *pty) {
		open(whiteAnswer).start("yes line | head -12 | xargs -P4 -n1 kstep choose").ends().wrote(onLight, true)
	},
	"a background job does not ask": func(open func(string) *pty) {
		open(whiteAnswer).start("set -m; kstep choose line & wait").await("Choosing k").ends().wrote(anyQuery, false)
	},
	"the explorer suits the background, even with data piped in": func(open func(string) *pty) {
		open(whiteAnswer).start("kstep data line | kstep").await(onLight).await("Start.").send("q").ends()
	},
	"the explorer takes keys typed ahead, and leaves no answer behind": func(open func(string) *pty) {
		for _, answer := range []string{whiteAnswer, silent} {
			open(answer).send(":theme light\rq").start(`kstep; read line; echo "got $line."`).
				await("kstep separated --theme light").send("this\n").await("got this.").ends()
		}
	},
	"a late answer is not taken for keys": func(open func(string) *pty) {
		open(silent).start("kstep").await("Start.").wrote(onLight, false).send(whiteAnswer).await(onLight).
			send("q").await("kstep separated\r\n").ends()
	},
	"queued wheel reports leave a panel open": func(open func(string) *pty) {
		open(whiteAnswer).start("kstep --panel profile").await(onLight).
			send(strings.Repeat("\x1b[<65;40;12M", 66) + "q").await("--panel profile").ends()
	},
	"Esc alone still closes a panel": func(open func(string) *pty) {
		open(whiteAnswer).start("kstep --panel profile").await(onLight).send("\x1b").await("Start.").send("q").await("kstep separated\r\n").ends()
	},
	"Ctrl+Z suspends to a shell with job control": func(open func(string) *pty) {
		open(whiteAnswer).start("set -m; kstep; echo suspended; fg").await("Start.").send("\x1a").await("suspended").
			await(ansi.SetModeMouseButtonEvent).send("q").ends().wrote("no shell", false)
	},
	"Ctrl+Z says so if it cannot suspend": func(open func(string) *pty) {
		for _, script := range []string{"kstep", `set -m; sh -c "trap '' TSTP; kstep"`} {
			open(whiteAnswer).start(script).await("Start.").send("\x1a").await("no shell").send("q").ends()
		}
	},
	"a dumb terminal gets plain text": func(open func(string) *pty) {
		open(silent).start("export TERM=dumb; kstep iris; echo exit $?; kstep lesson 1; echo exit $?; kstep choose line").
			await("run: kstep fit iris -k 3").await("exit 2").await("TERM=dumb").await("exit 2").ends().wrote("\x1b", false)
	},
	"CI does not take the colours away": func(open func(string) *pty) {
		open(whiteAnswer).start("CI=false kstep choose line").ends().wrote(onLight, true)
	},
}

func TestInAPseudoTerminal(t *testing.T) {
	folder := buildProgram(t)
	for name, check := range inTerminal {
		t.Run(name, func(t *testing.T) {
			check(func(answer string) *pty { return openPTY(t, folder, answer) })
		})
	}
}
