package analysis

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Assign returns the frame in which every point has joined the nearest of these centres.
func (p *Problem) Assign(ctx context.Context, s settings.Settings, centers [][]float64) (*engine.Frame, error) {
	return p.RunFrom(ctx, s, centers, 1)
}

// RunFrom returns a step of Lloyd's algorithm from these centres, with the distance and the update of s.
func (p *Problem) RunFrom(ctx context.Context, s settings.Settings, centers [][]float64, step int) (*engine.Frame, error) {
	config := engine.Config{StartCenters: centers, Distance: s.Distance, Update: s.Update}
	if s.Empty == engine.EmptyKeep { // dropping or stopping would lose centres that were placed by hand
		config.Empty = s.Empty
	}
	run, err := engine.NewRun(ctx, p.Data, config)
	if err != nil {
		return nil, err
	}
	return run.Frame(ctx, step)
}

// LastFrame makes the run that the settings describe, and returns its end.
func (p *Problem) LastFrame(ctx context.Context, s settings.Settings) (*engine.Frame, error) {
	run, err := p.NewRun(ctx, s, nil)
	if err != nil {
		return nil, err
	}
	return run.Frame(ctx, math.MaxInt)
}

// CenterOf fits some rows as one cluster, to give their centre under the distance and the update of s.
// A medoid is counted among those rows.
func (p *Problem) CenterOf(ctx context.Context, s settings.Settings, rows []int) (*engine.Result, error) {
	columns := make([][]float64, p.Data.Dims())
	for j, column := range p.Matrix.Columns {
		for _, row := range rows {
			columns[j] = append(columns[j], column[row])
		}
	}
	data, err := engine.NewData(columns)
	if err != nil {
		return nil, err
	}
	return engine.Fit(ctx, data, engine.Config{StartRows: []int{0}, MaxIter: 1, Distance: s.Distance, Update: s.Update})
}

// Suits reports whether the method that s names can take this data, with the distance of s.
func (p *Problem) Suits(s settings.Settings) bool {
	traits := s.Traits()
	if p.IsGiven() || p.Preparation.Space.Distance == engine.Gower {
		return traits.Pairs
	}
	return (!traits.OneColumn || p.Data.Dims() == 1) && (traits.LeastSquares || traits.AnyDistance || !traits.Cost)
}
