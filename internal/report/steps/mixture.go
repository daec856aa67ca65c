package steps

import (
	"context"
	"errors"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/model"
)

type mixtureStepsJSON struct {
	otherStepsJSON
	Start          emStepJSON   `json:"start"`
	Iterations     []emStepJSON `json:"iterations"`
	LastAssignment emStepJSON   `json:"last_assignment"`
	Converged      bool         `json:"converged"`
}

// emStepJSON has the responsibilities of an E step, and the mixture that follows from them.
type emStepJSON struct {
	Responsibilities [][]float64 `json:"responsibilities,omitempty"`
	Cluster          []int32     `json:"cluster"`
	Centers          [][]float64 `json:"centers"`
	model.SavedMixture
	LogLik float64 `json:"loglik"`
}

func (s *Steps) mixtureJSON(ctx context.Context, run *engine.Run) (*mixtureStepsJSON, error) {
	d := &mixtureStepsJSON{otherStepsJSON: s.otherJSON()}
	for iteration := 0; ; iteration++ {
		frame, err := run.Frame(ctx, run.StepOf(iteration))
		if err != nil {
			return nil, err
		}
		if frame.End == engine.ClusterEmpty {
			return nil, errors.New("k-means stopped at an empty cluster, so EM never began: set --empty to relocate")
		}
		step, err := s.newEMStepJSON(frame, len(d.Points))
		switch {
		case frame.End != engine.Running || err != nil:
			d.LastAssignment, d.Converged = step, frame.End == engine.LikelihoodSteady
			return d, err
		case iteration == 0:
			d.Start = step
		default:
			d.Iterations = append(d.Iterations, step)
		}
	}
}

func (s *Steps) newEMStepJSON(frame *engine.Frame, rows int) (emStepJSON, error) {
	saved, err := model.SaveMixture(frame.EM.Mixture)
	step := emStepJSON{Centers: s.problem.OwnUnits(frame.Centers), SavedMixture: saved, LogLik: frame.EM.LogLik}
	for _, label := range frame.Labels[:rows] {
		step.Cluster = append(step.Cluster, label+1)
	}
	if frame.EM.Shared == nil {
		return step, err
	}
	share := frame.EM.Shared.Sharer()
	for row := range rows {
		_, shares := share(s.problem.Data.Row(row))
		responsibilities := make([]float64, len(shares))
		for cluster, own := range shares {
			responsibilities[cluster] = own.Responsibility
		}
		step.Responsibilities = append(step.Responsibilities, responsibilities)
	}
	return step, err
}
