// Package refine searches on from the best of the starts for the lowest within SS.
//
// Breathing mends the coarse faults, such as two centroids in one group, and random swaps then find the fine ones:
// first on a summary of the data, where they are cheap, and then, if it is small, on the data itself.
// All count their work and never look at a clock, so the outcome is the same on any machine.
package refine

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/exact"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/kmeans"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/start"
	"github.com/kstep/kstep/engine/internal/swap"
)

// Search tries each layout of centres by Lloyd's algorithm.
type Search struct{ Lloyd kmeans.Lloyd }

// From has the signature of fit.Plan's Refine. It returns the start that leads to the best clustering that it finds.
func (s Search) From(ctx context.Context, p fit.Plan, best *method.Result) (method.Origin, error) {
	if p.K == 1 || best.Within.Total == 0 {
		return best.Start.Origin, ctx.Err()
	}
	s.Lloyd.Memory = new(kmeans.Memory)
	best = withoutEmptyClusters(best)
	r := &refinement{
		plan: p, lloyd: s.Lloyd, best: best,
		summaryWork: summaryBudget(p.Data, p.K, best.Iterations), stream: random.R(p.Seed),
	}
	from := 0.0
	for _, next := range r.stages() {
		report := parallel.NewMeter(p.Progress.Portion(from, next.until))
		if err := next.run(ctx, report); err != nil {
			return method.Origin{}, err
		}
		report.Reach(1)
		from = next.until
	}
	if r.best == best {
		return best.Start.Origin, nil
	}
	return method.Origin{Centers: r.best.Centers}, nil
}

func withoutEmptyClusters(result *method.Result) *method.Result {
	var empty []int
	for cluster, size := range result.Sizes {
		if size == 0 {
			empty = append(empty, cluster)
		}
	}
	if empty == nil {
		return result
	}
	kept := *result
	kept.Labels = slices.Clone(kept.Labels)
	partition.CloseGaps(kept.Labels, len(kept.Sizes), empty)
	kept.Sizes, kept.Centers = partition.Without(kept.Sizes, empty), partition.Without(kept.Centers, empty)
	kept.Within.ByCluster = partition.Without(kept.Within.ByCluster, empty)
	return &kept
}

// refinement is a search in progress.
type refinement struct {
	plan  fit.Plan
	lloyd kmeans.Lloyd
	best  *method.Result
	// summaryWork is the budget of each search on a summary.
	summaryWork int64
	stream      random.Stream
	searches    uint64 // by random swap, so far
}

// descend runs Lloyd's algorithm until no label changes, or for maxIter iterations, and relocates empty clusters.
// There may be more centres than the plan's, but not more than distinct rows.
func (r *refinement) descend(ctx context.Context, centers [][]float64, maxIter int) (*method.Result, error) {
	return r.runLloyd(ctx, centers, maxIter, clustering.EmptyRelocate)
}

func (r *refinement) runLloyd(
	ctx context.Context, centers [][]float64, maxIter int, empty clustering.EmptyPolicy,
) (*method.Result, error) {
	task := method.Task{
		Data: r.plan.Data, Metric: metric.LeastSquares, K: len(centers),
		Stop: method.Stop{Rule: clustering.StopOnLabels, MaxIter: maxIter}, Empty: empty,
		Workers: r.plan.Data.Workers(),
	}
	return method.Run(ctx, r.lloyd, task, method.Start{Origin: method.Origin{Centers: centers}})
}

// stage tries to improve a refinement's best.
type stage struct {
	run   func(context.Context, *parallel.Meter) error
	until float64 // the share of the search that is done when it ends
}

func (r *refinement) stages() []stage {
	swapCells, outliers := r.inRounds(r.swapCells), r.inRounds(r.weighOutliers)
	switch {
	case r.plan.Data.Dims() == 1:
		return []stage{{r.solve, 1}}
	case r.plan.Data.Rows() < largeRows:
		return []stage{{r.restore, 0}, {r.breathe, 0.1}, {swapCells, 0.2}, {outliers, 0.2}, {r.swapRows, 1}}
	case r.plan.K > fewClusters:
		return []stage{{r.restore, 0}, {r.breathe, 0.4}, {swapCells, 0.9}, {outliers, 1}}
	default:
		return []stage{{r.restore, 0}, {swapCells, 0.8}, {outliers, 1}}
	}
}

const (
	mostRounds = 3
	// roundGain is the share of the within SS that a round must save to earn another.
	roundGain = 1e-3
)

// inRounds repeats round for as long as it pays.
func (r *refinement) inRounds(
	round func(ctx context.Context, report func(share float64)) error,
) func(context.Context, *parallel.Meter) error {
	return func(ctx context.Context, report *parallel.Meter) error {
		for i := 0; i < mostRounds && r.best.Within.Total > 0; i++ {
			before := r.best.Within.Total
			err := round(ctx, func(share float64) { report.Reach((float64(i) + share) / mostRounds) })
			if err != nil || r.best.Within.Total > before*(1-roundGain) {
				return err
			}
		}
		return nil
	}
}

// offer lets centres settle, and keeps the outcome if it is the best so far.
func (r *refinement) offer(ctx context.Context, centers [][]float64) error {
	result, err := r.descend(ctx, centers, method.DefaultMaxIter)
	if err == nil && metric.Improves(result.Within.Total, r.best.Within.Total) {
		r.best = result
	}
	return err
}

// solve offers the exact optimum. The data must have one column.
func (r *refinement) solve(ctx context.Context, report *parallel.Meter) error {
	task := r.plan.Task
	task.Workers, task.Meter = 1, report
	solved, err := exact.Method{}.Begin(ctx, task, method.Start{})
	if err != nil {
		return err
	}
	return r.offer(ctx, solved.Last().Centers)
}

// restore brings back the clusters that the starts dropped or left empty.
func (r *refinement) restore(ctx context.Context, _ *parallel.Meter) error {
	if len(r.best.Centers) == r.plan.K {
		return nil
	}
	centers, err := start.AddFarthest(ctx, metric.Euclidean{}, r.plan.Data, r.best.Centers, r.plan.K)
	if err != nil {
		return err
	}
	return r.offer(ctx, centers)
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

func (r *refinement) swapRows(ctx context.Context, report *parallel.Meter) error {
	found, err := r.search(ctx, swap.NewPoints(r.plan.Data.Columns), r.best.Labels, swapWork, report.Reach)
	if err != nil || !metric.Improves(found[0].WithinSS, r.best.Within.Total) {
		return err
	}
	return r.offer(ctx, found[0].Centers)
}

// search makes the independent searches, and returns what they find, best first.
func (r *refinement) search(ctx context.Context, data *swap.Points, labels []int32, budget int64, report func(share float64)) ([]swap.Found, error) {
	found := make([]swap.Found, swapSearches)
	err := parallel.For(ctx, parallel.Workers(), swapSearches, func(_, i int) {
		search := swap.Search{Seed: uint64(r.plan.Seed), Stream: r.searches + uint64(i), Budget: budget}
		search.Spent = func(work int64) {
			if i == 0 {
				report(min(1, float64(work)/float64(budget)))
			}
		}
		found[i] = search.From(ctx, data, labels, len(r.best.Centers))
	})
	r.searches += swapSearches
	slices.SortStableFunc(found, func(a, b swap.Found) int { return cmp.Compare(a.WithinSS, b.WithinSS) })
	return found, cmp.Or(err, ctx.Err())
}
