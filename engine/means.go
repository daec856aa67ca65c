package engine

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// totals adds up one column, cluster by cluster.
//
// Small data is added in row order, so that every rounding is R's. Larger data is added exactly, so that the order
// does not matter and the fast path need only follow the points that move. The exception is a column whose values
// span too many powers of ten for that, which is also added in row order.
type totals struct {
	rounded []float64
	exact   []exactsum.Sum
	grid    *exactsum.Grid // nil unless exact
}

func (d *Data) newTotals(column, k int) totals {
	if grid := d.grids[column]; grid != nil {
		return totals{exact: make([]exactsum.Sum, k), grid: grid}
	}
	return totals{rounded: make([]float64, k)}
}

// addAll adds each value to the total of the cluster that its label names.
func (t totals) addAll(values []float64, labels []int32) {
	if t.grid != nil {
		t.grid.AddByLabel(t.exact, values, labels)
		return
	}
	for row, value := range values {
		t.rounded[labels[row]] += value
	}
}

// mean is 0 for an empty cluster.
func (t totals) mean(cluster, size int) float64 {
	if t.grid != nil {
		return t.grid.Mean(t.exact[cluster], max(size, 1))
	}
	return t.rounded[cluster] / float64(max(size, 1))
}

// mean is, to the last bit, the centre of a single cluster. It must not be changed.
func (d *Data) mean() []float64 {
	if d.knownMean.Load() == nil {
		d.knownMean.Store(&d.means(make([]int32, d.rows), 1, d.workers())[0])
	}
	return *d.knownMean.Load()
}

// learnMean spares mean its pass over the data, if the totals of some clustering are exact.
func (d *Data) learnMean(columns []totals) {
	if d.knownMean.Load() != nil || !d.summedExactly() {
		return
	}
	mean := make([]float64, len(columns))
	for j, t := range columns {
		var sum exactsum.Sum
		for _, cluster := range t.exact {
			sum = sum.Plus(cluster)
		}
		mean[j] = t.grid.Mean(sum, d.rows)
	}
	d.knownMean.Store(&mean)
}

func (d *Data) summedExactly() bool { return !slices.Contains(d.grids, nil) }

// means returns the mean of each cluster: the very centres that Lloyd's update gives for these labels.
// An empty cluster's is the origin.
func (d *Data) means(labels []int32, k, workers int) [][]float64 {
	sizes := clusterSizes(labels, k)
	centers := newCenters(k, d.Dims())
	parallel.Each(workers, d.Dims(), func(_, j int) {
		totals := d.newTotals(j, k)
		totals.addAll(d.columns[j], labels)
		for cluster, center := range centers {
			center[j] = totals.mean(cluster, sizes[cluster])
		}
	})
	d.centerOnRepeatedRows(labels, centers)
	return centers
}

func clusterSizes(labels []int32, k int) []int {
	sizes := make([]int, k)
	countLabels(sizes, labels)
	return sizes
}

func countLabels(sizes []int, labels []int32) {
	for _, label := range labels {
		sizes[label]++
	}
}

// centerOnRepeatedRows puts the centre of a cluster that is one row repeated exactly on that row.
// Rounding leaves the mean of 0.1, 0.1 and 0.1 a little off, and a perfect fit must have a within SS of 0.
func (d *Data) centerOnRepeatedRows(labels []int32, centers [][]float64) {
	if d.summedExactly() {
		return // the means are right already
	}
	const unseen, mixed = 0, -1
	first := make([]int, len(centers)) // row+1, for as long as all of the cluster's rows equal that one
	undecided := len(centers)
	for row := 0; row < len(labels) && undecided > 0; row++ {
		switch cluster := labels[row]; {
		case first[cluster] == mixed:
		case first[cluster] == unseen:
			first[cluster] = row + 1
		case !d.sameRow(row, first[cluster]-1):
			first[cluster] = mixed
			undecided--
		}
	}
	for cluster, row := range first {
		if row > 0 {
			for j, column := range d.columns {
				centers[cluster][j] = column[row-1] + 0 // as in any sum, -0 becomes 0
			}
		}
	}
}

// shiftBetween is the root of the summed squared moves of the centroids.
func shiftBetween(before, after [][]float64) float64 {
	var sum float64
	for cluster := range after {
		sum += distanceSquared(before[cluster], after[cluster])
	}
	return math.Sqrt(sum)
}
