package metric

import (
	"context"
	"math"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Manhattan is the distance along city blocks: the sum of the absolute differences.
func Manhattan(a, b []float64) float64 {
	var sum float64
	for j := range a {
		sum += math.Abs(a[j] - b[j])
	}
	return sum
}

// CityBlocks is Func(Manhattan), to the bit, with a quicker loop over many rows.
func CityBlocks() Distance { return cityBlocks{Func(Manhattan)} }

type cityBlocks struct{ Func }

// IsCityBlocks reports whether a distance is that of CityBlocks.
func IsCityBlocks(distance Distance) bool {
	_, is := distance.(cityBlocks)
	return is
}

func (cityBlocks) Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	kernel.NearerBlocks(out, limit, columns, from, center)
	return num.Sum(out) // in row order, as the formula's is
}

func (cityBlocks) ToOwn(columns, centers [][]float64) OwnDistances {
	byColumn := points.NewMatrix(len(columns), len(centers))
	for j := range byColumn {
		points.Read(byColumn[j], centers, j)
	}
	return func(out []float64, from int, labels []int32) {
		out = out[:len(labels)]
		clear(out)
		for j, coordinates := range byColumn {
			for i, value := range columns[j][from:][:len(labels)] {
				out[i] += math.Abs(value - coordinates[labels[i]])
			}
		}
		for i, sum := range out {
			out[i] = sum * sum
		}
	}
}

// Median is the centre with the least sum of Manhattan distances: the median of each column.
type Median struct{}

// Of implements Center. Of an even number of values, the median is half-way between the middle two.
func (Median) Of(ctx context.Context, _ Distance, data *points.Set, rows []int) []float64 {
	center, values := make([]float64, data.Dims()), make([]float64, len(rows))
	for j := 0; j < len(center) && ctx.Err() == nil; j++ {
		for i, row := range rows {
			values[i] = data.Columns[j][row] + 0 // -0 becomes 0, so that it does not matter which of them is chosen
		}
		center[j] = num.Quantile(values, 0.5)
	}
	return center
}
