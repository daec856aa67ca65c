package engine

import (
	"math"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// totals adds up one column, cluster by cluster.
type totals []float64

func (d *Data) newTotals(_, k int) totals { return make(totals, k) }

func (t totals) add(cluster int32, value float64) { t[cluster] += value }

// mean is 0 for an empty cluster.
func (t totals) mean(cluster, size int) float64 { return t[cluster] / float64(max(size, 1)) }

// means returns the mean of each cluster: the very centres that Lloyd's update gives for these labels.
// An empty cluster's is the origin.
func (d *Data) means(labels []int32, k, workers int) [][]float64 {
	sizes := clusterSizes(labels, k)
	centers := newCenters(k, d.Dims())
	parallel.Each(workers, d.Dims(), func(_, j int) {
		totals := d.newTotals(j, k)
		for row, value := range d.columns[j] {
			totals.add(labels[row], value)
		}
		for cluster, center := range centers {
			center[j] = totals.mean(cluster, sizes[cluster])
		}
	})
	d.centerOnRepeatedRows(labels, centers)
	return centers
}

func clusterSizes(labels []int32, k int) []int {
	sizes := make([]int, k)
	for _, label := range labels {
		sizes[label]++
	}
	return sizes
}

// centerOnRepeatedRows puts the centre of a cluster that is one row repeated exactly on that row.
// Rounding leaves the mean of 0.1, 0.1 and 0.1 a little off, and a perfect fit must have a within SS of 0.
func (d *Data) centerOnRepeatedRows(labels []int32, centers [][]float64) {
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
