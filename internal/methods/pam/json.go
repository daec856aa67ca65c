package pam

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/worked"
)

type stepsJSON struct {
	Start      []jsondoc.Positive `json:"start,omitempty"`
	Iterations []stepJSON         `json:"iterations"`
}

type stepJSON struct {
	Step      string             `json:"step"`
	In        jsondoc.Positive   `json:"in"`
	Out       jsondoc.Positive   `json:"out"`
	Medoids   []jsondoc.Positive `json:"medoids"`
	Distances [][]jsondoc.Number `json:"distances"`
	Cluster   []int32            `json:"cluster"`
	Cost      float64            `json:"cost"`
}

// StepsJSON lists the picks and the swaps, each with the medoids and the clusters that it leaves.
func (Method) StepsJSON(ctx context.Context, shared worked.Solution) (jsondoc.Object, error) {
	w, d := solution{shared}, stepsJSON{Iterations: []stepJSON{}}
	for frame, err := range w.Frames(ctx) {
		switch {
		case err != nil:
			return nil, err
		case frame.End != engine.Running:
		case frame.Step > 0:
			d.Iterations = append(d.Iterations, w.stepJSON(frame))
		case frame.Labels != nil:
			d.Start = w.Problem.RowNumbers(frame.Medoids.Rows...)
		}
	}
	return jsondoc.Object{d}, nil
}

func (w solution) stepJSON(frame *engine.Frame) stepJSON {
	change := frame.Medoids
	swapped := w.Problem.RowNumbers(change.In, change.Out)
	step := stepJSON{
		Step: "swap", In: swapped[0], Out: swapped[1], Medoids: w.Problem.RowNumbers(change.Rows...),
		Cluster: w.LabelsInJSON(frame), Cost: frame.Cost,
	}
	if frame.Phase == engine.PhaseBuild {
		step.Step = "pick"
	}
	for row := range w.RowsInJSON() {
		distances := slices.Repeat([]jsondoc.Number{jsondoc.Number(math.NaN())}, len(change.Rows))
		for cluster, medoid := range change.Rows {
			if medoid >= 0 {
				distances[cluster] = jsondoc.Number(w.Between(row, medoid))
			}
		}
		step.Distances = append(step.Distances, distances)
	}
	return step
}
