package refine

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/swap"
)

// A summary divides the rows into small cells, and keeps each cell's mean and size. For any clustering that keeps the
// cells whole, the within SS of those weighted means differs from the true one by a constant. So a search on the
// summary ranks layouts as the data would, at a cost that does not grow with the rows.
const (
	baseCells, cellsPerCluster, mostCells = 200, 16, 4000
	// rowsPerCell is the least that makes a summary worth having.
	rowsPerCell = 4
)

func cellCount(d *points.Set, k int) int {
	return min(baseCells+cellsPerCluster*k, mostCells, d.Rows()/rowsPerCell)
}

// summaryBudget is the work of one search on a summary: a share of what ten starts of so many iterations take.
func summaryBudget(d *points.Set, k, iterations int) int64 {
	const clustersOverhead, columnsOverhead, mostColumns, leastPasses, mostPasses = 4, 50, 48, 2, 7
	passes := min(max(iterations-1, leastPasses), mostPasses)
	perRow := (k + clustersOverhead) * (passes*min(d.Dims(), mostColumns) + columnsOverhead)
	return min(swapWork/mostRounds, int64(max(d.Rows(), largeRows))*int64(perRow))
}

// swapCells searches a summary by random swap, and tries on the data what it finds there.
func (r *refinement) swapCells(ctx context.Context, report func(share float64)) error {
	k := len(r.best.Centers)
	if cellCount(r.plan.Data, k) < 2*k {
		return nil
	}
	// One assignment groups the rows by their nearest site.
	cells, err := r.runLloyd(ctx, cellSites(r.plan.Data, r.best, r.stream), 1, clustering.EmptyDrop)
	if err != nil {
		return err
	}
	labels := nearestLabels(ctx, cells.Centers, r.best.Centers)
	if slices.Contains(points.Sizes(labels, k), 0) { // only an unsettled clustering can lose a cluster so
		return ctx.Err()
	}
	found, err := r.search(ctx, swap.NewWeighted(cells.Centers, cells.Sizes), labels, r.summaryWork, report)
	if err != nil {
		return err
	}
	// A summary can put two close layouts in the wrong order, so each that is new gets its turn.
	for i, layout := range found {
		repeated := i > 0 && !metric.Improves(found[i-1].WithinSS, layout.WithinSS)
		if repeated || slices.Equal(nearestLabels(ctx, cells.Centers, layout.Centers), labels) {
			continue
		}
		if err := r.offer(ctx, layout.Centers); err != nil {
			return err
		}
	}
	return nil
}

// nearestLabels leaves off once ctx is done.
func nearestLabels(ctx context.Context, cells, centers [][]float64) []int32 {
	labels := make([]int32, len(cells))
	for i := 0; i < len(cells) && ctx.Err() == nil; i++ {
		cluster, _ := metric.Euclidean{}.Nearest(cells[i], centers)
		labels[i] = int32(cluster)
	}
	return labels
}

// cellSites returns the points about which cells form: the centroids, and rows.
func cellSites(d *points.Set, result *method.Result, stream random.Stream) [][]float64 {
	k := len(result.Centers)
	return slices.Concat(result.Centers, d.Points(spreadRows(d, result, cellCount(d, k)-k, stream)))
}

// spreadRows draws up to count rows. Half the chance is shared equally and half by squared distance from the row's
// centroid, and the draws are evenly spaced along those chances, so no row that matters by itself is missed.
func spreadRows(d *points.Set, result *method.Result, count int, stream random.Stream) []int {
	even, byDistance := float64(count)/2/float64(d.Rows()), float64(count)/2
	var rows []int
	chance := stream.Uniform()
	metric.EachBlock(metric.Euclidean{}, d, result.Labels, result.Centers, 1, func(b int, squares []float64) {
		for i, square := range squares {
			chance += min(1, even+float64(byDistance*(square/result.Within.Total)))
			if chance >= 1 {
				rows, chance = append(rows, b*points.BlockRows+i), chance-1
			}
		}
	})
	return rows
}
