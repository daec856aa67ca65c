package engine

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// Result is a finished clustering. Its centres are always the means of its clusters, so that
// TotalSS = WithinSS + BetweenSS even if it did not converge.
type Result struct {
	Labels  []int32 // each row's cluster
	Centers [][]float64
	Sizes   []int
	// Within holds each cluster's sum of squared distances to its centre.
	Within                       []float64
	WithinSS, BetweenSS, TotalSS float64
	// Iterations includes the last pass, which changes nothing.
	Iterations int
	Converged  bool
	End        Ending
	// Trace, Empties and Start are those of the winning run.
	Trace   []Iteration
	Empties []EmptyEvent
	Start   Start
}

// Iteration is one line of a run's trace.
type Iteration struct {
	// Moved counts the labels that the assignment changed: all of them, the first time.
	Moved int
	// Error is the sum of unsquared distances to the nearest centroid, before the centroids move.
	Error float64
	// Shift is the root of the summed squared moves of the centroids.
	Shift float64
	// WithinSS is taken after the centroids have moved.
	WithinSS float64
}

// Fit clusters the data: it tries each start, refines the best if asked to, and returns the winner.
// Under EmptyStop, an empty cluster makes it fail with an [*EmptyClusterError].
func Fit(ctx context.Context, d *Data, c Config) (*Result, error) {
	c, err := c.resolve(d)
	if err != nil {
		return nil, err
	}
	// Only the winner needs a trace, so it is run a second time for that.
	searchShare := max(drawingShare, 1-1/float64(c.Starts))
	if c.Refine || c.Algorithm == Exact {
		searchShare = 0.95
	}
	search := c
	search.Progress = portion(c.Progress, 0, searchShare)
	start, err := winningStart(ctx, d, search)
	if err != nil {
		return nil, err
	}
	s := newState(d, c, start, d.workers(), true)
	report := soleMeter(portion(c.Progress, searchShare, 1))
	if err := s.finish(ctx, report); err != nil {
		return nil, err
	}
	report.reach(runUnits)
	result := s.result()
	if err := result.emptyClusterError(); err != nil {
		return nil, err
	}
	return result, nil
}

// emptyClusterError returns the error for a run that EmptyStop ended, and otherwise nil.
func (r *Result) emptyClusterError() error {
	if r.End != ClusterEmpty {
		return nil
	}
	return &EmptyClusterError{Iteration: r.Empties[0].Iteration, Cluster: r.Empties[0].Cluster, Start: r.Start}
}

// winningStart finds the start of the run that Fit reports. If there is nothing to choose from, it runs nothing.
func winningStart(ctx context.Context, d *Data, c Config) (opening, error) {
	if c.Starts == 1 && !c.Refine || c.Algorithm.method().solve != nil {
		return soleDrawing(d, c).draw(ctx)
	}
	const restartsShare = 0.3
	restarts := c
	if c.Refine {
		restarts.Progress = portion(c.Progress, 0, restartsShare)
	}
	best, err := searchStarts(ctx, d, restarts, parallel.Workers(), c.Refine)
	if err != nil || !c.Refine || best.End == ClusterEmpty {
		return best.opening, err
	}
	c.Progress = portion(c.Progress, restartsShare, 1)
	refined, err := refine(ctx, d, c, best.Result)
	if err != nil || slices.EqualFunc(refined.Centers, best.Start.Centers, slices.Equal) {
		return best.opening, err
	}
	return opening{Start: refined}, nil
}
