package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/swap"
)

// refine searches on from best, the winner of the starts. It returns the start from which c.Algorithm reaches the
// best clustering found. c is resolved, and its Progress covers this search alone.
//
// Breathing mends the coarse faults, such as two centroids in one group, and random swaps then find the fine ones.
// Both count their work and never look at a clock, so the outcome is the same on any machine.
func refine(ctx context.Context, d *Data, c Config, best *Result) (Start, error) {
	if c.K == 1 || best.WithinSS == 0 {
		return best.Start, ctx.Err()
	}
	r := &refinement{data: d, config: c, lloyd: newDescent(d, parallel.Workers()), best: best}
	stages := []refineStage{r.restore, r.breathe, r.swap}
	if d.Dims() == 1 {
		stages = []refineStage{r.solve}
	}
	for i, stage := range stages {
		report := soleMeter(portion(c.Progress, float64(i)/float64(len(stages)), float64(i+1)/float64(len(stages))))
		if err := stage(ctx, report); err != nil {
			return Start{}, err
		}
		report.reach(runUnits)
	}
	if r.best == best {
		return best.Start, nil
	}
	return Start{Centers: r.best.Centers}, nil
}

// refinement is a search in progress.
type refinement struct {
	data   *Data
	config Config
	lloyd  *descent
	best   *Result
}

// refineStage tries to improve a refinement's best.
type refineStage func(context.Context, *meter) error

// offer lets centres settle, and keeps the outcome if it is the best so far.
func (r *refinement) offer(ctx context.Context, centers [][]float64) error {
	result, err := r.lloyd.from(ctx, centers, defaultMaxIter)
	if err == nil && improves(result.WithinSS, r.best.WithinSS) {
		r.best = result
	}
	return err
}

// solve needs one column.
func (r *refinement) solve(ctx context.Context, report *meter) error {
	labels, err := solveOneColumn(ctx, r.data, r.config.K, report.reachShare)
	if err != nil {
		return err
	}
	return r.offer(ctx, r.data.means(labels, r.config.K, 1))
}

// restore brings back the clusters that the starts dropped.
func (r *refinement) restore(ctx context.Context, _ *meter) error {
	if len(r.best.Centers) == r.config.K {
		return nil
	}
	return r.offer(ctx, r.data.withFarthestRows(r.best.Centers, r.config.K))
}

const (
	// swapSearches is fixed, rather than the number of cores, so that the result does not depend on that.
	swapSearches = 2
	// swapWork is the most work of each search, in columns read: about half a second.
	swapWork = 500_000_000
	// From largeRows up, the swaps get only a share of the time that ten starts take.
	largeRows = 10_000
	// Above swaplessRows, that would pay for too few swaps to be worth the copy of the data that they need.
	swaplessRows = 200_000
)

// swapBudget is not positive where swaps are not worth trying.
func (d *Data) swapBudget(k int) int64 {
	// With few clusters, one swap disturbs them all and costs as much as a start.
	const passes, fewClusters, columnsOverhead = 4, 5, 25
	switch {
	case d.rows < largeRows:
		return swapWork
	case d.rows > swaplessRows:
		return 0
	default:
		return min(swapWork, passes*int64(d.rows)*int64(k-fewClusters)*int64(d.Dims()+columnsOverhead))
	}
}

func (r *refinement) swap(ctx context.Context, report *meter) error {
	k := len(r.best.Centers)
	budget := r.data.swapBudget(k)
	if budget <= 0 {
		return nil
	}
	points := swap.NewPoints(r.data.columns)
	found := make([]swap.Found, swapSearches)
	err := parallel.For(ctx, parallel.Workers(), swapSearches, func(_, i int) {
		search := swap.Search{Seed: uint64(r.config.Seed), Stream: uint64(i), Budget: budget, Spent: func(work int64) {
			if i == 0 {
				report.reach(int(runUnits * min(work, budget) / budget))
			}
		}}
		found[i] = search.From(ctx, points, r.best.Labels, k)
	})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return err
	}
	best := slices.MinFunc(found, func(a, b swap.Found) int { return cmp.Compare(a.WithinSS, b.WithinSS) })
	if !improves(best.WithinSS, r.best.WithinSS) {
		return nil
	}
	return r.offer(ctx, best.Centers)
}
