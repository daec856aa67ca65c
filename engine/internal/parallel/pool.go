package parallel

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// Pool is For for a quick succession of short tasks. Waking a thread can take as long as such a task, so its helpers
// stay awake for a moment in case another follows. Then they exit, so a Pool needs no closing.
type Pool struct {
	current atomic.Pointer[task]
	present []atomic.Bool // by worker
}

// NewPool returns a pool of so many workers, of which the caller is one.
func NewPool(workers int) *Pool { return &Pool{present: make([]atomic.Bool, workers)} }

// For is like the function For. It serves one caller at a time.
func (p *Pool) For(ctx context.Context, jobs int, do func(worker, job int)) error {
	workers := min(len(p.present), jobs)
	if workers <= 1 {
		return alone(ctx, jobs, do)
	}
	t := newTask(ctx, jobs, do)
	p.current.Store(t)
	for worker := 1; worker < workers; worker++ {
		if !p.present[worker].Swap(true) {
			go p.help(worker)
		}
	}
	return t.lead()
}

// help may miss a task that comes just as it exits. The others then do its share.
func (p *Pool) help(worker int) {
	defer p.present[worker].Store(false)
	var last *task
	for spinUntil(func() bool { return p.current.Load() != last }) {
		last = p.current.Load()
		if int64(worker) < last.jobs {
			last.work(worker)
		}
	}
}

// spinUntil polls a condition for a moment without sleeping, and reports whether it came true.
func spinUntil(arrived func() bool) bool {
	const moment = 300 * time.Microsecond
	for began := time.Now(); !arrived(); runtime.Gosched() {
		if time.Since(began) > moment {
			return false
		}
	}
	return true
}
