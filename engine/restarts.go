package engine

import (
	"context"
	"sync"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// attempt is one of several starts, run to its end. Its Result has no Trace, and under EmptyStop its End may be
// ClusterEmpty.
type attempt struct {
	*Result
	opening opening
}

// improves reports whether a within SS is lower than best by more than rounding could explain.
func improves(withinSS, best float64) bool { return withinSS < best*(1-1e-12) }

// eachStart runs the c.Starts starts of the random stream that c.Seed begins, on up to workers goroutines. It hands
// them to visit one at a time and in order, until visit returns false. c must be resolved. It reports to c.Progress,
// and does not refine.
func eachStart(ctx context.Context, d *Data, c Config, workers int, visit func(attempt) bool) error {
	sideBySide := d.runsSideBySide(workers, c.Starts)
	r := &restarts{
		data: d, config: c, workersEach: max(1, min(workers/sideBySide, d.workers())),
		stream: newRandom(c.Seed), progress: &progress{report: c.Progress, total: c.Starts * runUnits},
		draws: newTurns(), seats: make(chan struct{}, sideBySide),
	}
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	visits, enough := newTurns(), false

	// The spare goroutines keep the seats full while short runs wait for their turn behind a long one.
	_ = parallel.For(running, 2*sideBySide-1, c.Starts, func(_, number int) { // running's cause is the error
		goOn := false
		defer func() {
			if !goOn { // enough, an error or a panic: later starts must not wait for this one
				stop(nil)
				r.draws.abandon()
				visits.abandon()
			}
		}()
		a, err := r.run(running, number)
		if err != nil {
			stop(err)
		} else if visits.await(number) {
			if goOn = visit(a); goOn {
				visits.next()
			} else {
				enough = true
			}
		}
	})
	if enough {
		return nil
	}
	return context.Cause(running)
}

// restarts is what the starts of one random stream share.
type restarts struct {
	data        *Data
	config      Config
	workersEach int
	progress    *progress
	stream      *random
	draws       *turns        // at the stream
	seats       chan struct{} // one for each run that may be under way
}

// run draws a start when its turn comes, and runs it to the end.
func (r *restarts) run(ctx context.Context, number int) (attempt, error) {
	if !r.draws.await(number) {
		return attempt{}, context.Canceled
	}
	r.seats <- struct{}{}
	defer func() { <-r.seats }()

	release, report := sync.OnceFunc(r.draws.next), &meter{whole: r.progress}
	start, err := drawing{
		data: r.data, config: r.config, random: r.stream, workers: r.workersEach,
		release: release, progress: func(share float64) { report.reachShare(share * drawingShare) },
	}.draw(ctx)
	release()
	if err != nil {
		return attempt{}, err
	}
	s := newState(r.data, r.config, start, r.workersEach, false)
	if err := s.finish(ctx, report); err != nil {
		return attempt{}, err
	}
	return attempt{Result: s.result(), opening: start}, nil
}

// runsSideBySide is how many of so many runs to make at once. Separate runs share cores better than the steps of
// one run do, but each needs its own labels and bounds.
func (d *Data) runsSideBySide(workers, runs int) int {
	const budget, bytesPerRow = 48 << 20, 32
	affordable := (budget + d.rows*d.Dims()) / (d.rows * bytesPerRow)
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

// bestStart returns the first start with the lowest within SS, or the first that EmptyStop ended.
func bestStart(ctx context.Context, d *Data, c Config, workers int) (attempt, error) {
	return searchStarts(ctx, d, c, workers, true)
}

// searchStarts is bestStart for callers that may not need the winner's labels, and can save their memory.
func searchStarts(ctx context.Context, d *Data, c Config, workers int, keepLabels bool) (attempt, error) {
	var best attempt
	err := eachStart(ctx, d, c, workers, func(a attempt) bool {
		if best.Result == nil || a.End == ClusterEmpty || improves(a.WithinSS, best.WithinSS) {
			if best = a; !keepLabels {
				best.Labels = nil
			}
		}
		return a.End != ClusterEmpty
	})
	return best, err
}
