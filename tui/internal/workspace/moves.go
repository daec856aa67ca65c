package workspace

import (
	"cmp"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Longer returns the run by which steps are counted: of two compared runs, the one that goes on longer.
func (s *Snapshot) Longer() RunState {
	b := s.Compared
	if b.Frame != nil && s.Frame.End != engine.Running && (b.Frame.End == engine.Running || b.isPast(s.RunState)) {
		return b
	}
	return s.RunState
}

// isPast compares by iterations, and then within one, since two algorithms may number their steps differently.
func (r RunState) isPast(other RunState) bool {
	return cmp.Or(r.Frame.Iteration-other.Frame.Iteration, other.stepsLeft()-r.stepsLeft()) > 0
}

// stepsLeft counts those of the frame's iteration.
func (r RunState) stepsLeft() int { return r.Run.StepOf(r.Frame.Iteration) - r.Frame.Step }

// Step is how far the longer run has got, counted as A counts: an iteration of B may have more steps, or fewer.
func (s *Snapshot) Step() int {
	longer := s.Longer()
	if longer.Run == s.Run || longer.Run == s.counted() {
		return longer.Frame.Step
	}
	end, before := s.Run.StepOf(longer.Frame.Iteration), s.Run.StepOf(longer.Frame.Iteration-1)
	return max(end-longer.stepsLeft(), before+1, s.Frame.Step)
}

// counted is the run in whose numbers Step counts: A, unless that has its result at once, and so has no iterations.
func (s *Snapshot) counted() *engine.Run {
	if s.Run.StepOf(1) == 0 && s.Compared.Frame != nil {
		return s.Compared.Run
	}
	return s.Run
}

// Ended reports whether there is no step left to take.
func (s *Snapshot) Ended() bool { return s.Longer().Frame.End != engine.Running }

// syncStepSetting makes the step setting say where the frames are, which a run's end may have cut short.
func (s *Snapshot) syncStepSetting() {
	longer := s.Longer()
	index := longer.Frame.Step
	if s.Ended() {
		index = math.MaxInt
	}
	s.Settings, _ = s.Settings.Set(settings.StepName, settings.FormatStep(longer.Run, index)) // FormatStep's words parse
	s.framesFor = s.Settings.Step
}

// Forward goes to the end of the next iteration, or to the next pick.
func (w *Workspace) Forward() { w.goOn(settings.NextIteration) }

// HalfForward goes on by one frame.
func (w *Workspace) HalfForward() {
	w.goOn(func(_ settings.Timeline, index int) int { return index + 1 })
}

// Back goes to the end of the iteration before, or to the pick before.
func (w *Workspace) Back() { w.goBack(settings.PreviousIteration) }

// HalfBack goes back by one frame, and from the start into the picks.
func (w *Workspace) HalfBack() {
	w.goBack(func(_ settings.Timeline, index int) int { return index - 1 })
}

// Finish goes to the end of the run.
func (w *Workspace) Finish() { w.jump("end") }

// Rewind goes to the start, or from there to the first pick.
func (w *Workspace) Rewind() {
	if w.Settled() && w.shown != nil && w.shown.Frame.Step <= 0 {
		w.jump("pick-0")
		return
	}
	w.jump("start")
}

// GoTo goes to a step, counted as by [Snapshot.Step].
func (w *Workspace) GoTo(index int) { w.jump(settings.FormatStep(w.shown.counted(), index)) }

func (w *Workspace) jump(step string) {
	w.waiting = nil
	w.Change(settings.StepName, step)
}

// goOn counts from the wanted step, so that quick presses add up.
func (w *Workspace) goOn(next func(settings.Timeline, int) int) {
	if w.draft.Frame == nil || len(w.waiting) > 0 {
		w.waiting = append(w.waiting, func() { w.goOn(next) })
		return
	}
	run := w.draft.Longer().Run
	if index := w.draft.Settings.Step.In(run); index != math.MaxInt {
		w.Change(settings.StepName, settings.FormatStep(run, next(run, index)))
	}
}

// goBack waits for the wanted frame, since only that tells where the run really ended.
func (w *Workspace) goBack(previous func(settings.Timeline, int) int) {
	if !w.Settled() || w.shown == nil {
		w.waiting = append(w.waiting, func() { w.goBack(previous) })
		return
	}
	longer := w.draft.Longer()
	w.Change(settings.StepName, settings.FormatStep(longer.Run, previous(longer.Run, longer.Frame.Step)))
}

func (w *Workspace) resumeMoves() {
	moves := w.waiting
	w.waiting = nil
	for _, move := range moves {
		move()
	}
}
