package metric

import (
	"context"
	"math"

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

func (cityBlocks) Nearer(out, limit []float64, columns [][]float64, from int, center []float64) float64 {
	var room [256]float64
	for done := 0; done < len(out); done += len(room) {
		sums := room[:min(len(room), len(out)-done)]
		clear(sums)
		for j, column := range columns {
			coordinate := center[j]
			for i, value := range column[from+done:][:len(sums)] {
				sums[i] += math.Abs(value - coordinate)
			}
		}
		for i, sum := range sums {
			out[done+i] = min(limit[done+i], sum*sum)
		}
	}
	return num.Sum(out)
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
