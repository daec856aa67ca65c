package parallel

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// Crew is For for a quick succession of short tasks. Waking a thread can take as long as such a task, so its helpers
// stay awake for a moment in case another follows. Then they leave of their own accord: a Crew needs no closing.
type Crew struct {
	current atomic.Pointer[task]
	present []atomic.Bool // by worker
}

// NewCrew returns a crew of so many workers, of which the caller is one.
func NewCrew(workers int) *Crew { return &Crew{present: make([]atomic.Bool, workers)} }

// For is like the function For. It serves one caller at a time.
func (c *Crew) For(ctx context.Context, jobs int, do func(worker, job int)) error {
	workers := min(len(c.present), jobs)
	if workers <= 1 {
		return alone(ctx, jobs, do)
	}
	t := newTask(ctx, jobs, do)
	c.current.Store(t)
	for worker := 1; worker < workers; worker++ {
		if !c.present[worker].Swap(true) {
			go c.help(worker)
		}
	}
	return t.lead()
}

// help may miss a task that comes just as it leaves. The others then do its share.
func (c *Crew) help(worker int) {
	defer c.present[worker].Store(false)
	var last *task
	for linger(func() bool { return c.current.Load() != last }) {
		if last = c.current.Load(); int64(worker) < last.jobs {
			last.work(worker)
		}
	}
}

// linger waits a moment for something without going to sleep, and reports whether it came.
func linger(arrived func() bool) bool {
	const moment = 300 * time.Microsecond
	for began := time.Now(); !arrived(); runtime.Gosched() {
		if time.Since(began) > moment {
			return false
		}
	}
	return true
}
