package engine

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// scatter is how far the points lie from their own centres.
type scatter struct {
	within []float64 // sum of squared distances, per cluster
	// withinSS is summed over the rows, not the clusters, so renumbering the clusters does not change a bit of it.
	withinSS float64
}

// measure sums the squared distance from each row to the centre that its label names.
func (d *Data) measure(labels []int32, centers [][]float64, workers int) scatter {
	k := len(centers)
	blockSums := newCenters(d.blocks(), k+1) // per cluster, then in all
	d.eachBlockOfDistances(labels, centers, workers, func(b int, labels []int32, distances []float64) {
		within, total := blockSums[b], 0.0
		for i, distance := range distances {
			within[labels[i]] += distance
			total += distance
		}
		within[k] = total
	})
	sums := blockSums[0]
	for _, block := range blockSums[1:] {
		for i, sum := range block {
			sums[i] += sum
		}
	}
	return scatter{within: append([]float64(nil), sums[:k]...), withinSS: sums[k]}
}

// eachBlockOfDistances hands every block's labels and squared distances to use, in any order.
func (d *Data) eachBlockOfDistances(labels []int32, centers [][]float64, workers int, use func(block int, labels []int32, distances []float64)) {
	byColumn := transpose(centers)
	scratch := newCenters(min(workers, d.blocks()), min(d.rows, blockRows))
	parallel.Each(workers, d.blocks(), func(worker, b int) {
		from, to := d.block(b)
		use(b, labels[from:to], d.ownDistances(scratch[worker], from, labels[from:to], byColumn))
	})
}

// ownDistances returns, in scratch, the squared distances to their own centres of the rows that start at from.
func (d *Data) ownDistances(scratch []float64, from int, labels []int32, centersByColumn [][]float64) []float64 {
	distances := scratch[:len(labels)]
	clear(distances)
	for j, column := range d.columns {
		values, centers := column[from:][:len(labels)], centersByColumn[j]
		for i, label := range labels {
			difference := values[i] - centers[label]
			distances[i] += float64(difference * difference)
		}
	}
	return distances
}

func transpose(centers [][]float64) [][]float64 {
	byColumn := newCenters(len(centers[0]), len(centers))
	for cluster, center := range centers {
		for j, value := range center {
			byColumn[j][cluster] = value
		}
	}
	return byColumn
}

// nearestError sums the plain, unsquared distance from each row to its nearest centre.
func (d *Data) nearestError(ctx context.Context, centers [][]float64, workers int) (float64, error) {
	blockSums := make([]float64, d.blocks())
	err := parallel.For(ctx, workers, d.blocks(), func(_, b int) {
		point, sum := make([]float64, d.Dims()), 0.0
		for row, to := d.block(b); row < to; row++ {
			_, distance := Nearest(d.readRow(point, row), centers)
			sum += math.Sqrt(distance)
		}
		blockSums[b] = sum
	})
	return sumInOrder(blockSums), err
}

func sumInOrder(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += value
	}
	return sum
}
