// Package replay keeps the history of a run of any method, so that its steps can be visited in any order.
package replay

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// Run is safe for concurrent use, and still usable after a cancelled call.
type Run struct {
	method   method.Method
	task     method.Task
	start    method.Start
	progress parallel.Progress

	// busy is a lock that a cancelled caller can stop waiting for. It guards the rest.
	busy    chan struct{}
	stepper method.Stepper // nil if a step was cut short, or all is known
	steps   int            // that stepper has taken
	history history
	trace   []clustering.Iteration // as far as it has been measured
}

// New stands at step 0. report is told of work that takes more than an iteration.
func New(
	ctx context.Context, m method.Method, task method.Task, start method.Start, report parallel.Progress,
) (*Run, error) {
	task.Traced, task.Meter = true, parallel.NewMeter(report)
	stepper, err := m.Begin(ctx, task, start)
	if err != nil {
		return nil, err
	}
	task.Meter = nil
	r := &Run{method: m, task: task, start: start.Or(stepper.Last()), progress: report, busy: make(chan struct{}, 1), stepper: stepper}
	r.history.add(stepper.Last())
	return r, nil
}

// Frame is a run as it stands after one step. Its slices are shared, and never change.
type Frame struct {
	// Step has the labels, and only the empty clusters of its own iteration.
	method.Step
	Number  int
	Changed []int32
	Trails  [][][]float64
	Shifted []int
	Scatter metric.Scatter // zero without labels
	Trace   []clustering.Iteration
}

// Frame returns a step from 0 up, or the last if the run ends sooner.
func (r *Run) Frame(ctx context.Context, step int) (*Frame, error) {
	select {
	case r.busy <- struct{}{}:
		defer func() { <-r.busy }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if err := r.advanceTo(ctx, step); err != nil {
		return nil, err
	}
	h := &r.history
	step = min(step, h.last())
	record := &h.records[step]
	f := &Frame{Step: record.Step, Number: step, Changed: h.changed(step), Trace: r.trace[:record.Finished]}
	f.Trails, f.Shifted = h.trails(step)
	f.Labels = h.labelsOf(step)
	if f.Labels == nil {
		return f, nil
	}
	if record.scatter == nil {
		record.scatter = new(r.task.Scatter(r.method, f.Step))
	}
	f.Scatter = *record.scatter
	return f, nil
}

// Result finishes the run. The result is the caller's to change.
func (r *Run) Result(ctx context.Context) (*method.Result, error) {
	f, err := r.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	f.Labels, f.Sizes, f.Centers = slices.Clone(f.Labels), slices.Clone(f.Sizes), points.Clone(f.Centers)
	f.Scatter.Within.ByCluster, f.Scatter.Cost.ByCluster = slices.Clone(f.Scatter.Within.ByCluster), slices.Clone(f.Scatter.Cost.ByCluster)
	f.Empties = r.history.empties // the history of an ended run no longer changes
	return method.NewResult(r.start, f.Step, f.Scatter, f.Trace), nil
}

// knows reports whether the history and the trace have all that the frame of a step needs.
func (r *Run) knows(step int) bool {
	last := r.history.last()
	if step > last && r.history.records[last].End == clustering.Running {
		return false
	}
	return r.history.records[min(step, last)].Finished <= len(r.trace)
}

// advanceTo computes on as far as step, or the end of the run.
func (r *Run) advanceTo(ctx context.Context, step int) error {
	var meter *parallel.Meter
	if step > r.history.last()+len(r.method.Schedule().Iteration) {
		meter = parallel.NewMeter(r.progress)
	}
	for !r.knows(step) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := r.advance(ctx, step, meter); err != nil {
			return err
		}
	}
	if r.knows(math.MaxInt) {
		r.stepper = nil // its memory is of no more use
	}
	return nil
}

// advance does the next thing that the frame of a step is waiting for.
func (r *Run) advance(ctx context.Context, step int, meter *parallel.Meter) error {
	switch {
	case r.stepper == nil: // runs repeat exactly, so a new one can catch up with the history
		stepper, err := r.method.Begin(ctx, r.task, r.start)
		if err != nil {
			return err
		}
		r.stepper, r.steps = stepper, 0
	case r.steps < step && r.history.records[r.steps].End == clustering.Running:
		stepper := r.stepper
		r.stepper = nil // a step that is cut short spoils it
		if err := stepper.Step(r.stepContext(ctx)); err != nil {
			return err
		}
		r.stepper = stepper
		r.steps++
		if r.steps > r.history.last() {
			r.history.add(stepper.Last())
		}
		meter.Reach(r.task.Stop.Share(stepper.Last()))
	default:
		trace, err := r.stepper.Trace(ctx)
		if err != nil {
			return err
		}
		if finished := r.stepper.Last().Finished; len(trace) < finished {
			return fmt.Errorf("the method has finished %d iterations, but its trace has %d", finished, len(trace))
		}
		r.trace = trace
	}
	return nil
}

// stepContext lets a short step finish even if ctx is cancelled, which costs less than catching up afterwards.
func (r *Run) stepContext(ctx context.Context) context.Context {
	work := float64(r.task.Data.Rows()) * float64(r.task.Data.Dims()) * float64(r.task.K)
	if r.task.Quick(r.method) && work < 1e9 {
		return context.WithoutCancel(ctx)
	}
	return ctx
}
