// Package method says what a way of clustering has to do: tell what it has, take steps, and report each of them.
// Restarts, history and scores are then written once, for all methods.
package method

import (
	"context"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// Method is a way to cluster.
type Method interface {
	Traits() Traits
	// Begin stands at step 0 of a run. A method without Traits.Start gets the zero Start.
	Begin(ctx context.Context, task Task, start Start) (Stepper, error)
}

// Traits says what a method has. Other packages ask this, and never its name.
type Traits struct {
	// Schedule is empty for a method that has its result at step 0.
	Schedule
	// K says that it is told the number of clusters.
	K bool
	// Centers says that its steps report centres, and Medoids that those are rows.
	Centers, Medoids bool
	// Cost says that it lowers the metric's cost.
	Cost bool
	// Noise says that it may leave rows with points.NoCluster.
	Noise bool
	// Probabilities says that its steps report a mixture.
	Probabilities bool
	// Tree says that its steps report a tree of merges.
	Tree bool
	// Start says that it begins from centres, so that seeds, restarts and refining matter.
	Start bool
	// AnyMetric says that it can lower other costs than the within SS.
	AnyMetric bool
	// OneColumn says that it takes no more than that.
	OneColumn bool
	// Quick says that under metric.LeastSquares each step is one short pass over the data, on every core.
	Quick bool
	// Radius says that it joins the rows that lie within eps of each other.
	Radius bool
}

// Stepper is a run in progress. It serves one goroutine at a time.
type Stepper interface {
	// Step takes the next step. After an error, as when ctx is done, the Stepper is of no further use.
	Step(ctx context.Context) error
	// Last reports the step that was taken last.
	Last() Step
	// Trace measures the iterations that have finished, if Task.Traced is set. An error loses nothing.
	Trace(ctx context.Context) ([]Iteration, error)
}

// Task is what one run is asked to do.
type Task struct {
	Data   *points.Set
	Metric metric.Metric
	K      int
	Stop   Stop
	Empty  partition.Policy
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
type Origin struct {
	Rows    []int // nil unless the centres are rows
	Centers [][]float64
}

// Start is where a run begins, with what there is to show of how it came about.
type Start struct {
	Origin
	// Chances is set if the rows were picked one by one. It turns each row's squared distance from the picks so far
	// into its probability of being drawn next, in place.
	Chances func(squares []float64)
	// Labels is set if the centres came from a partition of the rows, and Empties if that had empty clusters.
	Labels  []int32
	Empties []partition.Empty
}
