package pca

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/eigen"
)

// Coordinates draws a table of distances by classical scaling (Torgerson 1952; Gower 1966, "principal coordinates").
// The axes are the top two eigenvectors of B = -½ J D² J, where J takes away the mean, each times the root of its
// eigenvalue. For distances between points, they are the principal components. Points on a line get one axis.
func Coordinates(ctx context.Context, distances [][]float64) ([][]float64, error) {
	return FirstCoordinates(ctx, distances, 2)
}

// FirstCoordinates is [Coordinates] with up to count axes.
func FirstCoordinates(ctx context.Context, distances [][]float64, count int) ([][]float64, error) {
	b := innerProducts{distances: distances}
	for i, row := range distances {
		b.unit = max(b.unit, slices.Max(row[:i+1]))
	}
	if b.unit == 0 {
		return [][]float64{make([]float64, len(distances))}, nil
	}
	b.unit = max(b.unit, 0x1p-1022) // so that its reciprocal is finite
	pairs, err := b.largest(ctx, min(count, len(distances)))
	if err != nil {
		return nil, err
	}
	var axes [][]float64
	for _, pair := range pairs {
		if pair.Value > 1e-12*pairs[0].Value {
			axis := make([]float64, len(distances))
			num.AddScaled(axis, b.unit*math.Sqrt(pair.Value), pair.Vector)
			axes = append(axes, orient(axis))
		}
	}
	return axes, nil
}

// innerProducts is B, for distances in a unit that keeps their squares from overflowing.
type innerProducts struct {
	distances [][]float64
	unit      float64
}

func (b innerProducts) largest(ctx context.Context, count int) ([]eigen.Pair, error) {
	n := len(b.distances)
	if n > directSize {
		return eigen.Operator{Size: n, Multiply: b.multiply}.Largest(ctx, count, passesFor(count))
	}
	identity := make([][]float64, n)
	for i := range identity {
		identity[i] = make([]float64, n)
		identity[i][i] = 1
	}
	rows, err := b.multiply(ctx, identity)
	if err != nil {
		return nil, err
	}
	return eigen.Largest(ctx, rows, count)
}

// multiply returns B times each vector.
func (b innerProducts) multiply(ctx context.Context, vectors [][]float64) ([][]float64, error) {
	centred, products := make([][]float64, len(vectors)), make([][]float64, len(vectors))
	for k, vector := range vectors {
		centred[k], products[k] = withoutMean(slices.Clone(vector)), make([]float64, len(vector))
	}
	squares, perUnit := make([]float64, len(b.distances)), 1/b.unit
	for i, row := range b.distances {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j, distance := range row {
			squares[j] = (distance * perUnit) * (distance * perUnit)
		}
		for k, vector := range centred {
			products[k][i] = -num.Dot(squares, vector) / 2
		}
	}
	for _, product := range products {
		withoutMean(product)
	}
	return products, nil
}

func withoutMean(values []float64) []float64 {
	mean := num.Mean(values)
	for i := range values {
		values[i] -= mean
	}
	return values
}

// Kept is how much of the distances a drawing keeps, from 0 to 1: 1 - Σ|drawn - given| / Σ given.
func Kept(distances, axes [][]float64) float64 {
	var wrong, total float64
	for i, row := range distances {
		for j, distance := range row[:i] {
			var drawn float64
			for _, axis := range axes {
				drawn = num.Hypot(drawn, axis[i]-axis[j])
			}
			wrong, total = wrong+math.Abs(drawn-distance), total+distance
		}
	}
	if total == 0 {
		return 1
	}
	return max(1-wrong/total, 0)
}
