package tui

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"sync"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/exp/teatest"
	"github.com/charmbracelet/x/vt"

	"github.com/kstep/kstep/tui/internal/job"
)

// A newer Bubble Tea may keep its clock elsewhere, which this would notice.
func TestTheRendererRestsAndWakes(t *testing.T) {
	m := newModel(job.NewRunner(t.Context(), job.RealClock), launch{settings: state(t, "data separated")})
	screen, output := io.Pipe()
	defer screen.Close()
	rests := newRester(m, tea.WithInput(nil), tea.WithOutput(output), tea.WithContext(t.Context()), tea.WithoutSignalHandler())
	program := rests.program
	go func() {
		_, err := program.Run()
		output.CloseWithError(err)
	}()
	stepped := make(chan struct{})
	go func() {
		notice := sync.OnceFunc(func() { close(stepped) })
		for lines := bufio.NewScanner(screen); lines.Scan(); {
			if strings.Contains(lines.Text(), "Iteration 1") {
				notice()
			}
		}
	}()
	program.Send(tea.WindowSizeMsg{Width: 80, Height: 24})
	giveUp := time.After(time.Minute)
	for resting := false; !resting; {
		select {
		case <-giveUp:
			t.Fatal("the renderer never rests")
		case <-time.After(restAfter / 10):
			rests.mu.Lock()
			resting = rests.resting
			rests.mu.Unlock()
		}
	}
	program.Send(tea.KeyMsg{Type: tea.KeySpace})
	select {
	case <-giveUp:
		t.Fatal("the renderer never wakes")
	case <-stepped:
	}
}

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
	if got := m.farewell(); !strings.HasSuffix(got, "kstep separated --step end --panel elbow") {
		t.Errorf("it leaves with %q", got)
	}
}
