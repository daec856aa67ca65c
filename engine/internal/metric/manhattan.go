package metric

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine/internal/points"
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
	return points.Sum(out)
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
		middle := len(values) / 2
		center[j] = nthSmallest(values, middle)
		if len(values)%2 == 0 {
			center[j] = (slices.Max(values[:middle]) + center[j]) / 2
		}
	}
	return center
}

// nthSmallest finds values[n] as it would be after sorting, and leaves no larger value before it (Hoare 1961, "Find").
func nthSmallest(values []float64, n int) float64 {
	for first, last := 0, len(values)-1; first < last; {
		pivot := values[first+rand.IntN(last-first+1)] // changes only the time taken
		left, right := first, last
		for left <= right {
			for values[left] < pivot {
				left++
			}
			for values[right] > pivot {
				right--
			}
			if left <= right {
				values[left], values[right] = values[right], values[left]
				left, right = left+1, right-1
			}
		}
		if right < n {
			first = left
		}
		if n < left {
			last = right
		}
	}
	return values[n]
}
