package engine

import (
	"context"
	"math"
	"slices"
)

// Run is one fit that can be watched step by step, forwards and backwards. It is safe for concurrent use.
//
// Step 0 is the start. In Lloyd's algorithm, step 2i-1 assigns and step 2i updates. In MacQueen's and
// Hartigan-Wong, steps 1 and 2 are a set-up assignment and update, called iteration 0, and two steps per iteration
// follow. The exact algorithm has step 0 alone, which is its result.
type Run struct {
	data   *Data
	config Config
	start  opening

	// busy is a lock that a cancelled caller can stop waiting for. It guards the rest.
	busy    chan struct{}
	live    *state // nil if a step was cut short
	history history
	trace   []Iteration // as far as it has been measured
}

// NewRun prepares the run that Fit would report: its last frame equals Fit's result, bit for bit. With one start it
// only draws that start; with several, or with Refine, it finds the winner. EmptyStop is no error here: the run ends
// at the frame where a cluster is empty.
func NewRun(ctx context.Context, d *Data, c Config) (*Run, error) {
	c, err := c.resolve(d)
	if err != nil {
		return nil, err
	}
	start, err := winningStart(ctx, d, c)
	if err != nil {
		return nil, err
	}
	r := &Run{data: d, config: c, start: start, busy: make(chan struct{}, 1)}
	r.live = newState(d, c, start, d.workers(), true)
	r.history.add(r.live)
	if start.end == Running && r.live.worthScreening() {
		d.screened() // now, so that the first step is as quick as the rest
	}
	return r, nil
}

// FirstStep is 0, or -k if the start was picked row by row: step -k has no centre yet, and step -k+j has j.
func (r *Run) FirstStep() int {
	if r.start.chances == nil {
		return 0
	}
	return -len(r.start.Centers)
}

// StepOf is the step that ends an iteration, if the run gets that far. StepOf(0) is 0. It never blocks.
func (r *Run) StepOf(iteration int) int {
	switch m := r.config.Algorithm.method(); {
	case iteration <= 0 || m.solve != nil:
		return 0
	case iteration >= math.MaxInt/2:
		return math.MaxInt
	case m.setUp:
		return 2*iteration + 2
	default:
		return 2 * iteration
	}
}

// Frame returns the run as it stands after a step, computing on or winding back as needed. A step outside the run
// gives its first or last frame, so math.MaxInt means the end. The run is still usable after a cancelled call.
func (r *Run) Frame(ctx context.Context, step int) (*Frame, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if step = max(step, r.FirstStep()); step < 0 {
		return r.pickFrame(ctx, step)
	}
	select {
	case r.busy <- struct{}{}:
		defer func() { <-r.busy }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if err := r.advanceTo(ctx, step); err != nil {
		return nil, err
	}
	return r.frame(min(step, len(r.history.records)-1)), nil
}

// reaches reports whether the history and the trace have all that the frame of a step needs.
func (r *Run) reaches(step int) bool {
	last := len(r.history.records) - 1
	if step > last && r.history.records[last].end == Running {
		return false
	}
	return r.history.records[min(step, last)].finished <= len(r.trace)
}

// advanceTo computes on as far as step, or the end of the run.
func (r *Run) advanceTo(ctx context.Context, step int) error {
	var report *meter
	if step > len(r.history.records)+1 { // more than an iteration away
		report = soleMeter(r.config.Progress)
	}
	for !r.reaches(step) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if r.live == nil { // runs repeat exactly, so a new state can catch up with the history
			r.live = newState(r.data, r.config, r.start, r.data.workers(), true)
		}
		s := r.live
		if s.steps < step && s.end == Running {
			r.live = nil // a step that is cut short spoils the state
			if err := s.step(r.stepContext(ctx)); err != nil {
				return err
			}
			r.live = s
			if s.steps == len(r.history.records) {
				r.history.add(s)
			}
			report.reach(s.share())
		} else if err := s.settleTrace(ctx); err != nil {
			return err
		}
		if measured := s.trace[:len(s.trace)-len(s.owed)]; len(measured) > len(r.trace) {
			r.trace = measured
		}
	}
	if r.live != nil && r.live.end != Running && len(r.live.owed) == 0 {
		r.live = nil // its memory is of no more use
	}
	return nil
}

// stepContext lets a short step finish even if ctx is cancelled, which costs less than catching up afterwards.
func (r *Run) stepContext(ctx context.Context) context.Context {
	work := float64(r.data.rows) * float64(r.data.Dims()) * float64(r.config.K)
	if r.config.Algorithm == Lloyd && work < 1e9 {
		return context.WithoutCancel(ctx)
	}
	return ctx
}

func (r *Run) frame(step int) *Frame {
	h := &r.history
	rec := &h.records[step]
	f := &Frame{
		Step: step, Iteration: rec.iteration, Phase: rec.phase, End: rec.end,
		Centers: rec.centers, Trails: h.trails(step), Labels: r.start.labels, Changed: h.changed(step), Moved: rec.moved,
		Trace: append([]Iteration(nil), r.trace[:rec.finished]...), Empties: rec.empties,
		StartRows: r.start.Rows, Transfer: rec.transfer,
	}
	if step > 0 {
		f.Labels, f.Sizes = h.labelsOf(step), rec.sizes
	} else if f.Labels != nil {
		f.Sizes = clusterSizes(f.Labels, len(f.Centers))
	}
	if f.Labels != nil {
		if rec.scatter == nil {
			rec.scatter = new(r.data.measure(f.Labels, f.Centers, r.data.workers()))
		}
		f.Within, f.WithinSS = rec.scatter.within, rec.scatter.withinSS
	}
	return f
}

func (r *Run) pickFrame(ctx context.Context, step int) (*Frame, error) {
	picks := step - r.FirstStep()
	chances, err := r.data.chancesAfter(ctx, r.start, picks)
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
	f, err := r.Frame(ctx, math.MaxInt)
	if err != nil {
		return nil, err
	}
	total := r.data.TotalSS()
	result := &Result{
		Labels: slices.Clone(f.Labels), Centers: cloneCenters(f.Centers), Sizes: slices.Clone(f.Sizes), Within: slices.Clone(f.Within),
		WithinSS: f.WithinSS, BetweenSS: max(total-f.WithinSS, 0), TotalSS: total, Iterations: len(f.Trace),
		Converged: f.End.converged(), End: f.End, Trace: f.Trace, Start: r.start.Start,
	}
	for step := range r.history.records { // an ended run's history no longer changes
		if step%2 == 0 || step == f.Step {
			result.Empties = append(result.Empties, r.history.records[step].empties...)
		}
	}
	if err := result.emptyClusterError(); err != nil {
		return nil, err
	}
	return result, nil
}
