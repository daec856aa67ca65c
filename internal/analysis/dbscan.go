package analysis

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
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

// NudgeEps moves eps a hair up (+1) or down (-1), and reports whether that changes a fit of DBSCAN, as it may if some
// points are exactly eps apart. It takes another fit, so for large data it does not try, and reports false.
func (f Fit) NudgeEps(direction float64) (eps float64, differs bool) {
	const mostValues, digits = 20_000, 9
	data, config := f.Problem.Data, f.Settings.Config()
	config.Eps = f.Result.Density.Eps
	if data.Rows()*data.Dims() > mostValues {
		return config.Eps, false
	}
	hair := math.Pow10(int(math.Floor(num.Log10(config.Eps))) - digits + 1)
	config.Eps, _ = strconv.ParseFloat(strconv.FormatFloat(config.Eps+float64(direction*hair), 'g', digits+1, 64), 64)
	nudged, err := engine.Fit(context.Background(), data, config)
	return config.Eps, err == nil && !slices.Equal(nudged.Labels, f.Result.Labels)
}
