package pam

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
)

// table prices picks and swaps from the distance between every two rows.
//
// A swap costs what picking the candidate would, and a loss that falls only on the rows of the medoid that goes, so one
// pass prices all k (FastPAM1: Schubert and Rousseeuw 2019, "Faster k-medoids clustering"). The sums are kept from step
// to step, and only the rows whose neighbours have changed are added anew. That gathers rounding errors, so the
// candidates that come near the best are priced once more, afresh.
type table struct {
	distances [][]float64
	workers   int

	summed  neighbours  // for which the sums hold; all zeros at first, which add nothing
	picks   []float64   // by candidate
	losses  [][]float64 // by medoid, then candidate
	largest float64     // of all costs so far, which bounds the errors
}

// newTable serves one search for k medoids, and is of no more use after an error.
func newTable(distances [][]float64, k, workers int) *table {
	rows := len(distances)
	return &table{
		distances: distances, workers: workers, picks: make([]float64, rows), losses: points.NewMatrix(k, rows),
		summed: neighbours{make([]int32, rows), make([]float64, rows), make([]float64, rows)},
	}
}

func (t *table) neighbours(medoids []int) neighbours {
	return neighboursOf(medoids, len(t.distances), func(medoid int) []float64 { return t.distances[medoid] })
}

func (t *table) costsOfPicks(ctx context.Context, medoids []int) ([]float64, error) {
	n := t.neighbours(medoids)
	n.second = n.nearest // no medoid goes, so there are no losses
	if err := t.sum(ctx, n); err != nil {
		return nil, err
	}
	t.largest = max(t.largest, slices.Max(t.picks))
	costs := barring(slices.Clone(t.picks), medoids)
	return costs, t.eachNearBest(ctx, costs, func(candidate int) { costs[candidate], _ = t.afresh(candidate) })
}

func (t *table) costsOfSwaps(ctx context.Context, medoids []int) (costs []float64, replaced []int, err error) {
	if err := t.sum(ctx, t.neighbours(medoids)); err != nil {
		return nil, nil, err
	}
	costs, replaced = slices.Repeat([]float64{math.Inf(1)}, len(t.picks)), make([]int, len(t.picks))
	for _, losses := range t.losses[:len(medoids)] {
		for candidate, loss := range losses {
			costs[candidate], t.largest = min(costs[candidate], t.picks[candidate]+loss), max(t.largest, t.picks[candidate]+loss)
		}
	}
	return costs, replaced, t.eachNearBest(ctx, barring(costs, medoids), func(candidate int) {
		picked, swaps := t.afresh(candidate)
		for place := range medoids {
			swaps[place] += picked
		}
		place := slices.MinFunc(cheapest(swaps[:len(medoids)]), func(a, b int) int { return medoids[a] - medoids[b] })
		costs[candidate], replaced[candidate] = swaps[place], medoids[place]
	})
}

func barring(costs []float64, medoids []int) []float64 {
	for _, medoid := range medoids {
		costs[medoid] = math.Inf(1)
	}
	return costs
}

func (t *table) eachNearBest(ctx context.Context, costs []float64, price func(candidate int)) error {
	const mostRounding = 1e-9
	limit := slices.Min(costs) + float64(mostRounding*t.largest)
	return parallel.For(ctx, t.workers, len(costs), func(_, candidate int) {
		if costs[candidate] <= limit {
			price(candidate)
		}
	})
}

// afresh sums, without the running totals, the cost if a candidate is added as a medoid, and what removing each medoid
// would then add to that.
func (t *table) afresh(candidate int) (picked float64, losses []float64) {
	losses = make([]float64, len(t.losses))
	for row, distance := range t.distances[candidate] {
		kept := min(distance, t.summed.nearest[row])
		picked += kept
		losses[t.summed.medoid[row]] += min(distance, t.summed.second[row]) - kept
	}
	return picked, losses
}

// sum brings the sums up to date with new neighbours. Each worker takes a stretch of the candidates.
func (t *table) sum(ctx context.Context, now neighbours) error {
	old, rows := t.summed, len(t.distances)
	t.summed = now
	parallel.Each(t.workers, t.workers, func(_, part int) {
		from, to := part*rows/t.workers, (part+1)*rows/t.workers
		for row := 0; row < rows && ctx.Err() == nil; row++ {
			distances := t.distances[row][from:to]
			if old.nearest[row] != now.nearest[row] {
				addChange(t.picks[from:to], distances, old.nearest[row], now.nearest[row])
			}
			if old.nearest[row] != now.nearest[row] || old.second[row] != now.second[row] || old.medoid[row] != now.medoid[row] {
				addChange(t.losses[old.medoid[row]][from:to], distances, old.second[row], old.nearest[row])
				addChange(t.losses[now.medoid[row]][from:to], distances, now.nearest[row], now.second[row])
			}
		}
	})
	return ctx.Err()
}

// addChange updates each candidate's sum for one row, whose nearest medoid was at the distance from and is now at to.
// With the candidate as a medoid too, the row costs the lesser of that and its distance to the candidate.
func addChange(sums, distances []float64, from, to float64) {
	if from == to {
		return
	}
	sums = sums[:len(distances)]
	for i, distance := range distances {
		sums[i] += min(distance, to) - min(distance, from)
	}
}
