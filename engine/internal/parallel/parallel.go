// Package parallel spreads numbered jobs over goroutines, and adds up their progress.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// Workers is the number of goroutines that can run at once.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For calls do(worker, job) once for each job in 0..jobs-1, on up to workers goroutines, of which the caller's is one.
// worker is below both workers and jobs, and names the goroutine, for scratch space. Jobs start in order, but which
// worker gets which is left to chance: for a repeatable result, write each job's outcome to a slot of its own and
// combine them afterwards.
//
// No job starts after ctx is done, and For then returns its error. A panic in a job is raised on the caller's
// goroutine once the other jobs have stopped.
func For(ctx context.Context, workers, jobs int, do func(worker, job int)) error {
	workers = min(workers, jobs)
	if workers <= 1 {
		return alone(ctx, jobs, do)
	}
	t := newTask(ctx, jobs, do)
	for worker := 1; worker < workers; worker++ {
		go t.work(worker)
	}
	return t.lead()
}

// Try is For for jobs that can fail. The first error is returned, and cancels the context that the others were given.
func Try(ctx context.Context, workers, jobs int, do func(ctx context.Context, job int) error) error {
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	_ = For(running, workers, jobs, func(_, job int) { // the error is read from running below
		if err := do(running, job); err != nil {
			stop(err)
		}
	})
	return context.Cause(running)
}

// Each is For for work that is too short to be worth cancelling.
func Each(workers, jobs int, do func(worker, job int)) {
	_ = For(context.Background(), workers, jobs, do) // only a context can make For fail
}

func alone(ctx context.Context, jobs int, do func(worker, job int)) error {
	for job := range jobs {
		if err := ctx.Err(); err != nil {
			return err
		}
		do(0, job)
	}
	return nil
}

// task is one call of For.
type task struct {
	ctx  context.Context
	jobs int64
	do   func(worker, job int)

	next       atomic.Int64
	unfinished atomic.Int64
	finished   chan struct{}
	failure    atomic.Pointer[Panic]
}

func newTask(ctx context.Context, jobs int, do func(worker, job int)) *task {
	t := &task{ctx: ctx, jobs: int64(jobs), do: do, finished: make(chan struct{})}
	t.unfinished.Store(t.jobs)
	return t
}

// work takes jobs until none is left to start.
func (t *task) work(worker int) {
	var taken int64
	defer func() {
		if value := recover(); value != nil {
			t.failure.CompareAndSwap(nil, &Panic{Value: value, Stack: debug.Stack()})
		}
		taken += max(t.jobs-t.next.Swap(t.jobs), 0) // after a panic or a cancellation, nobody is to start the rest
		if taken > 0 && t.unfinished.Add(-taken) == 0 {
			close(t.finished)
		}
	}()
	for t.ctx.Err() == nil {
		job := t.next.Add(1) - 1
		if job >= t.jobs {
			return
		}
		taken++
		t.do(worker, int(job))
	}
}

// lead works as worker 0, and then waits for the jobs that others have started.
func (t *task) lead() error {
	t.work(0)
	spinUntil(func() bool { return t.unfinished.Load() == 0 })
	<-t.finished
	if p := t.failure.Load(); p != nil {
		panic(p)
	}
	return t.ctx.Err()
}

// Panic carries a worker's panic, with the stack it came from, to the caller's goroutine.
type Panic struct {
	Value any
	Stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n\n%s", p.Value, p.Stack) }
