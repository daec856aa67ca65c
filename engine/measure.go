package engine

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/kernel"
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

// ownError sums the plain, unsquared distance from each row to the centre that its label names.
func (d *Data) ownError(labels []int32, centers [][]float64, workers int) float64 {
	blockSums := make([]float64, d.blocks())
	d.eachBlockOfDistances(labels, centers, workers, func(b int, _ []int32, distances []float64) {
		blockSums[b] = sumOfRoots(distances)
	})
	return sumInOrder(blockSums)
}

// nearestError is ownError for the labels that an assignment would give.
func (d *Data) nearestError(ctx context.Context, centers [][]float64, workers int) (float64, error) {
	return d.sumOfNearest(ctx, centers, workers, sumOfRoots)
}

// sumOfSquaresAbout is, to the last bit, the within SS of a single cluster with that centre.
func (d *Data) sumOfSquaresAbout(center []float64) float64 {
	sum, _ := d.sumOfNearest(context.Background(), [][]float64{center}, d.workers(), sumInOrder) // is never cancelled
	return sum
}

// sumOfNearest sums, block by block, the squared distances from the rows to their nearest centres.
func (d *Data) sumOfNearest(ctx context.Context, centers [][]float64, workers int, sum func([]float64) float64) (float64, error) {
	blockSums := make([]float64, d.blocks())
	scratch := newCenters(min(workers, d.blocks()), min(d.rows, blockRows))
	err := parallel.For(ctx, workers, d.blocks(), func(worker, b int) {
		from, to := d.block(b)
		distances := scratch[worker][:to-from]
		d.nearestDistances(distances, from, centers)
		blockSums[b] = sum(distances)
	})
	return sumInOrder(blockSums), err
}

// nearestDistances fills distances with the squared distances to their nearest centres of the rows that start at from.
func (d *Data) nearestDistances(distances []float64, from int, centers [][]float64) {
	for i := range distances {
		distances[i] = math.Inf(1)
	}
	for _, center := range centers {
		kernel.Nearer(distances, distances, d.columns, from, center)
	}
}

func sumOfRoots(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += math.Sqrt(value)
	}
	return sum
}

func sumInOrder(values []float64) float64 {
	var sum float64
	for _, value := range values {
		sum += value
	}
	return sum
}
