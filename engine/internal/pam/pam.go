// Package pam is Partitioning Around Medoids (Kaufman and Rousseeuw 1990, "Finding Groups in Data", chapter 2).
// It looks for the k rows, the medoids, that leave the least cost: the sum of each row's distance to its nearest
// medoid.
package pam

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/metric"
)

// pricing says what the cost would be if a row became a medoid. Each result has an entry for every row, which is
// infinite for the medoids themselves, and may be rough for a row that is far from the best.
type pricing interface {
	// costsOfPicks tries each row beside the medoids.
	costsOfPicks(ctx context.Context, medoids []int) ([]float64, error)
	// costsOfSwaps tries each row in place of each medoid, and keeps its best swap. Of equals, the medoid in the first
	// row goes.
	costsOfSwaps(ctx context.Context, medoids []int) (costs []float64, replaced []int, err error)
}

// pick is a step of BUILD: the row that lowers the cost most becomes a medoid. Of equals, the last row does.
func pick(ctx context.Context, p pricing, medoids []int) (row int, err error) {
	costs, err := p.costsOfPicks(ctx, medoids)
	if err != nil {
		return 0, err
	}
	return slices.Max(cheapest(costs)), nil
}

// swap is a row in place of a medoid, with the cost that this leaves.
type swap struct {
	in, out int
	cost    float64
}

// bestSwap is a step of SWAP, which goes on for as long as that lowers the cost. Of equals, the first row comes in.
func bestSwap(ctx context.Context, p pricing, medoids []int) (swap, error) {
	costs, replaced, err := p.costsOfSwaps(ctx, medoids)
	if err != nil {
		return swap{}, err
	}
	row := slices.Min(cheapest(costs))
	return swap{in: row, out: replaced[row], cost: costs[row]}, nil
}

// cheapest lists the places of the least cost, and of those that differ from it only by rounding.
func cheapest(costs []float64) (places []int) {
	least := slices.Min(costs)
	for i, cost := range costs {
		if !metric.Improves(least, cost) {
			places = append(places, i)
		}
	}
	return places
}
