// Package job runs the explorer's work in the background, so that computing
// never blocks a key and a stale result is never shown.
//
// Work returns a function, which is called in the update loop: that is the only
// place where state changes.
package job

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

// progressInterval is how often progress is redrawn. Work that ends sooner shows none, so the screen does not flicker.
const progressInterval = 120 * time.Millisecond

// Clock makes the command that sends a message after a delay. Tests bring their own.
type Clock func(delay time.Duration, message tea.Msg) tea.Cmd

// RealClock is the clock outside tests.
func RealClock(delay time.Duration, message tea.Msg) tea.Cmd {
	return tea.Tick(delay, func(time.Time) tea.Msg { return message })
}

// Message is a result or a timer coming back to the update loop, which has to call it.
type Message func()

// Runner collects the commands that an update gives rise to.
type Runner struct {
	ctx     context.Context
	clock   Clock
	queued  []tea.Cmd
	running []*Slot
	memos   map[anyMemo]bool // those that hold anything, and whether this update has requested them
	ticking bool
}

// NewRunner returns a runner whose work all ends with ctx.
func NewRunner(ctx context.Context, clock Clock) *Runner {
	return &Runner{ctx: ctx, clock: clock, memos: map[anyMemo]bool{}}
}

// Queue adds a command for Bubble Tea.
func (r *Runner) Queue(command tea.Cmd) { r.queued = append(r.queued, command) }

// DropUnused empties the memos that this update has not requested, whose keys and values may hold data that is no longer open.
func (r *Runner) DropUnused() {
	for memo, requested := range r.memos {
		if !requested {
			memo.drop()
			delete(r.memos, memo)
		}
	}
}

// Flush ends an update. It cancels the memos that were not requested, and returns the commands to run.
func (r *Runner) Flush() tea.Cmd {
	for memo, requested := range r.memos {
		if !requested {
			memo.cancel()
		}
		r.memos[memo] = false
	}
	if len(r.running) > 0 && !r.ticking {
		r.ticking = true
		r.Queue(r.clock(progressInterval, Message(r.tick)))
	}
	commands := r.queued
	r.queued = nil
	return tea.Batch(commands...)
}

func (r *Runner) tick() {
	r.ticking = false
	for _, slot := range r.running {
		slot.task.ticks++
		slot.task.deliverPartial()
	}
}

// Activity describes the oldest work that has run long enough to be worth showing.
func (r *Runner) Activity() (activity Activity, ok bool) {
	for _, slot := range r.running {
		if task := slot.task; task.ticks > 1 && task.label != "" {
			return Activity{Label: task.label, Done: task.done.Load(), Total: task.total.Load(), Ticks: task.ticks}, true
		}
	}
	return Activity{}, false
}

// Activity is work in progress. Total is 0 if it is not known.
type Activity struct {
	Label       string
	Done, Total int64
	Ticks       int
}

// Task is the handle through which work reports.
type Task struct {
	label       string
	ticks       int
	cancel      context.CancelFunc
	done, total atomic.Int64

	mu      sync.Mutex
	partial func()
}

// Bytes reports progress through a file.
func (t *Task) Bytes(done, total int64) {
	t.done.Store(done)
	t.total.Store(total)
}

// Progress reports progress through the engine's work.
func (t *Task) Progress(done, total int) { t.Bytes(int64(done), int64(total)) }

// Post offers a partial result. Only the latest is delivered.
func (t *Task) Post(apply func()) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.partial = apply
}

func (t *Task) deliverPartial() {
	t.mu.Lock()
	apply := t.partial
	t.partial = nil
	t.mu.Unlock()
	if apply != nil {
		apply()
	}
}
