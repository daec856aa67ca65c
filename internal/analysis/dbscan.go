package analysis

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Curve is the sorted distances by which DBSCAN's eps is chosen.
type Curve struct {
	Settings settings.Settings
	Problem  *Problem
	*engine.DistanceCurve
}

// NewCurve measures the distances. progress may be nil.
func NewCurve(ctx context.Context, problem *Problem, s settings.Settings, progress func(done, total int)) (Curve, error) {
	config := s.Config()
	config.Progress = progress
	curve, err := engine.SortedDistances(ctx, problem.Data, config)
	return Curve{s, problem, curve}, err
}

// IsSample reports whether the distances are of only some of the rows.
func (c Curve) IsSample() bool { return len(c.Distances) < c.Problem.Data.Rows() }

// Neighborhood is how a row stands to all the others in a run of DBSCAN.
type Neighborhood struct {
	Distances []float64 // by row
	Rows      []int     // those within eps, itself among them
}

// Neighborhood measures a row, in a run that was made with these settings.
func (p *Problem) Neighborhood(s settings.Settings, found *engine.Density, row int) (Neighborhood, error) {
	config := s.Config()
	config.Eps = found.Eps
	distances, near, err := engine.Neighborhood(p.Data, config, row)
	n := Neighborhood{Distances: distances}
	for other, isNear := range near {
		if isNear {
			n.Rows = append(n.Rows, other)
		}
	}
	return n, err
}
