package metric

import (
	"context"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
)

// Squared is the squared Euclidean distance: Pythagoras' theorem, without the root.
func Squared(a, b []float64) float64 {
	var sum float64
	for j := range a {
		difference := a[j] - b[j]
		sum += float64(difference * difference) // the conversion makes every processor round alike
	}
	return sum
}

// Mean is the centre with the least sum of squared Euclidean distances.
type Mean struct{}

// Of implements Center.
func (Mean) Of(_ context.Context, _ Distance, data *points.Set, rows []int) []float64 {
	return data.MeanOf(rows)
}

// Euclidean is the distance along a straight line. It has loops of its own, which are faster than [Func]'s.
type Euclidean struct{}

// Squared implements Distance.
func (Euclidean) Squared(a, b []float64) float64 { return Squared(a, b) }

// Nearest implements Distance.
func (Euclidean) Nearest(point []float64, centers [][]float64) (cluster int, squared float64) {
	cluster = -1
	for candidate, center := range centers {
		if distance := Squared(point, center); candidate == 0 || distance < squared {
			cluster, squared = candidate, distance
		}
	}
	return cluster, squared
}

// Nearer implements Distance.
func (Euclidean) Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	return kernel.Nearer(out, limit, columns, from, center)
}

// ToOwn implements Distance.
func (Euclidean) ToOwn(columns, centers [][]float64) OwnDistances {
	byColumn := points.Transpose(centers)
	return func(out []float64, from int, labels []int32) {
		out = out[:len(labels)]
		clear(out)
		for j, column := range columns {
			values, centers := column[from:][:len(labels)], byColumn[j]
			for i, label := range labels {
				difference := values[i] - centers[label]
				out[i] += float64(difference * difference)
			}
		}
	}
}
