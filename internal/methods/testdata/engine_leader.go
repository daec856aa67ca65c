// Package leader is the engine's side of a small method and a distance, which a test adds to kstep.
package leader

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// Chebyshev is the largest difference in any one column.
func Chebyshev(a, b []float64) (largest float64) {
	for j := range a {
		largest = max(largest, math.Abs(a[j]-b[j]))
	}
	return largest
}

// Method is Hartigan's leader algorithm: each row joins the first leader within reach, or else becomes a leader.
// The reach is half the way from the first row to the farthest. It has no k, start, centres or cost.
type Method struct{}

func (Method) Traits() clustering.Traits { return clustering.Traits{AnyDistance: true} }

func (Method) Schedule() method.Schedule {
	return method.Schedule{Iteration: []clustering.Phase{clustering.PhaseAssign}}
}

func (Method) Begin(_ context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	return &run{task, method.Step{Phase: clustering.PhaseStart}}, nil
}

type run struct {
	task method.Task
	last method.Step
}

func (r *run) Step(context.Context) error {
	data, reach := r.task.Data, 0.0
	between := func(a, b int) float64 { return math.Sqrt(r.task.Metric.Squared(data.Row(a), data.Row(b))) }
	for row := range data.Rows() {
		reach = max(reach, between(0, row)/2)
	}
	var leaders []int
	labels := make([]int32, data.Rows())
	for row := range labels {
		cluster := slices.IndexFunc(leaders, func(leader int) bool { return between(leader, row) <= reach })
		if cluster < 0 {
			cluster, leaders = len(leaders), append(leaders, row)
		}
		labels[row] = int32(cluster)
	}
	r.last = method.Step{
		Iteration: 1, Phase: clustering.PhaseAssign, End: clustering.LabelsSettled,
		Labels: labels, Relabelled: true, Sizes: points.Sizes(labels, len(leaders)),
	}
	return nil
}

func (r *run) Last() method.Step { return r.last }

func (*run) Trace(context.Context) ([]clustering.Iteration, error) { return nil, nil }
