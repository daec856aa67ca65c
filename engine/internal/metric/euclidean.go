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

// SquaredToEach sets out[c] to Squared(point, centers[c]). It takes four at a time, whose sums do not wait for each
// other.
func SquaredToEach(out, point []float64, centers [][]float64) {
	for ; len(centers) >= 4; centers, out = centers[4:], out[4:] {
		a, b, c, d := centers[0][:len(point)], centers[1][:len(point)], centers[2][:len(point)], centers[3][:len(point)]
		var toA, toB, toC, toD float64
		for j, x := range point {
			toA += float64((a[j] - x) * (a[j] - x))
			toB += float64((b[j] - x) * (b[j] - x))
			toC += float64((c[j] - x) * (c[j] - x))
			toD += float64((d[j] - x) * (d[j] - x))
		}
		out[0], out[1], out[2], out[3] = toA, toB, toC, toD
	}
	for i, center := range centers {
		out[i] = Squared(point, center)
	}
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
	// Two columns at a time halve the looking up.
	pairs := make([][2]float64, (len(columns)+1)/2*len(centers))
	for cluster, center := range centers {
		for j, value := range center {
			pairs[j/2*len(centers)+cluster][j%2] = value
		}
	}
	return func(out []float64, from int, labels []int32) {
		out = out[:len(labels)]
		clear(out)
		for j := 0; j < len(columns); j += 2 {
			centers := pairs[j/2*len(centers):][:len(centers)]
			if j+1 < len(columns) {
				addTwoSquares(out, columns[j][from:], columns[j+1][from:], labels, centers)
				continue
			}
			for i, value := range columns[j][from:][:len(labels)] {
				difference := value - centers[labels[i]][0]
				out[i] += float64(difference * difference)
			}
		}
	}
}

func addTwoSquares(sums, xs, ys []float64, labels []int32, centers [][2]float64) {
	sums, xs, ys = sums[:len(labels)], xs[:len(labels)], ys[:len(labels)]
	for i, label := range labels {
		dx, dy := xs[i]-centers[label][0], ys[i]-centers[label][1]
		sums[i] = sums[i] + float64(dx*dx) + float64(dy*dy)
	}
}
