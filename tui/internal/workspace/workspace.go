// Package workspace keeps the explorer's picture in step with its settings:
// file, table, matrix, run, frame. Each stage is computed in the background and
// only when a setting that it depends on has changed.
package workspace

import (
	"cmp"
	"fmt"
	"sync/atomic"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/advice"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/job"
)

// RunState is a run, what it is drawn on, and the frame of it that is on show.
type RunState struct {
	Settings settings.Settings
	Problem  *analysis.Problem
	Plane    *scene.Plane
	Run      *engine.Run
	Frame    *engine.Frame
	Next     *engine.Frame // as in method.Moment
}

// Moment returns the frame as a method takes it.
func (r RunState) Moment() method.Moment {
	return method.Moment{Frame: r.Frame, Problem: r.Problem, Settings: r.Settings, Next: r.Next}
}

// WhyNoClusters says why the frame has no clusters to describe, or is "" if it has.
func (r RunState) WhyNoClusters() string {
	switch frame := r.Frame; {
	case frame.End == engine.Running && (frame.Labels == nil || frame.K() == 0 || frame.K() > engine.MaxK):
		return "The rows have no clusters yet. Press enter to finish the run."
	case frame.Centers == nil && r.Settings.Traits().Centers:
		return "Some clusters have no " + methods.Words(r.Settings).Center + " yet. Press enter to finish the run."
	case frame.K() == 0:
		why := "Every row is noise, so there is no cluster to describe."
		if tuned := methods.Words(r.Settings).Tuned; tuned != "" {
			why += " + raises " + string(tuned) + "."
		}
		return why
	case frame.K() > engine.MaxK:
		return fmt.Sprintf("There are %s clusters, too many to describe: choose settings that give %s or fewer.", text.Int(frame.K()), text.Int(engine.MaxK))
	}
	return ""
}

// Snapshot is one consistent state. A published snapshot is never modified, so background work may keep it.
type Snapshot struct {
	RunState
	Compared RunState // the compared run; zero unless the compare panel is open

	Furthest int  // the latest step seen of this run
	EndSeen  bool // whether that is its last

	Advice []advice.Note // on the data, and on the clusters once the run has ended

	source     *analysis.Source
	table      *datasets.Table
	framesFor  settings.Step
	dataAdvice []advice.Note
	advised    adviceKey // what dataAdvice is for
}

// Adjustable returns the run that keys change: the compared one, if there is one.
func (s *Snapshot) Adjustable() RunState {
	if s.Compared.Run != nil {
		return s.Compared
	}
	return s.RunState
}

// Caveat says why the clusters on show are not a result, or is "" if they are one.
func (s *Snapshot) Caveat() string {
	caveat := ""
	for _, frame := range []*engine.Frame{s.Frame, s.Compared.Frame} {
		switch {
		case frame == nil:
		case frame.End == engine.Running:
			return "Unfinished run."
		case frame.End == engine.IterationLimit || frame.End == engine.ClusterEmpty:
			caveat = "Stopped early."
		case frame.End == engine.Cycling:
			caveat = "Never settles."
		}
	}
	return caveat
}

// Workspace holds the wanted settings and the latest snapshot that was completed.
type Workspace struct {
	// Drawings are the data drawn by hand so far.
	Drawings []*Drawing

	draft   Snapshot // the wanted settings, with the stages that are ready
	shown   *Snapshot
	refused *refusal          // the last change, if it failed
	opening bool              // whether the draft is of data that was just asked for
	named   settings.Settings // the last run that had names, while another is shown
	waiting []func()          // moves that need a frame which is not there yet

	undos []preparationChange
	loans []loan

	ahead     RunState // the next iteration, if it is ready
	aheadSlot *job.Slot

	halfway     *Snapshot     // stands in for shown for a moment, or is nil
	halfwayFrom *engine.Frame // the frame from which ForwardByHalves set out

	settling   *scene.Settling // the t-SNE layout that layoutSlot works on
	layoutSlot *job.Slot

	slot    *job.Slot
	working stage
	task    atomic.Pointer[job.Task] // a run outlives the task that made it, and reports to the latest
	stdin   *analysis.Pipe
	fail    func(error)
}

// New starts loading. fail is told of every change that could not be made; the settings then go back to those shown.
func New(runner *job.Runner, start settings.Settings, stdin *analysis.Pipe, fail func(error)) *Workspace {
	w := &Workspace{slot: runner.NewSlot(), aheadSlot: runner.NewSlot(), stdin: stdin, fail: fail}
	w.layoutSlot = runner.NewSlot()
	w.load(start, everyStage())
	return w
}

// Settings returns what is wanted, which may be ahead of what is shown.
func (w *Workspace) Settings() settings.Settings { return w.draft.Settings }

// Shown returns the latest complete snapshot, or nil before the first.
func (w *Workspace) Shown() *Snapshot { return cmp.Or(w.halfway, w.shown) }

// Settled reports whether what is shown is what is wanted.
func (w *Workspace) Settled() bool { return !w.slot.Busy() }

// Comparing reports whether a second run stands beside the first.
func (w *Workspace) Comparing() bool { return w.draft.Settings.Panel == settings.PanelCompare }

// Adjustable returns the settings that keys change: the compared run's while one is pinned.
func (w *Workspace) Adjustable() settings.Settings { return adjustable(w.draft.Settings) }

func adjustable(s settings.Settings) settings.Settings {
	if s.Panel == settings.PanelCompare {
		return s.Rival()
	}
	return s
}

// Load replaces all the settings.
func (w *Workspace) Load(next settings.Settings) {
	w.load(next, staleStages(w.draft.Settings, next))
}

func (w *Workspace) load(next settings.Settings, stale [stageCount]bool) {
	w.refused, w.halfway = nil, nil
	next = w.withOwnNames(next, stale)
	if stale[stageRun] {
		w.waiting, w.ahead = nil, RunState{}
		w.aheadSlot.Cancel()
	}
	if stale[w.working] || (w.working == stageFrames && w.isBehindWork(next.Step)) {
		w.slot.Cancel()
	}
	w.draft.drop(stale)
	w.draft.Settings = next
	w.advance()
}

// isBehindWork reports whether a step lies before the one being computed. Work towards
// an earlier step is left to finish, so that a held key still shows frames.
func (w *Workspace) isBehindWork(step settings.Step) bool {
	return w.draft.Run != nil && step.In(w.draft.Run) < w.draft.Settings.Step.In(w.draft.Run)
}

// Cancel gives up the change under way, and goes back to what is shown.
func (w *Workspace) Cancel() {
	if w.shown != nil {
		w.slot.Cancel()
		w.revert()
	}
}

func (w *Workspace) revert() {
	w.draft, w.waiting = *w.shown, nil
	w.draft.syncStepSetting()
	w.publish()
}

func (w *Workspace) publish() {
	snapshot := w.draft
	snapshot.Advice = snapshot.dataAdvice
	if frame := snapshot.Frame; frame.End != engine.Running {
		snapshot.Advice = advice.WithClusters(snapshot.Advice, snapshot.Problem, snapshot.Settings, frame.Labels, frame.Sizes)
	}
	w.shown, w.opening = &snapshot, false
	w.settle()
}
