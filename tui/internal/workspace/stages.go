package workspace

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/methods"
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
	stageProblemB
	stagePlaneB
	stageRunB
	stageFrames
	stageCount
)

func (s stage) isOfB() bool { return s >= stageProblemB && s <= stageRunB }

func everyStage() (stale [stageCount]bool) {
	for i := range stale {
		stale[i] = true
	}
	return stale
}

func staleStages(before, after settings.Settings) (stale [stageCount]bool) {
	stale[stageTable] = !before.Same(after, settings.StageTable)
	stale[stageProblem] = !before.Same(after, settings.StageMatrix)
	stale[stagePlane] = stale[stageProblem] || !scene.SamePlane(before, after)
	stale[stageRun] = !before.Same(after, settings.StageRun)
	compared, comparing := before.Panel == settings.PanelCompare, after.Panel == settings.PanelCompare
	if compared || comparing {
		// B shares A's problem and plane where it can, so it has to follow them.
		beforeB, afterB := before.Rival(), after.Rival()
		stale[stageProblemB] = compared != comparing || stale[stageProblem] || !beforeB.Same(afterB, settings.StageMatrix)
		stale[stagePlaneB] = stale[stageProblemB] || stale[stagePlane] || !scene.SamePlane(beforeB, afterB)
		stale[stageRunB] = stale[stageProblemB] || !beforeB.Same(afterB, settings.StageRun)
	}
	stale[stageFrames] = stale[stageRun] || stale[stageRunB]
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
	if stale[stageProblemB] {
		s.Compared = RunState{}
	}
	if stale[stagePlaneB] {
		s.Compared.Plane = nil
	}
	if stale[stageRunB] {
		s.Compared.Run, s.Compared.Frame = nil, nil
	}
	if stale[stageFrames] {
		s.Frame, s.Next, s.Furthest, s.EndSeen = nil, nil, 0, false
	}
}

// advance starts the first stage that is missing, or publishes the draft if none is.
func (w *Workspace) advance() {
	w.draft.nameByLabels()
	if w.slot.Busy() {
		return
	}
	if w.Comparing() {
		w.draft.Compared.Settings = w.draft.Settings.Rival()
		w.draft.Compared.nameByLabels()
	}
	draft := w.draft // the work keeps this copy
	switch {
	case draft.table == nil:
		w.start(stageTable, "Reading "+text.Printable(draft.Settings.Data), w.readTable(draft))
	case draft.Problem == nil:
		w.start(stageProblem, "Preparing the columns", w.prepare(draft))
	case draft.lacksSubject():
		w.start(stageProblem, "Finding the row", w.findSubject(draft))
	case draft.advised != draft.adviceKey():
		w.start(stageProblem, "Preparing the columns", w.advise(draft))
	case draft.Plane == nil:
		w.start(stagePlane, "Laying out the points", project(draft.RunState, &w.draft.Plane))
	case draft.Run == nil:
		w.start(stageRun, beginning(draft.Settings), w.newRun(draft.RunState, &w.draft.Run))
	case w.Comparing() && draft.Compared.Problem == nil:
		w.start(stageProblemB, "Preparing the columns", w.prepareB(draft))
	case w.Comparing() && draft.Compared.Plane == nil:
		w.start(stagePlaneB, "Laying out the points", w.projectB(draft))
	case w.Comparing() && draft.Compared.Run == nil:
		w.start(stageRunB, beginning(draft.Compared.Settings), w.newRun(draft.Compared, &w.draft.Compared.Run))
	case draft.Frame == nil || draft.framesFor != draft.Settings.Step:
		w.start(stageFrames, "Iterating", w.seek(draft))
	case draft.checkNames() != nil:
		w.working = stageFrames
		w.refuse(draft.checkNames())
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

// openError is a failure to find the data, which no way of reading it can mend.
type openError struct{ error }

func (e openError) Unwrap() error { return e.error }

func (w *Workspace) readTable(draft Snapshot) stageWork {
	source := w.drawnSource(draft.Settings.Data)
	return func(ctx context.Context, task *job.Task) (store func(), err error) {
		if source == nil {
			source, err = analysis.Open(draft.Settings.Data, w.stdin)
			if err != nil {
				return nil, openError{err}
			}
		}
		table, err := source.Read(ctx, draft.Settings.Read, task.Bytes)
		return func() { w.draft.source, w.draft.table = source, table }, err
	}
}

func (w *Workspace) prepare(draft Snapshot) stageWork {
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		problem, err := analysis.Prepare(ctx, draft.source, draft.table, draft.Settings)
		if err != nil {
			return nil, err
		}
		return func() {
			w.draft.Problem = problem
			// An algorithm that was chosen for the last data must not bar the way to this.
			if w.shown != nil && w.draft.Settings.Traits().OneColumn && problem.Data.Dims() > 1 {
				w.draft.Settings = w.draft.Settings.Reset(settings.Algorithm)
			}
		}, nil
	}
}

// adviceKey is what the advice on the data depends on. Remedies are tried out with the run's k.
type adviceKey struct {
	problem *analysis.Problem
	k       int
}

func (s *Snapshot) adviceKey() adviceKey { return adviceKey{s.Problem, s.Settings.K} }

func (w *Workspace) advise(draft Snapshot) stageWork {
	return func(context.Context, *job.Task) (func(), error) {
		notes := advice.OnData(draft.Problem, draft.Settings)
		return func() { w.draft.dataAdvice, w.draft.advised = notes, draft.adviceKey() }, nil
	}
}

// findSubject replaces the name of the inspected row by its number.
func (w *Workspace) findSubject(draft Snapshot) stageWork {
	return func(context.Context, *job.Task) (func(), error) {
		asked := draft.Settings.Inspect
		row, err := draft.Problem.FindRow(asked.String())
		return func() {
			if w.draft.Settings.Inspect == asked {
				w.draft.Settings, _ = w.draft.Settings.Set(settings.Inspect, settings.Subject{Row: draft.Problem.InputRow(row)}.String()) // any row is valid
			}
		}, err
	}
}

func (w *Workspace) prepareB(draft Snapshot) stageWork {
	return func(ctx context.Context, _ *job.Task) (store func(), err error) {
		problem := draft.Problem
		if b := draft.Compared.Settings; !b.Same(draft.Settings, settings.StageMatrix) {
			problem, err = analysis.Prepare(ctx, draft.source, draft.table, b)
		}
		return func() { w.draft.Compared.Problem = problem }, err
	}
}

func project(of RunState, into **scene.Plane) stageWork {
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		plane, err := scene.BeginPlane(ctx, of.Problem, of.Settings)
		return func() { *into = plane }, err
	}
}

