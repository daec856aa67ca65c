package workspace

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/job"
)

// worthLookingAhead is the size of data, in values, from which an iteration takes long enough to feel.
const worthLookingAhead = 200_000

// lookAhead computes the next new iteration while this one is being looked at,
// so that the key has only to draw it. Only quick methods do that, since
// another key might have to wait behind a long iteration.
func (w *Workspace) lookAhead() {
	shown := w.shown
	data, run, step := shown.Problem.Data, shown.Run, shown.Frame.Step
	next := settings.NextIteration(run, step)
	if !w.Settled() || w.aheadSlot.Busy() || !shown.Settings.Traits().Quick || data.Rows()*data.Dims() < worthLookingAhead ||
		shown.EndSeen || step < shown.Furthest || step != run.StepOf(shown.Frame.Iteration) || w.ahead.holds(run, next) {
		return
	}
	w.aheadSlot.Start("", func(ctx context.Context, _ *job.Task) func() {
		frame, _ := run.Frame(ctx, next) // if this fails, the key asks again
		return func() { w.ahead = RunState{Run: run, Frame: frame} }
	})
}

func (t RunState) holds(run *engine.Run, step int) bool {
	return t.Run == run && t.Frame != nil && t.Frame.Step == step
}

// frameOf returns a run's frame, which this state may have ready.
func (t RunState) frameOf(ctx context.Context, run *engine.Run, step int) (*engine.Frame, error) {
	if t.holds(run, step) {
		return t.Frame, nil
	}
	return run.Frame(ctx, step)
}
