// Package parallel spreads numbered jobs over goroutines.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Workers is the number of goroutines that can run at once.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For calls do(worker, job) once for each job in 0..jobs-1, on up to workers goroutines, of which the caller's is one.
// worker is below workers and names the goroutine, for scratch space. Jobs start in order, but which worker gets which
// is left to chance: for a repeatable result, write each job's outcome to a slot of its own and combine them afterwards.
//
// No job starts after ctx is done, and For then returns its error. A panic in a job is raised on the caller's
// goroutine once the other workers have stopped.
func For(ctx context.Context, workers, jobs int, do func(worker, job int)) error {
	if workers = min(workers, jobs); workers <= 1 {
		for job := range jobs {
			if err := ctx.Err(); err != nil {
				return err
			}
			do(0, job)
		}
		return nil
	}

	var (
		next    atomic.Int64
		failure atomic.Pointer[Panic]
		others  sync.WaitGroup
	)
	work := func(worker int) {
		defer func() {
			if value := recover(); value != nil {
				failure.CompareAndSwap(nil, &Panic{Value: value, Stack: debug.Stack()})
			}
		}()
		for ctx.Err() == nil && failure.Load() == nil {
			job := int(next.Add(1)) - 1
			if job >= jobs {
				return
			}
			do(worker, job)
		}
	}
	for worker := 1; worker < workers; worker++ {
		others.Go(func() { work(worker) })
	}
	work(0)
	others.Wait()
	if p := failure.Load(); p != nil {
		panic(p)
	}
	return ctx.Err()
}

// Each is For for work that is too short to be worth cancelling.
func Each(workers, jobs int, do func(worker, job int)) {
	_ = For(context.Background(), workers, jobs, do) // only a context can make For fail
}

// Panic carries a worker's panic, with the stack it came from, to the caller's goroutine.
type Panic struct {
	Value any
	Stack []byte
}

func (p *Panic) Error() string { return fmt.Sprintf("%v\n\n%s", p.Value, p.Stack) }
