package engine

import (
	"cmp"
	"context"
	"slices"
)

const (
	// mergeRelief is the most that settling is expected to shrink the cost of a merge by.
	mergeRelief = 4
	// A cluster is taken for outliers if the mean size is outlierRatio times its own, or more.
	outlierRatio = 10
	// unsettledShare is how much of its within SS a run that was cut short may yet lose.
	unsettledShare = 0.002
)

// trade weighs a centroid spent on a few outliers against one more in a large group. In many columns a summary is
// too coarse to settle that, so each way that might pay is tried on the data.
func (r *refinement) trade(ctx context.Context, report func(share float64)) error {
	d, fit, k := r.data, r.best, len(r.best.Centers)
	_, _, mergeCost := cheapestMerge(fit.Centers, fit.Sizes)
	leastCost := mergeCost / mergeRelief
	if leastCost > slices.Max(fit.Within) {
		return nil
	}
	var layouts [][][]float64
	if far := d.farthestFromOwn(fit); far.distance > leastCost {
		layouts = append(layouts, append(mergeClosest(fit, k-1), d.Row(far.row)))
	}
	if size := slices.Min(fit.Sizes); size <= d.rows/k/outlierRatio {
		smallest := slices.Index(fit.Sizes, size)
		layouts = append(layouts, slices.Delete(d.splitWorst(fit, 1, r.stream), smallest, smallest+1))
	}
	for i, centers := range layouts {
		trial, err := r.lloyd.from(ctx, centers, iterationsAfterMerge)
		if err == nil && trial.WithinSS < r.best.WithinSS*(1+unsettledShare) {
			err = r.offer(ctx, trial.Centers)
		}
		if err != nil {
			return err
		}
		report(float64(i+1) / float64(len(layouts)))
	}
	return nil
}

// farthestFromOwn finds the first of the rows that lie farthest from their own centroids.
func (d *Data) farthestFromOwn(fit *Result) outlier {
	farthest := make([]outlier, d.blocks())
	d.eachBlockOfDistances(fit.Labels, fit.Centers, d.workers(), func(b int, _ []int32, distances []float64) {
		most := slices.Max(distances)
		farthest[b] = outlier{b*blockRows + slices.Index(distances, most), most}
	})
	return slices.MaxFunc(farthest, func(a, b outlier) int { return cmp.Compare(a.distance, b.distance) })
}
