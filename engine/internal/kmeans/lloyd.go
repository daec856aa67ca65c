// Package kmeans holds the algorithms of Lloyd, MacQueen, and Hartigan and Wong.
//
// Lloyd's two steps are written out in lloyd.go of package engine, and lloyd_fast.go and lloyd_tree.go here give the
// same bits sooner. other.go does that for the metrics other than least squares.
// macqueen.go and hartiganwong.go hold the other two, and run.go what all three do between their steps.
package kmeans

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
)

// Lloyd is Lloyd's algorithm, made of its two steps.
type Lloyd struct {
	Assign, Update func(context.Context, *partition.Partition) error
	// Plain turns the fast path off, so that it can be checked.
	Plain bool
	// Memory, if set, hands the fast path's memory on from run to run. They must be on one data set, one at a time.
	Memory *Memory
}

// Memory is what the fast path allocates for a run.
type Memory struct {
	tracker *bounds.Tracker
	elkan   *bounds.Elkan
}

// trackerFor returns Elkan's bounds for wide data, and otherwise Hamerly's.
func (m *Memory) trackerFor(p *partition.Partition) tracker {
	if bounds.ElkanBytes(p.Data.Rows(), p.Data.Dims(), len(p.Centers)) > 0 {
		if m.elkan == nil {
			m.elkan = bounds.NewElkan(p.Data.Single(), p.Workers)
		}
		return m.elkan
	}
	if m.tracker == nil {
		m.tracker = bounds.NewTracker(p.Data.Single(), p.Workers)
	}
	return m.tracker
}

var lloydPhases = []clustering.Phase{clustering.PhaseAssign, clustering.PhaseUpdate}

// Traits implements method.Method.
func (Lloyd) Traits() clustering.Traits {
	return clustering.Traits{K: true, Centers: true, Cost: true, Start: true, AnyDistance: true, Quick: true}
}

// Schedule implements method.Method.
func (Lloyd) Schedule() method.Schedule { return method.Schedule{Iteration: lloydPhases} }

// Begin implements method.Method.
func (l Lloyd) Begin(_ context.Context, task method.Task, start method.Start) (method.Stepper, error) {
	return newRun(l, l.Schedule(), task, start), nil
}

// lloydSteps is one of three ways to take Lloyd's steps.
type lloydSteps interface {
	assign(ctx context.Context) (moved int, err error)
	// writeLabels brings the partition's labels up to date, if assign does not.
	writeLabels()
	// update is told what was done about empty clusters since the assignment.
	update(ctx context.Context, relocated []partition.Move, dropped bool) error
}

// steps chooses the quickest way to take the steps. labelsCanWait says that the labels are needed only at the end.
func (l Lloyd) steps(p *partition.Partition, labelsCanWait bool) lloydSteps {
	const leastWork = 400 // distances per assignment, each of up to 16 columns
	work := p.Data.Rows() * len(p.Centers) * max(p.Data.Dims()/16, 1)
	if l.Plain || work < leastWork || p.Data.Dims() > bounds.MaxDims {
		return plainLloyd{l, p}
	}
	if !p.Metric.IsLeastSquares() {
		return l.otherSteps(p)
	}
	if labelsCanWait && p.Data.SuitsTree(len(p.Centers)) {
		return newTreeLloyd(p)
	}
	if l.Memory == nil {
		l.Memory = new(Memory)
	}
	return newFastLloyd(p, l.Memory.trackerFor(p))
}

type plainLloyd struct {
	Lloyd
	partition *partition.Partition
}

func (l plainLloyd) assign(ctx context.Context) (moved int, err error) {
	err = l.Assign(ctx, l.partition)
	return len(l.partition.Moves), err
}

func (plainLloyd) writeLabels() {}

func (l plainLloyd) update(ctx context.Context, _ []partition.Move, _ bool) error {
	return l.Update(ctx, l.partition)
}
