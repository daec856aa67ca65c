package analysis

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Sweep is a finished sweep over k, with the settings and the data that gave it.
type Sweep struct {
	Settings settings.Settings
	Problem  *Problem
	Choice   *engine.Choice
}

// NewSweep makes the sweep that the settings describe. update gets a snapshot as each k arrives; it and progress may be nil.
func NewSweep(ctx context.Context, problem *Problem, s settings.Settings, update func(engine.Choice), progress func(done, total int)) (Sweep, error) {
	config, err := problem.Config(s)
	if err != nil {
		return Sweep{}, err
	}
	config.Progress = progress
	options := engine.SweepOptions{MaxK: s.MaxK, Gap: s.Gap, AllCovariances: s.AllCovariances, Update: update}
	choice, err := engine.Sweep(ctx, problem.Data, config, options)
	return Sweep{Settings: s, Problem: problem, Choice: choice}, err
}

// Unconverged returns each k whose fit did not meet its stop rule.
func Unconverged(choice *engine.Choice) (ks []int) {
	for _, row := range choice.Rows {
		if !row.Converged && row.K > 1 { // one cluster is settled by its first iteration
			ks = append(ks, row.K)
		}
	}
	return ks
}
