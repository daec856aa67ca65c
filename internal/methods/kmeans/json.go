package kmeans

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/worked"
)

type stepsJSON struct {
	Update         engine.Update `json:"update"`
	Start          [][]float64   `json:"start"`
	SetUp          *stepJSON     `json:"setup,omitempty"`
	Iterations     []stepJSON    `json:"iterations"`
	LastAssignment *stepJSON     `json:"last_assignment,omitempty"`
	Converged      bool          `json:"converged"`
}

type stepJSON struct {
	Distances [][]float64 `json:"distances"`
	Cluster   []int32     `json:"cluster"`
	Centers   [][]float64 `json:"centers"`
	Cost      float64     `json:"cost"`
	// AssignedCost is to the centres before they move, so it is nil where they move with every point.
	AssignedCost *float64 `json:"assigned_cost"`
}

// StepsJSON gives each iteration's distances, clusters and centres.
func (Method) StepsJSON(ctx context.Context, shared worked.Solution) (jsondoc.Object, error) {
	w, d := solution{shared}, stepsJSON{Update: shared.Settings.Update, Iterations: []stepJSON{}}
	err := w.eachIteration(ctx, func(it iteration) {
		last := it.Last()
		step := stepJSON{
			Distances: w.distances(it.Before().Centers, w.RowsInJSON()), Cluster: w.LabelsInJSON(last),
			Centers: w.Problem.OwnUnits(last.Centers), Cost: last.Cost,
		}
		if !it.isSequential() {
			step.AssignedCost = &it.Assigned().Cost
		}
		if d.Start == nil {
			d.Start = w.Problem.OwnUnits(it.Before().Centers)
		}
		switch {
		case last.Phase == engine.PhaseLastAssign:
			d.LastAssignment = &step
		case last.Iteration == 0:
			d.SetUp = &step
		default:
			d.Iterations = append(d.Iterations, step)
		}
		d.Converged = last.End != engine.IterationLimit && last.End != engine.Cycling && last.End != engine.ClusterEmpty
	})
	return jsondoc.Object{d}, err
}
