package tui

import (
	"reflect"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

const (
	framesPerSecond = 120
	// restAfter is how long the renderer goes on after the last screen: ample for it to write that.
	restAfter = time.Second
)

// rester stops the renderer's clock while nothing happens. Bubble Tea v1 would
// wake for every frame for ever, at about 1% of a core, and has no switch for
// that, so the clock is found by reflection. If it is not found, it just runs on.
type rester struct {
	tea.Model
	program *tea.Program

	mu      sync.Mutex
	clock   *time.Ticker
	rest    *time.Timer
	screens int
	resting bool
}

// newRester wraps a model in a program.
func newRester(m tea.Model, options ...tea.ProgramOption) *rester {
	r := &rester{Model: m}
	r.program = tea.NewProgram(r, append(options, tea.WithFPS(framesPerSecond))...)
	return r
}

// Update implements tea.Model.
func (r *rester) Update(message tea.Msg) (_ tea.Model, command tea.Cmd) {
	r.Model, command = r.Model.Update(message)
	return r, command
}

// View implements tea.Model. The clock is woken here, after the update, however long that took.
func (r *rester) View() string {
	defer r.wake()
	return r.Model.View()
}

func (r *rester) wake() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.clock != nil {
		r.rest.Stop()
	} else if r.clock = rendererClock(r.program); r.clock == nil {
		return
	}
	if r.resting {
		r.resting = false
		r.clock.Reset(time.Second / framesPerSecond)
	}
	r.screens++
	latest := r.screens
	r.rest = time.AfterFunc(restAfter, func() {
		r.mu.Lock()
		defer r.mu.Unlock()
		if r.screens == latest {
			r.resting = true
			r.clock.Stop()
		}
	})
}

func rendererClock(program *tea.Program) *time.Ticker {
	renderer := reflect.ValueOf(program).Elem().FieldByName("renderer")
	for renderer.Kind() == reflect.Interface || renderer.Kind() == reflect.Pointer {
		renderer = renderer.Elem()
	}
	if renderer.Kind() != reflect.Struct {
		return nil
	}
	if clock := renderer.FieldByName("ticker"); clock.IsValid() && clock.Type() == reflect.TypeFor[*time.Ticker]() {
		return (*time.Ticker)(clock.UnsafePointer())
	}
	return nil
}
