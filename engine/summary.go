package engine

import (
	"context"
	"slices"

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

func (d *Data) cellCount(k int) int {
	return min(baseCells+cellsPerCluster*k, mostCells, d.rows/rowsPerCell)
}

// summaryBudget is the work of one search on a summary: a share of what ten starts of so many iterations take.
func (d *Data) summaryBudget(k, iterations int) int64 {
	const clustersOverhead, columnsOverhead, mostColumns, leastPasses, mostPasses = 4, 50, 48, 2, 7
	passes := min(max(iterations-1, leastPasses), mostPasses)
	perRow := (k + clustersOverhead) * (passes*min(d.Dims(), mostColumns) + columnsOverhead)
	return min(swapWork/mostRounds, int64(max(d.rows, largeRows))*int64(perRow))
}

// swapCells searches a summary by random swap, and tries on the data what it finds there.
func (r *refinement) swapCells(ctx context.Context, report func(share float64)) error {
	k := len(r.best.Centers)
	if r.data.cellCount(k) < 2*k {
		return nil
	}
	cells, err := r.lloyd.cells(ctx, r.data.cellSites(r.best, r.stream))
	if err != nil {
		return err
	}
	labels := nearestLabels(cells.Centers, r.best.Centers)
	if slices.Contains(clusterSizes(labels, k), 0) { // only an unsettled clustering can lose a cluster so
		return nil
	}
	found, err := r.search(ctx, swap.NewWeighted(cells.Centers, cells.Sizes), labels, r.summaryWork, report)
	if err != nil {
		return err
	}
	// A summary can put two close layouts in the wrong order, so each that is new gets its turn.
	for i, layout := range found {
		repeated := i > 0 && !improves(found[i-1].WithinSS, layout.WithinSS)
		if repeated || slices.Equal(nearestLabels(cells.Centers, layout.Centers), labels) {
			continue
		}
		if err := r.offer(ctx, layout.Centers); err != nil {
			return err
		}
	}
	return nil
}

func nearestLabels(points, centers [][]float64) []int32 {
	labels := make([]int32, len(points))
	for i, point := range points {
		cluster, _ := Nearest(point, centers)
		labels[i] = int32(cluster)
	}
	return labels
}

// cellSites returns the points about which cells form: the centroids, and rows.
func (d *Data) cellSites(fit *Result, stream *random) [][]float64 {
	k := len(fit.Centers)
	return slices.Concat(fit.Centers, d.points(d.spreadRows(fit, d.cellCount(k)-k, stream)))
}

// spreadRows draws up to count rows. Half the chance is shared equally and half by squared distance from the row's
// centroid, and the draws are evenly spaced along those chances, so no row that matters by itself is missed.
func (d *Data) spreadRows(fit *Result, count int, stream *random) []int {
	even, byDistance := float64(count)/2/float64(d.rows), float64(count)/2
	byColumn, scratch := transpose(fit.Centers), make([]float64, min(d.rows, blockRows))
	var rows []int
	due := stream.uniform()
	for b := range d.blocks() {
		from, to := d.block(b)
		for i, distance := range d.ownDistances(scratch, from, fit.Labels[from:to], byColumn) {
			if due += min(1, even+float64(byDistance*(distance/fit.WithinSS))); due >= 1 {
				rows, due = append(rows, from+i), due-1
			}
		}
	}
	return rows
}
