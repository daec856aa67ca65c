package job

import (
	"context"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// Work runs off the update loop, and returns what to do with its result once back on it.
type Work func(ctx context.Context, task *Task) (apply func())

// Slot runs one piece of work at a time: starting another cancels the first and drops its result.
type Slot struct {
	runner *Runner
	task   *Task
}

// NewSlot returns an idle slot.
func (r *Runner) NewSlot() *Slot { return &Slot{runner: r} }

// Busy reports whether work is under way.
func (s *Slot) Busy() bool { return s.task != nil }

// Start begins work. The label is shown with its progress if it takes long.
func (s *Slot) Start(label string, work Work) {
	s.Cancel()
	ctx, cancel := context.WithCancel(s.runner.ctx)
	task := &Task{label: label, cancel: cancel}
	s.task = task
	s.runner.running = append(s.runner.running, s)
	s.runner.Queue(func() tea.Msg {
		apply := work(ctx, task)
		return Message(func() {
			if s.task == task {
				s.Cancel()
				apply()
			}
		})
	})
}

// Cancel stops the work, if there is any.
func (s *Slot) Cancel() {
	if s.task == nil {
		return
	}
	s.task.cancel()
	s.task = nil
	s.runner.running = slices.DeleteFunc(s.runner.running, func(other *Slot) bool { return other == s })
}

// Timer calls a function later. Setting it again, or stopping it, drops the earlier call.
type Timer struct {
	runner *Runner
	tag    int
	set    bool
}

// NewTimer returns a timer that is not set.
func (r *Runner) NewTimer() *Timer { return &Timer{runner: r} }

// After sets the timer.
func (t *Timer) After(delay time.Duration, do func()) {
	t.tag++
	t.set = true
	tag := t.tag
	t.runner.Queue(t.runner.clock(delay, Message(func() {
		if t.set && t.tag == tag {
			t.set = false
			do()
		}
	})))
}

// Stop drops the pending call.
func (t *Timer) Stop() { t.set = false }

// IsSet reports whether a call is pending.
func (t *Timer) IsSet() bool { return t.set }
