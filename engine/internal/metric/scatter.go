package metric

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Sums adds something up over the rows.
type Sums struct {
	ByCluster []float64
	// Total is summed over the rows, not the clusters, so renumbering the clusters does not change a bit of it.
	Total float64
}

// Scatter is how far the points lie from their centres.
type Scatter struct {
	// Cost is what the metric lowers.
	Cost Sums
	// Within is the within SS. Under LeastSquares it is Cost, and otherwise it is taken about the clusters' means.
	Within Sums
	// Means is set only for clusters that have no centres of their own.
	Means [][]float64
}

// Scatter measures each row against the centre that its label names.
func (m Metric) Scatter(data *points.Set, labels []int32, centers [][]float64, workers int) Scatter {
	if m.IsLeastSquares() {
		within := sumOwn(m.Distance, data, labels, centers, workers, func([]float64) {})
		return Scatter{Cost: within, Within: within}
	}
	means := data.Means(labels, len(centers), workers)
	return Scatter{Cost: m.SumOfDistances(data, labels, centers, workers), Within: LeastSquares.Scatter(data, labels, means, workers).Within}
}

// SumOfDistances adds up the unsquared distance from each row to the centre that its label names.
func (m Metric) SumOfDistances(data *points.Set, labels []int32, centers [][]float64, workers int) Sums {
	return sumOwn(m.Distance, data, labels, centers, workers, kernel.Roots)
}

func sumOwn(distance Distance, data *points.Set, labels []int32, centers [][]float64, workers int, convert func(squares []float64)) Sums {
	k := len(centers)
	blockSums := points.NewMatrix(data.Blocks(), k+1) // per cluster, then in all
	EachBlock(distance, data, labels, centers, workers, func(b int, terms []float64) {
		convert(terms)
		sums, total, labels := blockSums[b], 0.0, labels[b*points.BlockRows:][:len(terms)]
		for i, term := range terms {
			sums[labels[i]] += term
			total += term
		}
		sums[k] = total
	})
	sums := blockSums[0]
	for _, block := range blockSums[1:] {
		for i, sum := range block {
			sums[i] += sum
		}
	}
	return Sums{ByCluster: append([]float64(nil), sums[:k]...), Total: sums[k]}
}

// EachBlock hands use the squared distances from each block's rows to their own centres. One worker goes in order.
func EachBlock(distance Distance, data *points.Set, labels []int32, centers [][]float64, workers int, use func(block int, squares []float64)) {
	measure, scratch := distance.ToOwn(data.Columns, centers), blockScratch(data, workers)
	parallel.Each(workers, data.Blocks(), func(worker, b int) {
		from, to := data.Block(b)
		squares := scratch[worker][:to-from]
		measure(squares, from, labels[from:to])
		use(b, squares)
	})
}

func blockScratch(data *points.Set, workers int) [][]float64 {
	return points.NewMatrix(min(workers, data.Blocks()), min(data.Rows(), points.BlockRows))
}

// SumToNearest is the total of SumOfDistances for the labels that an assignment would give.
func (m Metric) SumToNearest(ctx context.Context, data *points.Set, centers [][]float64, workers int) (float64, error) {
	return sumNearest(ctx, m.Distance, data, centers, workers, kernel.Roots)
}

// TotalSS is, to the last bit, the within SS of a single cluster.
func TotalSS(data *points.Set) float64 {
	if data.Given != nil {
		return Within(data, make([]int32, data.Rows()), 1, 1).Total
	}
	sum, _ := sumNearest(context.Background(), Euclidean{}, data, [][]float64{data.Mean()}, data.Workers(), func([]float64) {}) // is never cancelled
	return sum
}

func sumNearest(ctx context.Context, distance Distance, data *points.Set, centers [][]float64, workers int, convert func(squares []float64)) (float64, error) {
	blockSums, scratch := make([]float64, data.Blocks()), blockScratch(data, workers)
	err := parallel.For(ctx, workers, data.Blocks(), func(worker, b int) {
		from, to := data.Block(b)
		terms := scratch[worker][:to-from]
		nearestFrom(terms, distance, data.Columns, from, centers)
		convert(terms)
		blockSums[b] = num.Sum(terms)
	})
	return num.Sum(blockSums), err
}

// ToNearest returns each row's squared distance to the nearest of the centres.
func ToNearest(ctx context.Context, distance Distance, data *points.Set, centers [][]float64) ([]float64, error) {
	squares := make([]float64, data.Rows())
	err := parallel.For(ctx, data.Workers(), data.Blocks(), func(_, b int) {
		from, to := data.Block(b)
		nearestFrom(squares[from:to], distance, data.Columns, from, centers)
	})
	return squares, err
}

func nearestFrom(squares []float64, distance Distance, columns [][]float64, from int, centers [][]float64) {
	for i := range squares {
		squares[i] = math.Inf(1)
	}
	for _, center := range centers {
		distance.Nearer(squares, squares, columns, from, center)
	}
}
