// Package quantile finds quantiles without sorting.
package quantile

import (
	"math/bits"
	"slices"
)

// Of returns the quantile p, from 0 to 1, by linear interpolation: type 7 of Hyndman and Fan (1996), R's default.
// It reorders the values, of which there must be some, and none NaN.
func Of(values []float64, p float64) float64 {
	position := float64(float64(len(values)-1) * p)
	rank := int(position)
	selectRank(values, rank)
	below, share := values[rank], position-float64(rank)
	if share == 0 {
		return below
	}
	above := slices.Min(values[rank+1:])
	if above == below {
		return below
	}
	return float64((1-share)*below) + float64(share*above)
}

// selectRank puts a value where sorting would, with none greater before it and none less after it (Hoare's FIND).
// What is left after twice the expected rounds is sorted, which bounds the time on any order.
func selectRank(values []float64, rank int) {
	low, high := 0, len(values)-1
	for rounds := 2 * bits.Len(uint(len(values))); low < high && rounds > 0; rounds-- {
		pivot, i, j := values[rank], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			low = i
		}
		if rank < i {
			high = j
		}
	}
	if low < high {
		slices.Sort(values[low : high+1])
	}
}
