package kmeans

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// run takes an algorithm's steps in turn. Between them it deals with empty clusters, keeps the trace, and applies
// the stop rule.
type run struct {
	*partition.Partition
	task     method.Task
	schedule method.Schedule
	start    method.Start

	lloyd lloydSteps // nil once the set-up of another algorithm is over
	// peer is nil unless the run rounds as another program does, and peerCost is then set at its end.
	peer     peerSteps
	peerCost float64
	// transfers is nil until the first step of an algorithm that goes point by point, when newTransfers makes it.
	transfers    transferSteps
	newTransfers func() transferSteps

	steps int
	place method.Place // of the last step
	end   clustering.Ending
	// endAfterAssign is the ending that waits for a last assignment.
	endAfterAssign clustering.Ending
	visited        map[centersHash]bool // the centres from which iterations have begun
	trace          []clustering.Iteration
	pending        []pendingIteration // the last iterations of trace, which are still to be measured
	empties        []clustering.EmptyEvent

	// Of the iteration in progress:
	firstEmpty    int
	moved         int
	errorSum      float64
	centersBefore [][]float64
	// Of the last step:
	firstMove int
	dropped   []int
}

func newRun(lloyd Lloyd, schedule method.Schedule, task method.Task, start method.Start) *run {
	task.Stop = task.Stop.For(task.Data)
	p := partition.New(task.Data, task.Metric, start.Centers, task.Workers)
	labelsCanWait := !task.Traced && task.Stop.Rule != clustering.StopOnError &&
		slices.Equal(schedule.Iteration, lloydPhases)
	r := &run{
		Partition: p, task: task, schedule: schedule, start: start,
		peer:  lloyd.peerSteps(p, task.Peer, schedule.SetUp != nil),
		place: method.Place{Phase: clustering.PhaseStart}, empties: slices.Clone(start.Empties),
		visited: map[centersHash]bool{},
	}
	if r.lloyd = r.peer; r.peer == nil {
		r.lloyd = lloyd.steps(p, labelsCanWait)
	}
	r.stopIfEmpty()
	return r
}

// Last implements method.Stepper.
func (r *run) Last() method.Step {
	step := method.Step{
		Iteration: r.place.Iteration, Finished: len(r.trace), Phase: r.place.Phase, End: r.end,
		Labels: r.Labels, Sizes: r.Sizes, Centers: r.Centers,
		Relabelled: r.steps <= 1, Dropped: r.dropped, Moves: r.Moves[r.firstMove:], Moved: r.moved,
		Empties: r.empties, NewEmpties: len(r.newEmpties()), PeerCost: r.peerCost,
	}
	if r.steps == 0 {
		step.Labels, step.Sizes = r.start.Labels, nil
		if step.Labels != nil {
			step.Sizes = points.Sizes(step.Labels, len(r.Centers))
		}
	}
	if r.transfers != nil {
		step.Transfer = r.transfers.example()
	}
	return step
}

// Step implements method.Stepper.
func (r *run) Step(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	r.steps++
	r.place = r.schedule.At(r.steps)
	if r.place.First {
		r.beginIteration()
	}
	r.firstMove, r.dropped = len(r.Moves), nil
	switch {
	case r.endAfterAssign != clustering.Running:
		return r.assignLast(ctx)
	case r.place.Phase == clustering.PhaseAssign:
		return r.assign(ctx)
	case r.place.Phase == clustering.PhaseUpdate:
		return r.update(ctx)
	default:
		return r.transfer(ctx)
	}
}

func (r *run) beginIteration() {
	const mostReused = 1 << 16 // early iterations move far more points than later ones
	r.Moves = r.Moves[:0]
	if r.task.Traced || cap(r.Moves) > mostReused {
		r.Moves = nil
	}
	r.firstEmpty, r.centersBefore = len(r.empties), points.Clone(r.Centers)
}

func (r *run) assign(ctx context.Context) error {
	wereEmpty := r.Empties(r.place.Iteration)
	if !r.Assigned {
		wereEmpty = nil
	}
	moved, err := r.lloyd.assign(ctx)
	if err != nil {
		return err
	}
	r.moved = moved
	if !r.Assigned {
		r.Assigned, r.moved = true, r.Data.Rows()
	}
	for _, empty := range r.Empties(r.place.Iteration) {
		if !slices.Contains(wereEmpty, empty) { // a cluster that is kept empty is recorded only once
			r.empties = append(r.empties, empty)
		}
	}
	r.stopIfEmpty()
	if len(r.newEmpties()) > 0 {
		r.lloyd.writeLabels()
	}
	return nil
}

func (r *run) newEmpties() []clustering.EmptyEvent { return r.empties[r.firstEmpty:] }

func (r *run) stopIfEmpty() {
	if r.task.Empty == clustering.EmptyStop && len(r.empties) > 0 {
		r.end = clustering.ClusterEmpty
	}
}

func (r *run) update(ctx context.Context) error {
	if r.needsError() && !r.canDefer() {
		if err := r.measurePending(ctx); err != nil {
			return err
		}
		r.errorSum = r.Metric.SumOfDistances(r.Data, r.Labels, r.Centers, r.Workers).Total
	}
	dropped, err := r.Remedy(ctx, r.task.Empty, r.newEmpties())
	if err != nil {
		return err
	}
	r.dropped, r.centersBefore = dropped, partition.Without(r.centersBefore, dropped)
	if err := r.lloyd.update(ctx, r.Moves[r.firstMove:], len(dropped) > 0); err != nil {
		return err
	}
	if r.place.Iteration == 0 {
		r.lloyd = nil
		return nil
	}
	return r.finishIteration(ctx, r.moved == 0)
}

func (r *run) needsError() bool {
	return r.place.Iteration > 0 && (r.task.Traced || r.task.Stop.Rule == clustering.StopOnError)
}

func (r *run) transfer(ctx context.Context) (err error) {
	if r.transfers == nil {
		r.transfers = r.newTransfers()
	}
	take := r.transfers.secondHalf
	if r.place.First {
		take = r.transfers.firstHalf
	}
	if r.place.First && r.needsError() {
		r.errorSum, err = r.Metric.SumToNearest(ctx, r.Data, r.Centers, r.Workers)
		if err != nil {
			return err
		}
	}
	settled, err := take(ctx)
	if err != nil {
		return err
	}
	r.moved = len(partition.ChangedRows(r.Moves))
	if r.place.Last || settled && r.task.Stop.EndsOnLabels() {
		return r.finishIteration(ctx, settled)
	}
	return nil
}
