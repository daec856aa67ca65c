package method

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// Result is where a run ended. Under clustering.EmptyStop, that may be at an empty cluster.
type Result struct {
	Labels  []int32
	Sizes   []int
	Centers [][]float64
	metric.Scatter
	PeerCost   float64 // as in Step
	Iterations int
	End        clustering.Ending
	Trace      []clustering.Iteration // nil unless the task was traced
	Empties    []clustering.EmptyEvent
	Start      Start
	Mixture    *MixtureStep
	Density    *clustering.Density
	Embedding  *clustering.Embedding
	Merging    *clustering.Merging
	Medoids    *clustering.MedoidChange
}

// Run takes a method's steps from a start to the end.
func Run(ctx context.Context, m Method, task Task, start Start) (*Result, error) {
	stepper, err := m.Begin(ctx, task, start)
	if err != nil {
		return nil, err
	}
	last := stepper.Last()
	start = start.Or(last)
	for last.End == clustering.Running {
		if err := stepper.Step(ctx); err != nil {
			return nil, err
		}
		last = stepper.Last()
		task.Meter.Reach(task.Stop.Share(last))
	}
	var trace []clustering.Iteration
	if task.Traced {
		trace, err = stepper.Trace(ctx)
		if err != nil {
			return nil, err
		}
	}
	task.Meter.Reach(1)
	return NewResult(start, last, task.Scatter(m, last), trace), nil
}

// NewResult describes a run by its last step, whose slices it takes over.
func NewResult(start Start, last Step, scatter metric.Scatter, trace []clustering.Iteration) *Result {
	return &Result{
		Labels: last.Labels, Sizes: last.Sizes, Centers: last.Centers, Scatter: scatter, PeerCost: last.PeerCost,
		Iterations: last.Finished, End: last.End, Trace: trace, Empties: last.Empties, Start: start, Medoids: last.Medoids,
		Mixture: last.Mixture, Merging: last.Merging,
		Density: last.Density, Embedding: last.Embedding,
	}
}

// Or returns the start, or for a method that takes none, the centres of its step 0.
func (s Start) Or(first Step) Start {
	if s.Centers == nil {
		s.Centers = points.Clone(first.Centers)
	}
	return s
}

// Scatter measures a step that has labels. A method without a cost is measured by its within SS, without the noise.
func (t Task) Scatter(m Method, step Step) metric.Scatter {
	if step.Medoids != nil {
		return metric.Scatter{Cost: t.Pairs().ToRows(step.Labels, step.Medoids.Rows), Within: metric.Within(t.Data, step.Labels, len(step.Sizes), t.Workers)}
	}
	if m.Traits().Cost {
		return t.Metric.Scatter(t.Data, step.Labels, step.Centers, t.Workers)
	}
	data, labels := t.Data.Clustered(step.Labels)
	if len(labels) == 0 {
		return metric.Scatter{}
	}
	means := data.Means(labels, len(step.Sizes), t.Workers)
	scatter := metric.LeastSquares.Scatter(data, labels, means, t.Workers)
	if data.Given != nil {
		scatter.Within = metric.Within(data, labels, len(step.Sizes), t.Workers)
		scatter.Cost = scatter.Within
	}
	if !m.Traits().Centers {
		scatter.Means = means
	}
	return scatter
}
