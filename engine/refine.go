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
// Breathing mends the coarse faults, such as two centroids in one group, and random swaps then find the fine ones: first
// on a summary of the data, where they are cheap, and then, if it is small, on the data itself.
// All count their work and never look at a clock, so the outcome is the same on any machine.
func refine(ctx context.Context, d *Data, c Config, best *Result) (Start, error) {
	if c.K == 1 || best.WithinSS == 0 {
		return best.Start, ctx.Err()
	}
	r := &refinement{
		data: d, config: c, lloyd: newDescent(d, parallel.Workers()), best: best,
		summaryWork: d.summaryBudget(c.K, best.Iterations), stream: newRandom(c.Seed),
	}
	from := 0.0
	for _, stage := range r.stages() {
		report := soleMeter(portion(c.Progress, from, stage.until))
		if err := stage.run(ctx, report); err != nil {
			return Start{}, err
		}
		report.reach(runUnits)
		from = stage.until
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
	// summaryWork is the budget of each search on a summary.
	summaryWork int64
	stream      *random
	searches    uint64 // by random swap, so far
}

// refineStage tries to improve a refinement's best.
type refineStage struct {
	run   func(context.Context, *meter) error
	until float64 // the share of the search that is done when it ends
}

func (r *refinement) stages() []refineStage {
	swapCells, trade := r.inRounds(r.swapCells), r.inRounds(r.trade)
	switch {
	case r.data.Dims() == 1:
		return []refineStage{{r.solve, 1}}
	case r.data.rows < largeRows:
		return []refineStage{{r.restore, 0}, {r.breathe, 0.1}, {swapCells, 0.2}, {trade, 0.2}, {r.swapRows, 1}}
	case r.config.K > fewClusters:
		return []refineStage{{r.restore, 0}, {r.breathe, 0.4}, {swapCells, 0.9}, {trade, 1}}
	default:
		return []refineStage{{r.restore, 0}, {swapCells, 0.8}, {trade, 1}}
	}
}

const (
	mostRounds = 3
	// roundGain is the share of the within SS that a round must save to earn another.
	roundGain = 1e-3
)

// inRounds repeats round for as long as it pays.
func (r *refinement) inRounds(round func(ctx context.Context, report func(share float64)) error) func(context.Context, *meter) error {
	return func(ctx context.Context, report *meter) error {
		for i := 0; i < mostRounds && r.best.WithinSS > 0; i++ {
			before := r.best.WithinSS
			err := round(ctx, func(share float64) { report.reachShare((float64(i) + share) / mostRounds) })
			if err != nil || r.best.WithinSS > before*(1-roundGain) {
				return err
			}
		}
		return nil
	}
}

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
	// From largeRows up, swaps on the rows themselves cost too much, and those on a summary have to do.
	largeRows = 10_000
	// Up to fewClusters they also find what breathing would, which there costs as much as the starts.
	fewClusters = 10
)

func (r *refinement) swapRows(ctx context.Context, report *meter) error {
	found, err := r.search(ctx, swap.NewPoints(r.data.columns), r.best.Labels, swapWork, report.reachShare)
	if err != nil || !improves(found[0].WithinSS, r.best.WithinSS) {
		return err
	}
	return r.offer(ctx, found[0].Centers)
}

// search makes the independent searches, and returns what they find, best first.
func (r *refinement) search(ctx context.Context, points *swap.Points, labels []int32, budget int64, report func(share float64)) ([]swap.Found, error) {
	found := make([]swap.Found, swapSearches)
	err := parallel.For(ctx, parallel.Workers(), swapSearches, func(_, i int) {
		search := swap.Search{Seed: uint64(r.config.Seed), Stream: r.searches + uint64(i), Budget: budget}
		search.Spent = func(work int64) {
			if i == 0 {
				report(min(1, float64(work)/float64(budget)))
			}
		}
		found[i] = search.From(ctx, points, labels, len(r.best.Centers))
	})
	r.searches += swapSearches
	slices.SortStableFunc(found, func(a, b swap.Found) int { return cmp.Compare(a.WithinSS, b.WithinSS) })
	return found, cmp.Or(err, ctx.Err())
}
