package tui

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/teatest"
	"github.com/charmbracelet/x/vt"

	"github.com/kstep/kstep/tui/internal/job"
)

// The other tests stand in for Bubble Tea. This one runs it, with real goroutines and timers, into a terminal emulator.
func TestUnderBubbleTea(t *testing.T) {
	m := newModel(job.NewRunner(t.Context(), job.RealClock), launch{settings: state(t, "data separated")})
	program := teatest.NewTestModel(t, m, teatest.WithInitialTermSize(80, 24))
	terminal := vt.NewEmulator(80, 24)
	waitFor := func(text string) {
		t.Helper()
		teatest.WaitFor(t, io.TeeReader(program.Output(), terminal), func([]byte) bool { return strings.Contains(terminal.String(), text) },
			teatest.WithDuration(time.Minute))
	}
	waitFor("Start.")
	program.Type("]]]]p")
	waitFor("Converged.")
	program.Type("e")
	waitFor("agree on k = 4")
	program.Send(tea.KeyMsg{Type: tea.KeyCtrlC})
	rest, err := io.ReadAll(program.FinalOutput(t, teatest.WithFinalTimeout(time.Minute)))
	if showCursor := []byte("\x1b[?25h"); err != nil || !bytes.Contains(rest, showCursor) {
		t.Errorf("the cursor is left hidden: %v", err)
	}
	if got := m.exitMessage(); !strings.HasSuffix(got, "kstep separated --step end --panel elbow") {
		t.Errorf("it leaves with %q", got)
	}
}

func TestPortableKey(t *testing.T) {
	runes := func(r rune, alt bool) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: alt} }
	for _, test := range []struct {
		name, goos string
		pressed    tea.KeyMsg
		want       string // "" for no key
	}{
		{"bare Alt", "windows", runes(0, true), ""},
		{"bare Ctrl", "windows", runes(0, false), ""},
		{"AltGr", "windows", runes(']', true), "]"},
		{"Esc", "windows", tea.KeyMsg{Type: tea.KeyEsc}, "esc"},
		{"Esc and a key", "linux", runes(']', true), "alt+]"},
		{"Enter typed ahead", "linux", tea.KeyMsg{Type: tea.KeyCtrlJ}, "enter"},
	} {
		got, ok := portableKey(test.pressed, test.goos)
		if ok != (test.want != "") || (ok && got.String() != test.want) {
			t.Errorf("%s: got %q, %v", test.name, got, ok)
		}
	}
}
