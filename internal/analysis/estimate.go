package analysis

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Estimate stands in for a sweep of large data until that arrives. It names no best k, and has no gap.
type Estimate struct {
	Scores []engine.Score // of k = 1, 2, ..., scaled to all the rows
	Sample int            // how many rows were fitted
}

// EstimateSweep sweeps a seeded sample of the rows, and gives update a snapshot as each k arrives. It does nothing
// if the data is too small for that to save a wait, or the method has no starts, or no cost that grows in step with the rows.
// It reports no error: the sweep of all the rows will, if it has one.
func EstimateSweep(ctx context.Context, problem *Problem, s settings.Settings, update func(Estimate)) {
	const mostStarts, leastSaving = 3, 25
	rows, size := problem.Data.Rows(), estimateRows(problem.Data.Dims(), s.MaxK)
	config, err := problem.Config(s)
	if err != nil || !s.Traits().Start || !s.Traits().Cost || rows < leastSaving*size {
		return
	}
	sample, err := engine.NewMixedData(sampleColumns(problem.Data, size, s.Seed), problem.Preparation.Variables())
	if err != nil {
		return
	}
	config.Starts, config.Refine, config.Empty = min(config.Starts, mostStarts), false, engine.EmptyRelocate
	_, _ = engine.Sweep(ctx, sample, config, engine.SweepOptions{MaxK: s.MaxK, Update: func(choice engine.Choice) {
		update(Estimate{Scores: scaled(choice.Rows, size, rows), Sample: size})
	}})
}

// estimateRows is as many rows as take a fraction of a second, but enough for each of k clusters to have a shape.
func estimateRows(dims, k int) int {
	const mostRows, fewestRows, mostValues, rowsPerCluster = 2000, 500, 100_000, 30
	return max(min(mostRows, mostValues/dims), fewestRows, rowsPerCluster*k)
}

// sampleColumns draws a row from each of size equal stretches of the data, so that a sorted file is sampled evenly.
func sampleColumns(data *engine.Data, size int, seed int32) [][]float64 {
	random := rand.New(rand.NewPCG(uint64(seed), 1))
	columns := make([][]float64, data.Dims())
	for i := range size {
		from, to := i*data.Rows()/size, (i+1)*data.Rows()/size
		for j, value := range data.Row(from + random.IntN(to-from)) {
			columns[j] = append(columns[j], value)
		}
	}
	return columns
}

// scaled turns the scores of a sample into those to expect of all the rows. Sums grow with the rows, and so do
// the two indices that divide by their degrees of freedom.
func scaled(scores []engine.Score, sample, rows int) []engine.Score {
	growth := func(less int) float64 { return float64(rows-less) / float64(sample-less) }
	scores = slices.Clone(scores)
	for i := range scores {
		s := &scores[i]
		s.WithinSS *= growth(0)
		s.BetweenSS *= growth(0)
		s.Cost *= growth(0)
		s.CH *= growth(s.K)
		s.Hartigan *= growth(s.K + 1)
		s.Start = engine.Start{} // its rows are the sample's
	}
	return scores
}
