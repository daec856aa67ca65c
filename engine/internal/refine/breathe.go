package refine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
)

const (
	// firstBreath is how many centroids are added and removed, until that fails to help.
	firstBreath = 5
	// Lloyd's algorithm is cut short, because a better layout shows long before it has settled.
	iterationsAfterSplit, iterationsAfterMerge = 5, 15
	// breathGain is the share of the within SS that a breath must save to count as a success.
	breathGain = 1e-4
)

// breathe splits the clusters with the most within SS, lets the centroids settle, and then merges as many again
// (after Fritzke 2020, "Breathing k-means"). Each breath that does not help halves the next one.
func (r *refinement) breathe(ctx context.Context, report *parallel.Meter) error {
	k := len(r.best.Centers)
	depth, breaths := min(firstBreath, (k+1)/2, metric.Separable(r.plan.Data, k+firstBreath)-k), 2*firstBreath+k/4
	stream := random.R(r.plan.Seed)
	current, leader := r.best, r.best
	for breath := 0; breath < breaths && depth > 0; breath++ {
		grown, err := r.descend(ctx, splitWorst(r.plan.Data, current, depth, stream), iterationsAfterSplit)
		if err != nil {
			return err
		}
		current, err = r.descend(ctx, mergeClosest(ctx, grown, k), iterationsAfterMerge)
		if err != nil {
			return err
		}
		if current.Within.Total > leader.Within.Total*(1-breathGain) {
			depth /= 2
		}
		if metric.Improves(current.Within.Total, leader.Within.Total) {
			leader = current
		}
		report.Reach(float64(breath) / float64(breaths))
	}
	if leader == r.best {
		return nil
	}
	return r.offer(ctx, leader.Centers)
}

// splitWorst adds a twin to the centres of the count clusters with the most within SS. The twin lies a little way
// towards a random member, so the cluster is likely to split across its length.
func splitWorst(d *points.Set, result *method.Result, count int, stream random.Stream) [][]float64 {
	const nudge = 0.01
	worst := make([]int32, len(result.Centers))
	for cluster := range worst {
		worst[cluster] = int32(cluster)
	}
	slices.SortStableFunc(worst, func(a, b int32) int { return cmp.Compare(result.Within.ByCluster[b], result.Within.ByCluster[a]) })
	centers := slices.Clone(result.Centers)
	for _, cluster := range worst[:count] {
		row := stream.Index(d.Rows())
		for result.Labels[row] != cluster {
			row = (row + 1) % d.Rows()
		}
		twin := d.Row(row)
		for j, value := range centers[cluster] {
			twin[j] = value + float64(nudge*(twin[j]-value))
		}
		centers = append(centers, twin)
	}
	return centers
}

// mergeClosest merges clusters until k are left, each time the two that add least to the within SS (Ward 1963).
// Unlike asking each point for its second nearest centroid, that takes no pass over the data.
func mergeClosest(ctx context.Context, result *method.Result, k int) [][]float64 {
	centers, sizes := points.Clone(result.Centers), slices.Clone(result.Sizes)
	for len(centers) > k {
		kept, merged, _ := cheapestMerge(ctx, centers, sizes)
		share := float64(sizes[merged]) / float64(sizes[kept]+sizes[merged])
		for j, value := range centers[merged] {
			centers[kept][j] += float64(share * (value - centers[kept][j]))
		}
		sizes[kept] += sizes[merged]
		centers, sizes = slices.Delete(centers, merged, merged+1), slices.Delete(sizes, merged, merged+1)
	}
	return centers
}

// cheapestMerge finds the two clusters whose union adds least to the within SS, and what it adds.
// Once ctx is done, it returns any two.
func cheapestMerge(ctx context.Context, centers [][]float64, sizes []int) (kept, merged int, least float64) {
	kept, merged, least = 0, 1, math.Inf(1)
	for b := 0; b < len(centers) && ctx.Err() == nil; b++ {
		for a := range b {
			share := float64(sizes[b]) / float64(sizes[a]+sizes[b])
			if cost := float64(sizes[a]) * share * metric.Squared(centers[a], centers[b]); cost < least {
				kept, merged, least = a, b, cost
			}
		}
	}
	return kept, merged, least
}
