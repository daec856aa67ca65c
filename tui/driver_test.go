package tui

import (
	"context"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/job"
	"github.com/kstep/kstep/tui/internal/view"
)

// failer is what the driver needs of a test, so that it also serves property tests.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

// driver plays Bubble Tea's part on one goroutine, so that a test decides when work finishes and when time passes.
type driver struct {
	*model
	t      failer
	work   []tea.Cmd
	timers []tea.Msg
	held   bool // work waits for finishWork
	left   bool

	watching bool // the pause within an iteration waits for tick
}

// state returns the explorer's settings after some ":" commands.
func state(t failer, commands ...string) settings.Settings {
	t.Helper()
	s := settings.New(settings.Explore)
	for _, command := range commands {
		change, err := settings.ParseLine(command)
		if err == nil {
			s, err = s.Set(change.Name, change.Value)
		}
		if err != nil {
			t.Fatalf("%s: %v", command, err)
		}
	}
	return s
}

func open(t failer, commands ...string) *driver {
	t.Helper()
	return drive(t, launch{settings: state(t, commands...)})
}

func drive(t failer, start launch) *driver {
	d := &driver{t: t}
	d.model = newModel(job.NewRunner(t.Context(), func(delay time.Duration, message tea.Msg) tea.Cmd {
		if delay == view.HalfwayPause && !d.watching {
			return func() tea.Msg { return message }
		}
		d.timers = append(d.timers, message)
		return nil
	}), start)
	d.work = append(d.work, d.Init())
	d.resize(80, 24)
	return d
}

func (d *driver) send(message tea.Msg) {
	_, command := d.Update(message)
	d.work = append(d.work, command)
	if !d.held {
		d.finishWork()
	}
}

func (d *driver) finishWork() {
	for len(d.work) > 0 {
		d.finishOne(0)
	}
}

func (d *driver) finishOne(i int) {
	command := d.work[i]
	d.work = append(d.work[:i], d.work[i+1:]...)
	if command == nil {
		return
	}
	switch message := command().(type) {
	case tea.BatchMsg:
		d.work = append(d.work, message...)
	case tea.QuitMsg:
		d.left = true
	default:
		_, next := d.Update(message)
		d.work = append(d.work, next)
	}
}

// tick fires the timers that are set.
func (d *driver) tick() {
	timers := d.timers
	d.timers = nil
	for _, message := range timers {
		d.send(message)
	}
}

func (d *driver) resize(width, height int) { d.send(tea.WindowSizeMsg{Width: width, Height: height}) }

var namedKeys = map[string]tea.KeyType{
	"space": tea.KeySpace, "enter": tea.KeyEnter, "esc": tea.KeyEsc, "tab": tea.KeyTab, "home": tea.KeyHome, "backspace": tea.KeyBackspace,
	"left": tea.KeyLeft, "right": tea.KeyRight, "up": tea.KeyUp, "down": tea.KeyDown, "pgdown": tea.KeyPgDown, "pgup": tea.KeyPgUp,
	"shift+left": tea.KeyShiftLeft, "shift+up": tea.KeyShiftUp, "shift+tab": tea.KeyShiftTab, "ctrl+c": tea.KeyCtrlC,
}

// hit presses keys, named as in the help and separated by spaces.
func (d *driver) hit(keys string) *driver {
	for name := range strings.FieldsSeq(keys) {
		switch kind, named := namedKeys[name]; {
		case kind == tea.KeySpace:
			d.send(tea.KeyMsg{Type: kind, Runes: []rune{' '}})
		case named:
			d.send(tea.KeyMsg{Type: kind})
		default:
			d.write(name)
		}
	}
	return d
}

// write types quickly, so that it all arrives as one message.
func (d *driver) write(text string) *driver {
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)})
	return d
}

func (d *driver) set(command string) *driver { return d.write(":" + command).hit("enter") }

func (d *driver) point(action tea.MouseAction, col, row int) {
	d.send(tea.MouseMsg{X: col, Y: row, Action: action, Button: tea.MouseButtonLeft})
}

func (d *driver) click(col, row int) *driver { return d.drag(col, row, col, row) }

func (d *driver) drag(col, row, toCol, toRow int) *driver {
	d.point(tea.MouseActionPress, col, row)
	d.point(tea.MouseActionMotion, toCol, toRow)
	d.point(tea.MouseActionRelease, toCol, toRow)
	return d
}

func (d *driver) plain() string { return ansi.Strip(d.View()) }

// find returns the cell in which a text begins.
func (d *driver) find(text string) (col, row int) {
	d.t.Helper()
	for row, line := range strings.Split(d.plain(), "\n") {
		if before, _, found := strings.Cut(line, text); found {
			return ansi.StringWidth(before), row
		}
	}
	d.t.Fatalf("%q is not on the screen:\n%s", text, d.plain())
	return 0, 0
}

// shows fails unless the screen has each text, however it is spaced or wrapped.
func (d *driver) shows(texts ...string) *driver {
	d.t.Helper()
	screen := strings.Join(strings.Fields(d.plain()), " ")
	for _, text := range texts {
		if !strings.Contains(screen, text) {
			d.t.Fatalf("%q is not on the screen:\n%s", text, d.plain())
		}
	}
	return d
}

func (d *driver) frame() *engine.Frame { return d.env.Work.Shown().Frame }

func (d *driver) leavesWith(command string) {
	d.t.Helper()
	if _, got, _ := strings.Cut(d.exitMessage(), "again:\n"); got != command {
		d.t.Fatalf("the command on leaving is\n%s\nwant\n%s", got, command)
	}
}
