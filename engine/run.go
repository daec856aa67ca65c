package engine

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/replay"
	"github.com/kstep/kstep/engine/internal/start"
)

// Run is one fit that can be watched step by step, forwards and backwards. It is safe for concurrent use.
//
// Step 0 is the start. In Lloyd's algorithm, step 2i-1 assigns and step 2i updates. In MacQueen's and
// Hartigan-Wong, steps 1 and 2 are a set-up assignment and update, called iteration 0, and two steps per iteration
// follow. The exact algorithm has step 0 alone, which is its result.
type Run struct {
	data   *Data
	plan   fit.Plan
	start  method.Start
	replay *replay.Run
	inner  atomic.Pointer[Run] // see embedded
}

// NewRun prepares the run that Fit would report: its last frame equals Fit's result, bit for bit. With one start it
// only draws that start; with several, or with Refine, it finds the winner. EmptyStop is no error here: the run ends
// at the frame where a cluster is empty.
func NewRun(ctx context.Context, d *Data, c Config) (*Run, error) {
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	winner, err := fit.Winner(ctx, p)
	if err != nil {
		return nil, err
	}
	p.Workers = p.Data.Workers()
	steps, err := replay.New(ctx, p.Method, p.Task, winner, p.Progress)
	if err != nil {
		return nil, err
	}
	return &Run{data: d, plan: p, start: winner, replay: steps}, nil
}

// FirstStep is 0, or -k if the start was picked row by row: step -k has no centre yet, and step -k+j has j.
func (r *Run) FirstStep() int {
	if r.start.Chances == nil {
		return 0
	}
	return -len(r.start.Centers)
}

// StepOf is the step that ends an iteration, if the run gets that far. StepOf(0) is 0. It never blocks.
func (r *Run) StepOf(iteration int) int { return r.plan.Method.Schedule().StepOf(iteration) }

// IterationOf is the iteration that a step belongs to, if the run gets that far: 0 up to the end of any set-up.
// It never blocks.
func (r *Run) IterationOf(step int) int {
	schedule := r.plan.Method.Schedule()
	if step <= 0 || len(schedule.Iteration) == 0 {
		return 0
	}
	return schedule.At(step).Iteration
}

// Frame returns the run as it stands after a step, computing on or winding back as needed. A step outside the run
// gives its first or last frame, so math.MaxInt means the end. The run is still usable after a cancelled call.
func (r *Run) Frame(ctx context.Context, step int) (*Frame, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	step = max(step, r.FirstStep())
	if step < 0 {
		return r.pickFrame(ctx, step)
	}
	f, err := r.replay.Frame(ctx, step)
	if err != nil {
		return nil, err
	}
	em, err := newEM(ctx, r.data, f.Mixture)
	if err != nil {
		return nil, err
	}
	embedded, err := r.embedded(ctx, f)
	if err != nil {
		return nil, err
	}
	return &Frame{
		Step: f.Number, Iteration: f.Iteration, Phase: f.Phase, End: f.End,
		Centers: f.Centers, Means: f.Scatter.Means, Trails: f.Trails, Labels: f.Labels, Changed: f.Changed, Moved: f.Moved, Sizes: f.Sizes,
		Costs: f.Scatter.Cost.ByCluster, Cost: f.Scatter.Cost.Total, Within: f.Scatter.Within.ByCluster, WithinSS: f.Scatter.Within.Total,
		Trace: copyOf(f.Trace), Empties: f.Empties,
		StartRows: r.start.Rows, Transfer: f.Transfer, Medoids: f.Medoids, Merging: f.Merging, EM: em,
		Density: f.Density, Shifted: f.Shifted, Embedded: embedded,
	}, nil
}

func (r *Run) pickFrame(ctx context.Context, step int) (*Frame, error) {
	picks := step - r.FirstStep()
	chances, err := start.Chances(ctx, r.plan.Task, r.start, picks)
	if err != nil {
		return nil, err
	}
	return &Frame{
		Step: step, Phase: PhasePick, Centers: slices.Clip(r.start.Centers[:picks]), Trails: make([][][]float64, picks),
		StartRows: slices.Clip(r.start.Rows[:picks]), Chances: chances,
	}, nil
}

// Result finishes the run, and returns what [Fit] does, without fitting again.
func (r *Run) Result(ctx context.Context) (*Result, error) {
	result, err := r.replay.Result(ctx)
	if err != nil {
		return nil, err
	}
	return newResult(ctx, r.data, r.plan.Metric, result)
}
