package workspace

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
)

type stage int

const (
	stageTable stage = iota
	stageProblem
	stagePlane
	stageRun
	stageCompared
	stageFrames
	stageCount
)

func staleStages(before, after settings.Settings) (stale [stageCount]bool) {
	stale[stageTable] = !before.Same(after, settings.StageTable)
	stale[stageProblem] = !before.Same(after, settings.StageMatrix)
	stale[stagePlane] = stale[stageProblem] || !scene.SamePlane(before, after)
	stale[stageRun] = !before.Same(after, settings.StageRun)
	compared, comparing := before.Panel == settings.PanelCompare, after.Panel == settings.PanelCompare
	stale[stageCompared] = compared != comparing || (comparing && !before.Rival().Same(after.Rival(), settings.StageRun))
	stale[stageFrames] = stale[stageRun] || stale[stageCompared]
	return stale
}

func (s *Snapshot) drop(stale [stageCount]bool) {
	if stale[stageTable] {
		s.source, s.table = nil, nil
	}
	if stale[stageProblem] {
		s.Problem = nil
	}
	if stale[stagePlane] {
		s.Plane = nil
	}
	if stale[stageRun] {
		s.Run = nil
	}
	if stale[stageCompared] {
		s.Compared = RunState{}
	}
	if stale[stageFrames] {
		s.Frame, s.Furthest, s.EndSeen = nil, 0, false
	}
}

// advance starts the first stage that is missing, or publishes the draft if none is.
func (w *Workspace) advance() {
	if w.slot.Busy() {
		return
	}
	draft := w.draft // the work keeps this copy
	switch {
	case draft.table == nil:
		w.start(stageTable, "Reading "+text.Printable(draft.Settings.Data), w.readTable(draft))
	case draft.Problem == nil:
		w.start(stageProblem, "Preparing the columns", w.prepare(draft))
	case draft.Plane == nil:
		w.start(stagePlane, "Laying out the points", w.project(draft))
	case draft.Run == nil:
		w.start(stageRun, "Choosing the start", w.newRun(draft.Problem, draft.Settings, func(run *engine.Run) { w.draft.Run = run }))
	case w.Comparing() && draft.Compared.Run == nil:
		compared := draft.Settings.Rival()
		w.start(stageCompared, "Choosing the start", w.newRun(draft.Problem, compared, func(run *engine.Run) { w.draft.Compared = RunState{Settings: compared, Run: run} }))
	case draft.Frame == nil || draft.framesFor != draft.Settings.Step:
		w.start(stageFrames, "Iterating", w.seek(draft))
	default:
		w.publish()
		w.resumeMoves()
		w.lookAhead()
	}
}

// stageWork computes a stage off the update loop, and returns how to store it.
type stageWork func(context.Context, *job.Task) (store func(), err error)

func (w *Workspace) start(which stage, label string, work stageWork) {
	w.working = which
	w.slot.Start(label, func(ctx context.Context, task *job.Task) func() {
		w.task.Store(task)
		store, err := work(ctx, task)
		return func() {
			if err != nil {
				w.refuse(err)
				return
			}
			store()
			w.advance()
		}
	})
}

func (w *Workspace) readTable(draft Snapshot) stageWork {
	source := w.drawnSource(draft.Settings.Data)
	return func(ctx context.Context, task *job.Task) (store func(), err error) {
		if source == nil {
			source, err = analysis.Open(draft.Settings.Data, w.stdin)
			if err != nil {
				return nil, err
			}
		}
		table, err := source.Read(ctx, draft.Settings.Read, task.Bytes)
		return func() { w.draft.source, w.draft.table = source, table }, err
	}
}

func (w *Workspace) prepare(draft Snapshot) stageWork {
	return func(context.Context, *job.Task) (func(), error) {
		problem, err := analysis.Prepare(draft.source, draft.table, draft.Settings.Select)
		return func() {
			w.draft.Problem = problem
			// The exact algorithm was chosen for the last data, and must not bar the way to this.
			if w.shown != nil && w.draft.Settings.Algorithm == engine.Exact && problem.Data.Dims() > 1 {
				w.draft.Settings = w.draft.Settings.Reset(settings.Algorithm)
			}
		}, err
	}
}

func (w *Workspace) project(draft Snapshot) stageWork {
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		plane, err := scene.NewPlane(ctx, draft.Problem, draft.Settings)
		return func() { w.draft.Plane = plane }, err
	}
}

func (w *Workspace) newRun(problem *analysis.Problem, s settings.Settings, store func(*engine.Run)) stageWork {
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		run, err := problem.NewRun(ctx, s, func(done, total int) { w.task.Load().Progress(done, total) })
		return func() { store(run) }, err
	}
}

func (w *Workspace) seek(draft Snapshot) stageWork {
	step, ahead := draft.Settings.Step, w.ahead
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		frame, err := ahead.frameOf(ctx, draft.Run, step.In(draft.Run))
		var comparedFrame *engine.Frame
		if compared := draft.Compared.Run; compared != nil && err == nil {
			comparedFrame, err = compared.Frame(ctx, step.In(compared))
		}
		return func() {
			w.draft.Frame, w.draft.Compared.Frame, w.draft.framesFor = frame, comparedFrame, step
			w.draft.Furthest = max(w.draft.Furthest, w.draft.Longer().Frame.Step)
			w.draft.EndSeen = w.draft.EndSeen || w.draft.Ended()
			if w.draft.Settings.Step == step {
				w.draft.syncStepSetting()
			}
			if w.draft.Plane != nil {
				w.publish()
			}
		}, err
	}
}
