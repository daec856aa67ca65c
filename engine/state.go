package engine

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/screen"
)

// state is a run in progress. Fit and Run both get from a start to the end by calling its step method, which is why
// they agree.
type state struct {
	data    *Data
	config  Config // resolved
	method  method
	start   opening
	workers int  // goroutines that a step may use
	traced  bool // whether the trace needs Error and WithinSS, which cost a pass over the data
	plain   bool // forgo the fast path, as the tests do to check it

	labels  []int32 // meaningless until the first step
	centers [][]float64
	sizes   []int

	stepper   stepper
	steps     int // taken so far
	iteration int // that the last step belongs to
	phase     Phase
	end       Ending
	trace     []Iteration
	owed      []owedIteration // the last of trace
	empties   []EmptyEvent
	tracker   *screen.Tracker // the fast path's memory, which may be handed on to another run

	// Of the iteration in progress:
	moves         []move // in the order they were made
	stepBegin     int    // where the last step's moves begin
	moved         int
	errorSum      float64
	centersBefore [][]float64
	dropped       []int // clusters that the last step dropped, under their old numbers
	transfer      *Transfer
}

// move is one change of label.
type move = screen.Change

// spareMoves is the longest list of moves that is kept for reuse: early iterations move far more than later ones.
const spareMoves = 1 << 16

// newState stands at step 0 of a run.
func newState(d *Data, c Config, start opening, workers int, traced bool) *state {
	s := &state{
		data: d, config: c, method: c.Algorithm.method(), start: start, workers: workers, traced: traced,
		labels: make([]int32, d.rows), centers: cloneCenters(start.Centers), sizes: make([]int, len(start.Centers)),
		phase: PhaseStart, empties: slices.Clone(start.empties), end: start.end,
	}
	if start.end != Running {
		s.labels, s.sizes = start.labels, clusterSizes(start.labels, len(s.centers))
	}
	return s
}

// move puts a row in a cluster, and keeps the sizes and the history in step. It leaves the centres alone.
func (s *state) move(row, to int) {
	from := s.labels[row]
	switch {
	case s.steps == 1: // the first assignment has nothing to move from
	case int(from) == to:
		return
	default:
		s.sizes[from]--
		s.moves = append(s.moves, move{Row: int32(row), From: uint16(from), To: uint16(to)})
	}
	s.labels[row] = int32(to)
	s.sizes[to]++
}

// step takes half an iteration. After an error the state is of no further use.
func (s *state) step(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	s.steps++
	s.dropped = nil
	if s.steps%2 == 1 {
		return s.firstHalf(ctx)
	}
	return s.secondHalf(ctx)
}

// inLloydRound reports whether the iteration in progress is an assignment and an update.
func (s *state) inLloydRound() bool { return s.method.name == Lloyd || s.iteration == 0 }

func (s *state) phases() [2]Phase {
	if s.inLloydRound() {
		return [2]Phase{PhaseAssign, PhaseUpdate}
	}
	return s.method.phases
}

func (s *state) firstHalf(ctx context.Context) (err error) {
	if s.method.setUp && s.steps == 1 {
		s.stepper = newLloyd(s)
	} else if s.iteration++; s.iteration == 1 {
		s.stepper = s.method.newStepper(s)
	}
	s.phase, s.moves, s.stepBegin, s.transfer = s.phases()[0], s.moves[:0], 0, nil
	if s.traced || cap(s.moves) > spareMoves {
		s.moves = nil // the history and the trace may have kept it
	}
	s.centersBefore = cloneCenters(s.centers)
	if !s.inLloydRound() && s.needsError() {
		if s.errorSum, err = s.data.nearestError(ctx, s.centers, s.workers); err != nil {
			return err
		}
	}

	result, err := s.stepper.firstHalf(ctx)
	if err != nil {
		return err
	}
	s.transfer = result.transfer
	s.countMoved()
	s.noticeEmpties()
	if result.settled && s.config.Stop == StopOnLabels {
		return s.finishIteration(ctx, true)
	}
	return nil
}

func (s *state) needsError() bool {
	return s.iteration > 0 && (s.traced || s.config.Stop == StopOnError)
}

func (s *state) secondHalf(ctx context.Context) error {
	s.phase, s.stepBegin = s.phases()[1], len(s.moves)
	if s.inLloydRound() && s.needsError() && !s.canPutOff() {
		if err := s.settleTrace(ctx); err != nil {
			return err
		}
		s.errorSum = s.data.ownError(s.labels, s.centers, s.workers)
	}
	s.remedyEmpties()
	result, err := s.stepper.secondHalf(ctx)
	if err != nil {
		return err
	}
	if result.transfer != nil {
		s.transfer = result.transfer
	}
	if s.inLloydRound() {
		result.settled = s.moved == 0
	} else {
		s.countMoved()
	}
	if s.iteration == 0 {
		return nil
	}
	return s.finishIteration(ctx, result.settled)
}

func (s *state) countMoved() {
	switch {
	case s.steps == 1:
		s.moved = s.data.rows
	case s.inLloydRound():
		s.moved = len(s.moves)
	default:
		s.moved = len(changedRows(s.moves))
	}
}

func (s *state) finishIteration(ctx context.Context, settled bool) error {
	s.trace = append(s.trace, Iteration{Moved: s.moved, Error: s.errorSum, Shift: shiftBetween(s.centersBefore, s.centers)})
	s.end = s.ending(settled)
	if s.end != Running && !s.inLloydRound() {
		// Centres that were nudged point by point have gathered rounding errors.
		s.centers = s.data.means(s.labels, len(s.centers), s.workers)
	}
	switch {
	case !s.traced:
	case !s.canPutOff():
		s.trace[len(s.trace)-1].WithinSS = s.data.measure(s.labels, s.centers, s.workers).withinSS
	case s.putOff() || s.end != Running:
		return s.settleTrace(ctx)
	}
	return nil
}

// finish steps to the end, and tells report how far along it is.
func (s *state) finish(ctx context.Context, report *meter) error {
	for s.end == Running {
		if err := s.step(ctx); err != nil {
			return err
		}
		report.reach(s.share())
	}
	return nil
}

// share guesses how much of the run is done, in runUnits, since nobody knows how many iterations it will take.
func (s *state) share() int {
	const typicalIterations = 25
	if s.end != Running {
		return runUnits
	}
	done := float64(len(s.trace))
	return int(runUnits * max(done/float64(s.config.MaxIter), done/(done+typicalIterations)))
}

// result describes the state, whose slices it takes over.
func (s *state) result() *Result {
	spread, total := s.data.measure(s.labels, s.centers, s.workers), s.data.TotalSS()
	r := &Result{
		Labels: s.labels, Centers: s.centers, Sizes: s.sizes,
		Within: spread.within, WithinSS: spread.withinSS, BetweenSS: max(total-spread.withinSS, 0), TotalSS: total,
		Iterations: len(s.trace), Converged: s.end.converged(), End: s.end, Empties: s.empties, Start: s.start.Start,
	}
	if s.traced {
		r.Trace = s.trace
	}
	return r
}
