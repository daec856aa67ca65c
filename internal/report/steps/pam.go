package steps

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/jsondoc"
)

type pamStepsJSON struct {
	otherStepsJSON
	Start      []jsondoc.Positive `json:"start,omitempty"`
	Iterations []pamStepJSON      `json:"iterations"`
}

type pamStepJSON struct {
	Step      string             `json:"step"`
	In        jsondoc.Positive   `json:"in"`
	Out       jsondoc.Positive   `json:"out"`
	Medoids   []jsondoc.Positive `json:"medoids"`
	Distances [][]jsondoc.Number `json:"distances"`
	Cluster   []int32            `json:"cluster"`
	Cost      float64            `json:"cost"`
}

// pamJSON lists the picks and the swaps, each with the medoids and the clusters that it leaves.
func (s *Steps) pamJSON(ctx context.Context, run *engine.Run) (*pamStepsJSON, error) {
	d := &pamStepsJSON{otherStepsJSON: s.otherJSON(), Iterations: []pamStepJSON{}}
	for step := 0; ; step++ {
		frame, err := run.Frame(ctx, step)
		switch {
		case err != nil:
			return nil, err
		case frame.End != engine.Running:
			return d, nil
		case step > 0:
			d.Iterations = append(d.Iterations, s.newPAMStepJSON(frame, len(d.Points)))
		case frame.Labels != nil:
			d.Start = s.rowNumbers(frame.Medoids.Rows)
		}
	}
}

func (s *Steps) newPAMStepJSON(frame *engine.Frame, rows int) pamStepJSON {
	change := frame.Medoids
	step := pamStepJSON{Step: "swap", In: s.rowNumber(change.In), Out: s.rowNumber(change.Out), Medoids: s.rowNumbers(change.Rows), Cost: frame.Cost}
	if frame.Phase == engine.PhaseBuild {
		step.Step = "pick"
	}
	for row, label := range frame.Labels[:rows] {
		step.Cluster = append(step.Cluster, label+1)
		distances := slices.Repeat([]jsondoc.Number{jsondoc.Number(math.NaN())}, len(change.Rows))
		for cluster, medoid := range change.Rows {
			if medoid >= 0 {
				distances[cluster] = jsondoc.Number(s.problem.Between(s.settings.Distance, row, medoid))
			}
		}
		step.Distances = append(step.Distances, distances)
	}
	return step
}

func (s *Steps) rowNumbers(rows []int) (numbers []jsondoc.Positive) {
	for _, row := range rows {
		numbers = append(numbers, s.rowNumber(row))
	}
	return numbers
}

// rowNumber is null for the -1 of no row.
func (s *Steps) rowNumber(row int) jsondoc.Positive {
	if row < 0 {
		return 0
	}
	return jsondoc.Positive(s.problem.InputRow(row))
}
