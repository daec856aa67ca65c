package workspace

import (
	"cmp"
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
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
		shown.EndSeen || step < shown.Furthest || step != run.StepOf(shown.Frame.Iteration) ||
		w.ahead.ready(run, next) != nil {
		return
	}
	w.aheadSlot.Start("", func(ctx context.Context, _ *job.Task) func() {
		ahead, _ := shown.at(ctx, next, RunState{}) // if this fails, the key asks again
		return func() { w.ahead = ahead }
	})
}

// ready returns a run's frame if this state has it, and otherwise nil.
func (r RunState) ready(run *engine.Run, step int) *engine.Frame {
	for _, frame := range []*engine.Frame{r.Frame, r.Next} {
		if r.Run == run && frame != nil && frame.Step == step {
			return frame
		}
	}
	return nil
}

// at returns the state at another step, with the moves that come next. Either frame may be ready here, or in ahead.
func (r RunState) at(ctx context.Context, step int, ahead RunState) (to RunState, err error) {
	frameOf := func(step int) (*engine.Frame, error) {
		if frame := cmp.Or(r.ready(r.Run, step), ahead.ready(r.Run, step)); frame != nil {
			return frame, nil
		}
		return r.Run.Frame(ctx, step)
	}
	to = RunState{Settings: r.Settings, Problem: r.Problem, Plane: r.Plane, Run: r.Run}
	to.Frame, err = frameOf(step)
	if foreseer, ok := methods.Of(r.Settings).(method.Foreseer); ok && err == nil && to.Frame.End == engine.Running {
		if next, ok := foreseer.NextMoves(r.Run, to.Moment()); ok {
			to.Next, err = frameOf(next)
		}
	}
	if err != nil {
		return RunState{}, err
	}
	return to, nil
}
