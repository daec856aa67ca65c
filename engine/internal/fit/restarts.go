package fit

import (
	"context"
	"sync"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/random"
)

// Each runs the plan's starts, all drawn from one stream, on up to workers goroutines. It hands their untraced results
// to visit one at a time and in order, until visit returns false. It does not refine.
func Each(ctx context.Context, p Plan, workers int, visit func(*method.Result) bool) error {
	concurrent := p.ConcurrentRuns(workers, p.Starts)
	p.Workers = max(1, min(workers/concurrent, p.Data.Workers()))
	r := &restarts{
		plan: p, stream: p.Random(p.Seed), counter: parallel.NewCounter(p.Progress, p.Starts*parallel.RunUnits),
		draws: newTurns(), semaphore: make(chan struct{}, concurrent),
	}
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	visits, enough := newTurns(), false

	// A short run has to wait for a longer one before it to be visited. Extra goroutines start new runs meanwhile.
	_ = parallel.For(running, 2*concurrent-1, p.Starts, func(_, number int) { // the error is read from running below
		goOn := false
		defer func() {
			if !goOn { // enough, an error or a panic: later starts must not wait for this one
				stop(nil)
				r.draws.abandon()
				visits.abandon()
			}
		}()
		result, err := r.run(running, number)
		if err != nil {
			stop(err)
			return
		}
		if visits.await(number) {
			goOn = visit(result)
			enough = !goOn
		}
		if goOn {
			visits.next()
		}
	})
	if enough {
		return nil
	}
	return context.Cause(running)
}

// restarts is what the starts of one random stream share.
type restarts struct {
	plan      Plan
	counter   *parallel.Counter
	stream    random.Stream
	draws     *turns        // makes the starts draw from the stream in order
	semaphore chan struct{} // limits the runs under way
}

// run draws a start when its turn comes, and runs it to the end.
func (r *restarts) run(ctx context.Context, number int) (*method.Result, error) {
	if !r.draws.await(number) {
		return nil, context.Canceled
	}
	r.semaphore <- struct{}{}
	defer func() { <-r.semaphore }()

	task, release := r.plan.Task, sync.OnceFunc(r.draws.next)
	task.Meter = r.counter.Meter()
	start, err := r.plan.draw(ctx, r.stream, release, func(share float64) { task.Meter.Reach(share * drawingShare) })
	release()
	if err != nil {
		return nil, err
	}
	return method.Run(ctx, r.plan.Method, task, start)
}

// ConcurrentRuns is how many of so many runs to make at once. Separate runs share cores better than the steps of
// one run do, but each needs its own labels and bounds.
func (p Plan) ConcurrentRuns(workers, runs int) int {
	const budget = 48 << 20
	rows, dims := p.Data.Rows(), p.Data.Dims()
	bytesPerRow := 32 + bounds.ElkanBytes(rows, dims, p.K)
	if p.Quick(p.Method) && p.Data.SuitsTree(p.K) {
		bytesPerRow = 20 // it has neither bounds nor moves
	}
	affordable := (budget + rows*dims) / (rows * bytesPerRow)
	return max(1, min(workers, runs, affordable))
}

// turns lets goroutines through in the order of their numbers.
type turns struct {
	changed   *sync.Cond
	current   int
	abandoned bool
}

func newTurns() *turns { return &turns{changed: sync.NewCond(new(sync.Mutex))} }

// await blocks until it is number's turn, and returns false if that will never come.
func (t *turns) await(number int) bool {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	for t.current != number && !t.abandoned {
		t.changed.Wait()
	}
	return !t.abandoned
}

func (t *turns) next()    { t.change(func() { t.current++ }) }
func (t *turns) abandon() { t.change(func() { t.abandoned = true }) }

func (t *turns) change(apply func()) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	apply()
	t.changed.Broadcast()
}
