package method

import (
	"context"
	"errors"

	"github.com/kstep/kstep/engine/clustering"
)

// Finished returns a run that has ended at its start. centers is nil for a method without any.
func Finished(end clustering.Ending, labels []int32, sizes []int, centers [][]float64) Stepper {
	return finished{Step{
		Phase: clustering.PhaseStart, End: end, Labels: labels, Relabelled: true, Sizes: sizes, Centers: centers,
	}}
}

type finished struct{ step Step }

func (finished) Step(context.Context) error                            { return errors.New("the run has ended") }
func (f finished) Last() Step                                          { return f.step }
func (finished) Trace(context.Context) ([]clustering.Iteration, error) { return nil, nil }
