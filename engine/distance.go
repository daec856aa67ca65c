package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/metric"
)

// Distance is a way to measure how far apart two points are. Each comes with the centre that suits it.
// An empty name means Euclidean. So does an unknown one, to the methods that return no error.
type Distance string

// The distances.
const (
	// Euclidean goes with the mean, and a fit lowers the sum of squared distances: that is k-means.
	Euclidean Distance = "euclidean"
	// Manhattan goes with the median of each column, and a fit lowers the sum of unsquared distances.
	Manhattan Distance = "manhattan"
	// Given is the table of a Data from [NewDistances], which is used even if no distance is named. It needs
	// [Traits.Pairs]. Points, which are then only a drawing, are measured as by Euclidean.
	Given Distance = "given"
)

// pairing is a distance with the centre that suits it.
type pairing struct {
	distance metric.Distance
	update   Update
	// power is as [Distance.Power] gives it. Left at 0, it turns off whatever depends on knowing the formula.
	power int
}

var distances = registry[Distance, pairing]{
	{name: Euclidean, value: pairing{metric.Euclidean{}, UpdateMean, 2}},
	{name: Manhattan, value: pairing{metric.CityBlocks(), UpdateMedian, 1}},
	{name: Given, value: pairing{metric.Euclidean{}, UpdateMean, 0}},
}

// Distances lists the distances between points, the default first. [Given] is not one of them.
func Distances() []Distance {
	return slices.DeleteFunc(distances.names(), func(d Distance) bool { return d == Given })
}

// Update is where a cluster's centre goes. With any but the distance's own, the cost can rise, and a run can end
// [Cycling].
type Update string

// The updates.
const (
	UpdateMean   Update = "mean"
	UpdateMedian Update = "median" // of each column; half-way between the middle two of an even number
	UpdateMedoid Update = "medoid" // the member with the least sum of distances to the others, the first of equals
)

var updates = registry[Update, metric.Center]{
	{name: UpdateMean, value: metric.Mean{}},
	{name: UpdateMedian, value: metric.Median{}},
	{name: UpdateMedoid, value: metric.Medoid{}},
}

// Updates lists the updates.
func Updates() []Update { return updates.names() }

// Update is the centre that suits the distance.
func (d Distance) Update() Update { return distances.orDefault(d).update }

// Power is p if the distance is the p-th root of the summed p-th powers of the absolute differences, and otherwise 0.
// It tells how to write the arithmetic out.
func (d Distance) Power() int { return distances.orDefault(d).power }

func (d Distance) metric() metric.Distance { return distances.orDefault(d).distance }

// check refuses an unknown distance, and one that cannot measure the data's points.
func (d Distance) check(data *Data) error {
	if data.set.Given != nil {
		return checkChoice("distance", d, distances.names())
	}
	if d == Given {
		return fmt.Errorf("the distance is %s, but the data is points: make it with NewDistances", Given)
	}
	if formula, ok := d.metric().(metric.Func); ok {
		if row := formula.FirstUndefined(data.set); row >= 0 {
			return fmt.Errorf("the %s distance is not defined for row %d: leave that row out, or use another distance",
				d, row+1)
		}
	}
	return checkChoice("distance", d, distances.names())
}

func (c Config) metric() metric.Metric {
	return metric.Metric{Distance: c.Distance.metric(), Center: updates.orDefault(c.update())}
}

func (c Config) update() Update {
	if c.method().Traits().Medoids {
		return UpdateMedoid
	}
	return cmp.Or(c.Update, c.Distance.Update())
}

// Between measures two points of one length.
func (d Distance) Between(a, b []float64) float64 {
	return math.Sqrt(d.metric().Squared(a, b))
}

// Nearest finds the centre that is nearest to point. A tie goes to the lowest number. Without centres it returns -1.
//
// Every centre must be as long as point. That is not checked: a shorter one panics, and the rest of a longer one is
// ignored.
func (d Distance) Nearest(point []float64, centers [][]float64) (cluster int, squaredDistance float64) {
	return d.metric().Nearest(point, centers)
}

// SameCost reports whether two costs, such as within sums of squares, differ by no more than rounding could explain.
func SameCost(a, b float64) bool { return !metric.Improves(a, b) && !metric.Improves(b, a) }
