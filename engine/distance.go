package engine

import (
	"cmp"
	"fmt"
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

	// Cosine is 1 - the cosine of the angle between two rows, which must have been scaled to length 1. k-means and
	// mixtures fit those rows as they are, by least squares.
	Cosine Distance = "cosine"
	// Correlation is 1 - r. It is Cosine, for rows that were centred before they were scaled.
	Correlation Distance = "correlation"
	// Geo is the great circle in kilometres. As for Cosine, the rows are unit vectors, from the centre of the Earth.
	Geo Distance = "geo"
	// Gower takes numbers, categories and gaps together, as daisy does in R. It needs a Data from [NewMixedData], and
	// [Traits.Pairs]. Points are measured by a [Ruler].
	Gower Distance = "gower"
)

// EarthRadius is the mean radius in kilometres.
const EarthRadius = 6371.0088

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
	{name: Cosine, value: pairing{metric.Sphere{}, UpdateMean, 0}},
	{name: Correlation, value: pairing{metric.Sphere{}, UpdateMean, 0}},
	{name: Gower, value: pairing{metric.Gower(nil), UpdateMedoid, 0}},
	{name: Geo, value: pairing{metric.Sphere{Radius: EarthRadius}, UpdateMean, 0}},
	{name: Given, value: pairing{metric.Euclidean{}, UpdateMean, 0}},
}

// Distances lists the distances that take any points as they are, the default first.
func Distances() []Distance {
	return slices.DeleteFunc(distances.names(), func(d Distance) bool { return d == Given || d.IsPrepared() })
}

// AllDistances adds to [Distances] those that need the data in a form of their own.
func AllDistances() []Distance { return distances.names() }

// OnSphere reports whether the distance is between rows of length 1.
func (d Distance) OnSphere() bool {
	_, ok := d.metric().(metric.Sphere)
	return ok
}

// IsPrepared reports whether the points have to be put in a form of the distance's own.
func (d Distance) IsPrepared() bool { return d.OnSphere() || d == Gower }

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

// searchPower is Power for a search of neighbours, which on a sphere are found by their chords.
func (d Distance) searchPower() int {
	if d.OnSphere() {
		return Euclidean.Power()
	}
	return d.Power()
}

func (d Distance) metric() metric.Distance { return distances.orDefault(d).distance }

// check refuses an unknown distance, and one that cannot measure the data's points.
func (d Distance) check(data *Data) error {
	if data.set.Given != nil {
		return checkChoice("distance", d, distances.names())
	}
	if d == Given {
		return fmt.Errorf("the distance is %s, but the data is points: make it with NewDistances", Given)
	}
	if d == Gower && data.variables == nil {
		return fmt.Errorf("the %s distance has to know the data's variables: make it with NewMixedData", d)
	}
	if d.OnSphere() && !data.onSphere() {
		return fmt.Errorf("the %s distance is between rows of length 1: scale each row to that length", d)
	}
	if formula, ok := d.metric().(metric.Func); ok {
		if row := formula.FirstUndefined(data.set); row >= 0 {
			return fmt.Errorf("the %s distance is not defined for row %d: leave that row out, or use another distance",
				d, row+1)
		}
	}
	return checkChoice("distance", d, distances.names())
}

// ToCenters is the distance by which a point's nearest centre is found. Where rows on a sphere are fitted by their
// means, which lie inside it, that is the Euclidean.
func (c Config) ToCenters() Distance {
	if c.Distance.OnSphere() && !c.method().Traits().Pairs && c.update() == UpdateMean {
		return Euclidean
	}
	return c.Distance
}

func (c Config) metric() metric.Metric {
	return metric.Metric{Distance: c.ToCenters().metric(), Center: updates.orDefault(c.update())}
}

func (c Config) update() Update {
	if c.method().Traits().Medoids {
		return UpdateMedoid
	}
	return cmp.Or(c.Update, c.Distance.Update())
}

// Between measures two points of one length.
func (d Distance) Between(a, b []float64) float64 { return d.Ruler(nil).Between(a, b) }

// Nearest finds the centre that is nearest to point. A tie goes to the lowest number. Without centres it returns -1.
//
// Every centre must be as long as point. That is not checked: a shorter one panics, and the rest of a longer one is
// ignored.
func (d Distance) Nearest(point []float64, centers [][]float64) (cluster int, squaredDistance float64) {
	return d.metric().Nearest(point, centers)
}

// SameCost reports whether two costs, such as within sums of squares, differ by no more than rounding could explain.
func SameCost(a, b float64) bool { return !metric.Improves(a, b) && !metric.Improves(b, a) }
