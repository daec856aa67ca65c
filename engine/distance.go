package engine

import (
	"math"

	"github.com/kstep/kstep/engine/internal/metric"
)

// Distance is a way to measure how far apart two points are. Each comes with the centre that suits it.
// Its methods take an empty or unknown name for Euclidean.
type Distance string

// The distances.
const (
	// Euclidean goes with the mean, and a fit lowers the sum of squared distances: that is k-means.
	Euclidean Distance = "euclidean"
	// Manhattan goes with the median of each column, and a fit lowers the sum of unsquared distances.
	Manhattan Distance = "manhattan"
)

var metrics = registry[Distance, metric.Metric]{
	{Euclidean, metric.LeastSquares, "along a straight line"},
	{Manhattan, metric.Metric{Distance: metric.Func(metric.Manhattan), Center: metric.Median{}}, "along city blocks"},
}

// Distances lists the distances, the default first.
func Distances() []Distance { return metrics.names() }

func (c Config) metric() metric.Metric { return metrics.orDefault(c.Distance) }

// Between measures two points of one length.
func (d Distance) Between(a, b []float64) float64 {
	return math.Sqrt(metrics.orDefault(d).Squared(a, b))
}

// Nearest is the function [Nearest] under this distance.
func (d Distance) Nearest(point []float64, centers [][]float64) (cluster int, squaredDistance float64) {
	return metrics.orDefault(d).Nearest(point, centers)
}

// Nearest finds the centre that is nearest to point. A tie goes to the lowest number. Without centres it returns -1.
//
// Every centre must be as long as point. That is not checked: a shorter one panics, and the rest of a longer one is ignored.
func Nearest(point []float64, centers [][]float64) (cluster int, squaredDistance float64) {
	return metric.Euclidean{}.Nearest(point, centers)
}

// SameCost reports whether two costs, such as within sums of squares, differ by no more than rounding could explain.
func SameCost(a, b float64) bool { return !metric.Improves(a, b) && !metric.Improves(b, a) }
