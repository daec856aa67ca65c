package mixture

import (
	"context"
	"errors"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/worked"
)

type stepsJSON struct {
	Start          jsondoc.Object   `json:"start"`
	Iterations     []jsondoc.Object `json:"iterations"`
	LastAssignment jsondoc.Object   `json:"last_assignment"`
	Converged      bool             `json:"converged"`
}

// StepsJSON gives the start, and for each iteration the responsibilities and the mixture that follows from them.
func (Method) StepsJSON(ctx context.Context, w worked.Solution) (jsondoc.Object, error) {
	var d stepsJSON
	for iteration := 0; ; iteration++ {
		frame, err := w.Run.Frame(ctx, w.Run.StepOf(iteration))
		switch {
		case err != nil:
			return nil, err
		case !hasBegun(frame):
			return nil, errors.New("k-means stopped at an empty cluster, so EM never began: set --empty to relocate")
		case frame.End != engine.Running:
			d.LastAssignment, d.Converged = stepJSON(w, frame), frame.End == engine.LikelihoodSteady
			return jsondoc.Object{d}, nil
		case iteration == 0:
			d.Start = stepJSON(w, frame)
		default:
			d.Iterations = append(d.Iterations, stepJSON(w, frame))
		}
	}
}

func stepJSON(w worked.Solution, frame *engine.Frame) (step jsondoc.Object) {
	if frame.EM.Shared != nil {
		share, responsibilities := shares(frame.EM.Shared), make([][]float64, w.RowsInJSON())
		for row := range responsibilities {
			responsibilities[row] = share(w.Problem.Data.Row(row))
		}
		step = jsondoc.Field("responsibilities", responsibilities)
	}
	if frame.Labels != nil {
		step = append(step, jsondoc.Field("cluster", w.LabelsInJSON(frame)))
	}
	return append(step, jsondoc.Field("centers", w.Problem.OwnUnits(frame.Centers)),
		parameters(frame.EM.Mixture), jsondoc.Field("loglik", frame.EM.LogLik))
}
