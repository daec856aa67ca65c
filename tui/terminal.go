package tui

import (
	"errors"
	"io"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/internal/terminal"
	"github.com/kstep/kstep/tui/internal/job"
)

// awaitingReply stands in for the model until the terminal has told its background, so that the first
// screen has the right colours, and a q that was typed ahead does not leave the answer to the shell.
type awaitingReply struct {
	model  *model
	screen io.Writer
	held   []tea.Msg
}

// Init implements tea.Model. The terminal is raw by now, so the answer is not echoed.
func (a *awaitingReply) Init() tea.Cmd {
	_, _ = io.WriteString(a.screen, terminal.Query) // if this fails, so will the first screen
	giveUp := tea.Tick(terminal.ReplyTime, func(time.Time) tea.Msg { return terminal.Reply{IsLast: true} })
	return tea.Batch(a.model.Init(), giveUp)
}

// Update implements tea.Model.
func (a *awaitingReply) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	a.held = append(a.held, message)
	if reply, ok := message.(terminal.Reply); !ok || !reply.IsLast {
		return a, nil
	}
	var commands []tea.Cmd
	for _, held := range a.held {
		_, command := a.model.Update(held)
		commands = append(commands, command)
	}
	return a.model, tea.Batch(commands...)
}

// View implements tea.Model.
func (a *awaitingReply) View() string { return "" }

// portableKey returns a key as every system should have given it, or false if it is no key.
func portableKey(pressed tea.KeyMsg, goos string) (tea.KeyMsg, bool) {
	if pressed.Type == tea.KeyCtrlJ {
		pressed.Type = tea.KeyEnter // as it arrives if it was typed before the terminal was raw
	}
	if goos != "windows" {
		return pressed, true
	}
	// The console never reports Esc as Alt, but does AltGr. It gives a bare modifier or a dead key as rune 0.
	pressed.Alt = false
	return pressed, pressed.Type != tea.KeyRunes || !slices.Equal(pressed.Runes, []rune{0})
}

var errNoJobControl = errors.New("there is no shell here to suspend to; q quits")

// suspend is used in place of tea.Suspend, which waits for ever if the process is not stopped.
func (m *model) suspend() {
	if !terminal.HasJobControl() {
		m.refuseToSuspend()
		return
	}
	m.env.Jobs.Queue(tea.Exec(suspension{}, func(err error) tea.Msg {
		return job.Message(func() {
			m.env.Jobs.Queue(tea.EnableMouseCellMotion) // releasing the terminal turned it off
			if err != nil {
				m.refuseToSuspend()
			}
		})
	}))
}

func (m *model) refuseToSuspend() {
	if m.env.Work.Shown() != nil { // until then, a failure would end the program
		m.Fail(errNoJobControl)
	}
}

// suspension is a tea.ExecCommand, which Bubble Tea runs with the terminal restored.
type suspension struct{}

func (suspension) Run() error {
	if !terminal.Suspend() {
		return errNoJobControl
	}
	return nil
}

func (suspension) SetStdin(io.Reader)  {}
func (suspension) SetStdout(io.Writer) {}
func (suspension) SetStderr(io.Writer) {}
