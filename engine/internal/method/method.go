// Package method says what a way of clustering has to do: tell what it has, take steps, and report each of them.
// Restarts, history and scores are then written once, for all methods.
package method

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// Method is a way to cluster.
type Method interface {
	// Traits says what the method has, so that no other package needs its name. Package engine sets LeastSquares,
	// and clears Quick unless the metric is that of k-means.
	Traits() clustering.Traits
	// Schedule is empty for a method that has its result at step 0.
	Schedule() Schedule
	// Begin stands at step 0 of a run. A method without Traits.Start, or without Traits.K, gets the zero Start.
	Begin(ctx context.Context, task Task, start Start) (Stepper, error)
}

// Thinner is a Method whose settings depend on how densely the rows lie.
type Thinner interface {
	// ForResamples returns the method that finds in a resample of the task's data what this one finds in all of it.
	ForResamples(ctx context.Context, task Task) (Method, error)
	// Resamples is how many resamples of the data there is time to fit, given that they cannot be made smaller.
	Resamples(data *points.Set) int
}

// Stepper is a run in progress. It serves one goroutine at a time.
type Stepper interface {
	// Step takes the next step. After an error, as when ctx is done, the Stepper is of no further use.
	Step(ctx context.Context) error
	// Last reports the step that was taken last.
	Last() Step
	// Trace measures the iterations that have finished, if Task.Traced is set. An error loses nothing.
	Trace(ctx context.Context) ([]clustering.Iteration, error)
}

// Peer is a program whose arithmetic and defaults a fit was asked to follow. The zero value is none.
type Peer int

// The peers.
const (
	PeerR Peer = iota + 1
	PeerSklearn
)

// Task is what one run is asked to do.
type Task struct {
	Data   *points.Set
	Metric metric.Metric
	K      int
	Stop   Stop
	Empty  clustering.EmptyPolicy
	Peer   Peer
	// Workers is how many goroutines a step may use.
	Workers int
	// Traced says that the run is watched, so it has to measure each iteration, and never reuses a list of moves.
	// Otherwise its steps need report no moves, and only the last its labels.
	Traced bool
	// Meter, which may be nil, is told how far the run has got.
	Meter *parallel.Meter
}

// Quick reports whether a method's steps are short passes in this task.
func (t Task) Quick(m Method) bool { return m.Traits().Quick && t.Metric.IsLeastSquares() }

// Pairs measures the task's rows against each other.
func (t Task) Pairs() metric.Pairs { return metric.Pairs{Distance: t.Metric.Distance, Data: t.Data} }

// Origin is as much of a start as it takes to repeat a run.
type Origin = clustering.Start

// Start is where a run begins, with what there is to show of how it came about.
type Start struct {
	Origin
	// Chances is set if the rows were picked one by one. It turns each row's squared distance from the picks so far
	// into its probability of being drawn next, in place.
	Chances func(squares []float64)
	// Labels is set if the centres came from a partition of the rows, and Empties if that had empty clusters.
	Labels  []int32
	Empties []clustering.EmptyEvent
}