func (w *Workspace) projectB(draft Snapshot) stageWork {
	if draft.Compared.Problem != draft.Problem {
		return project(draft.Compared, &w.draft.Compared.Plane)
	}
	return func(context.Context, *job.Task) (func(), error) {
		return func() { w.draft.Compared.Plane = w.draft.Plane }, nil
	}
}

func (w *Workspace) newRun(of RunState, into **engine.Run) stageWork {
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		run, err := of.Problem.NewRun(ctx, of.Settings, func(done, total int) { w.task.Load().Progress(done, total) })
		return func() { *into = run }, err
	}
}

func (w *Workspace) seek(draft Snapshot) stageWork {
	step, ahead, from := draft.Settings.Step, w.ahead, draft.Frame
	byHalves := from != nil && from == w.halfwayFrom
	return func(ctx context.Context, _ *job.Task) (func(), error) {
		state, err := draft.at(ctx, step.In(draft.Run), ahead)
		frame := state.Frame
		var halfway RunState
		if err == nil && byHalves && frame.Step > from.Step+1 {
			halfway, err = draft.at(ctx, from.Step+1, ahead)
		}
		var comparedFrame *engine.Frame
		if compared := draft.Compared.Run; compared != nil && err == nil {
			beside := draft.Settings
			if frame.End == engine.Running { // A may have no such half-step, and then B must not take it alone
				beside, _ = beside.Set(settings.StepName, settings.FormatStep(draft.Run, frame.Step)) // FormatStep's words parse
			}
			comparedFrame, err = compared.Frame(ctx, beside.Step.In(compared))
		}
		return func() {
			w.draft.Frame, w.draft.Compared.Frame, w.draft.framesFor = frame, comparedFrame, step
			w.draft.Next = state.Next
			w.draft.Furthest = max(w.draft.Furthest, w.draft.Step())
			w.draft.EndSeen = w.draft.EndSeen || w.draft.Ended()
			if w.draft.Settings.Step == step {
				w.draft.syncStepSetting()
			}
			if w.draft.Plane != nil && w.draft.Problem != nil && !w.draft.lacksSubject() && w.draft.checkNames() == nil && (!w.Comparing() || w.draft.Compared.Plane != nil) {
				w.publish()
			}
			if halfway.Frame != nil && from == w.halfwayFrom {
				w.showHalfway(halfway)
			}
		}, err
	}
}

// lacksSubject reports whether the inspected row is still to be found, or refused.
func (s *Snapshot) lacksSubject() bool {
	return s.Settings.Inspect.Name != "" || s.Settings.Inspect.Row > s.table.Rows()
}

// beginning names the work of making a run, which for some methods is nearly all of it.
func beginning(s settings.Settings) string {
	if s.HasRestarts() {
		return "Choosing the start"
	}
	return "Working out " + methods.Words(s).Name
}
