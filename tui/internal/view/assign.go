package view

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

// Assign returns the frame in which every point has joined the nearest of these centres.
func Assign(ctx context.Context, problem *analysis.Problem, centers [][]float64) (*engine.Frame, error) {
	return RunFrom(ctx, problem, centers, 1)
}

// RunFrom returns a step of Lloyd's algorithm from these centres.
func RunFrom(ctx context.Context, problem *analysis.Problem, centers [][]float64, step int) (*engine.Frame, error) {
	run, err := engine.NewRun(ctx, problem.Data, engine.Config{K: len(centers), StartCenters: centers})
	if err != nil {
		return nil, err
	}
	return run.Frame(ctx, step)
}
