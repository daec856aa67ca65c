package metric

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Distance says how far apart points are. [Func] makes one out of a formula.
//
// Every distance is given squared, which spares the Euclidean one a root. The others lose nothing by that, since the
// root of a float's square is that float again.
type Distance interface {
	// Squared measures two points of one length.
	Squared(a, b []float64) float64
	// Nearest finds the centre that is nearest to point. A tie goes to the lowest number. Without centres it returns
	// -1.
	Nearest(point []float64, centers [][]float64) (cluster int, squared float64)
	// Nearer sets out[i] to the lesser of limit[i] and the squared distance from row from+i to center, and returns
	// the sum of out. out may be limit.
	Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64
	// ToOwn prepares to measure rows against their own centres.
	ToOwn(columns, centers [][]float64) OwnDistances
}

// OwnDistances sets out[i] to the squared distance from row from+i to the centre that labels[i] names.
type OwnDistances func(out []float64, from int, labels []int32)

// Func is a distance given by its formula, unsquared. The formula must be symmetric, and 0 from a point to itself.
// It need not keep the triangle inequality, and may be NaN for a point that it cannot measure.
type Func func(a, b []float64) float64

// Squared implements Distance.
func (f Func) Squared(a, b []float64) float64 {
	distance := f(a, b)
	return float64(distance * distance)
}

// Nearest implements Distance.
func (f Func) Nearest(point []float64, centers [][]float64) (cluster int, squared float64) {
	cluster = -1
	for candidate, center := range centers {
		if distance := f.Squared(point, center); candidate == 0 || distance < squared {
			cluster, squared = candidate, distance
		}
	}
	return cluster, squared
}

// Nearer implements Distance.
func (f Func) Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	point := make([]float64, len(columns))
	for i := range out {
		out[i] = min(limit[i], f.Squared(points.Read(point, columns, from+i), center))
	}
	return num.Sum(out)
}

// ToOwn implements Distance.
func (f Func) ToOwn(columns, centers [][]float64) OwnDistances {
	return func(out []float64, from int, labels []int32) {
		point := make([]float64, len(columns))
		for i, label := range labels {
			out[i] = f.Squared(points.Read(point, columns, from+i), centers[label])
		}
	}
}

// FirstUndefined returns the first row whose distance from itself is not a number, or -1.
func (f Func) FirstUndefined(data *points.Set) int {
	point := make([]float64, data.Dims())
	for row := range data.Rows() {
		if math.IsNaN(f(data.ReadRow(point, row), point)) {
			return row
		}
	}
	return -1
}

// Overflows reports whether the sum of squared distances from the rows to point could be infinite.
func Overflows(distance Distance, data *points.Set, point []float64) bool {
	opposite := make([]float64, len(point))
	for j, value := range point {
		opposite[j] = -math.Abs(value)
	}
	return math.IsInf(distance.Squared(data.Magnitudes, opposite)*float64(data.Rows()), 0)
}

// Separable counts, up to limit, the rows that squared distances can tell apart: as many clusters can be kept filled.
func Separable(data *points.Set, limit int) int {
	if !data.HasTinyValues || data.Given != nil {
		return data.Distinct(limit)
	}
	// Any closer, and a centroid between two rows could be on both.
	const leastSeparation = 1e-320
	var found [][]float64
	point := make([]float64, data.Dims())
	tooClose := func(other []float64) bool { return Squared(point, other) < leastSeparation }
	for row := 0; row < data.Rows() && len(found) < limit; row++ {
		data.ReadRow(point, row)
		if !slices.ContainsFunc(found, tooClose) {
			found = append(found, data.Row(row))
		}
	}
	return len(found)
}

// squareUpTo sets out[i] to the lesser of limit[i] and the square of distances[i], which is its squared distance from 0.
func squareUpTo(out, limit, distances []float64) {
	kernel.Nearer(out[:len(distances)], limit, [][]float64{distances}, 0, []float64{0})
}
