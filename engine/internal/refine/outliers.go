package refine

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
)

const (
	// mergeRelief is the most that settling is expected to shrink the cost of a merge by.
	mergeRelief = 4
	// A cluster is taken for outliers if the mean size is outlierRatio times its own, or more.
	outlierRatio = 10
	// unsettledShare is how much of its within SS a run that was cut short may yet lose.
	unsettledShare = 0.002
)

// weighOutliers weighs a centroid spent on a few outliers against one more in a large group. In many columns a summary
// is too coarse to settle that, so each way that might pay is tried on the data.
func (r *refinement) weighOutliers(ctx context.Context, report func(share float64)) error {
	d, result, k := r.plan.Data, r.best, len(r.best.Centers)
	_, _, mergeCost := cheapestMerge(ctx, result.Centers, result.Sizes)
	leastCost := mergeCost / mergeRelief
	if leastCost > slices.Max(result.Within.ByCluster) {
		return ctx.Err()
	}
	var layouts [][][]float64
	if far := partition.Farthest(metric.Euclidean{}, d, result.Labels, result.Centers); far.Squared > leastCost {
		layouts = append(layouts, append(mergeClosest(ctx, result, k-1), d.Row(far.Row)))
	}
	if size := slices.Min(result.Sizes); size <= d.Rows()/k/outlierRatio {
		smallest := slices.Index(result.Sizes, size)
		layouts = append(layouts, slices.Delete(splitWorst(d, result, 1, r.stream), smallest, smallest+1))
	}
	for i, centers := range layouts {
		trial, err := r.descend(ctx, centers, iterationsAfterMerge)
		if err == nil && trial.Within.Total < r.best.Within.Total*(1+unsettledShare) {
			err = r.offer(ctx, trial.Centers)
		}
		if err != nil {
			return err
		}
		report(float64(i+1) / float64(len(layouts)))
	}
	return nil
}
