package pam

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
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
	distances distances
	workers   int
	pool      *parallel.Pool
	rooms     [][]float64 // by worker, for the distances from one row

	summed  neighbours  // for which the sums hold; all zeros at first, which add nothing
	picks   []float64   // by candidate
	losses  [][]float64 // by medoid, then candidate
	largest float64     // of all costs so far, which bounds the errors
}

// newTable serves one search for k medoids, and is of no more use after an error.
func newTable(distances distances, rows, k, workers int) *table {
	return &table{
		distances: distances, workers: workers, pool: parallel.NewPool(workers), rooms: points.NewMatrix(workers, rows),
		picks: make([]float64, rows), losses: points.NewMatrix(k, rows),
		summed: neighbours{make([]int32, rows), make([]float64, rows), make([]float64, rows)},
	}
}

func (t *table) neighbours(medoids []int) neighbours {
	return neighboursOf(medoids, len(t.picks), func(medoid int) []float64 { return t.distances(t.rooms[0], medoid, 0) })
}

func (t *table) costsOfPicks(ctx context.Context, medoids []int) ([]float64, error) {
	n := t.neighbours(medoids)
	n.second = n.nearest // no medoid goes, so there are no losses
	if err := t.sum(ctx, n); err != nil {
		return nil, err
	}
	t.largest = max(t.largest, slices.Max(t.picks))
	costs := barring(slices.Clone(t.picks), medoids)
	return costs, t.eachNearBest(ctx, costs, func(candidate int, picked float64, _ []float64) {
		costs[candidate] = picked
	})
}

func (t *table) costsOfSwaps(ctx context.Context, medoids []int) (costs []float64, replaced []int, err error) {
	if err := t.sum(ctx, t.neighbours(medoids)); err != nil {
		return nil, nil, err
	}
	costs, replaced = slices.Repeat([]float64{math.Inf(1)}, len(t.picks)), make([]int, len(t.picks))
	for _, losses := range t.losses[:len(medoids)] {
		for candidate, loss := range losses {
			cost := t.picks[candidate] + loss
			if cost < costs[candidate] {
				costs[candidate] = cost
			}
			if cost > t.largest {
				t.largest = cost
			}
		}
	}
	costs = barring(costs, medoids)
	return costs, replaced, t.eachNearBest(ctx, costs, func(candidate int, picked float64, swaps []float64) {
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

// eachNearBest prices afresh each candidate that may be the best.
func (t *table) eachNearBest(
	ctx context.Context, costs []float64, use func(candidate int, picked float64, losses []float64),
) error {
	const mostRounding = 1e-9
	limit := slices.Min(costs) + float64(mostRounding*t.largest)
	var near []int
	for candidate, cost := range costs {
		if cost <= limit {
			near = append(near, candidate)
		}
	}
	return t.pool.For(ctx, len(near), func(worker, i int) {
		picked, losses := t.afresh(t.distances(t.rooms[worker], near[i], 0))
		use(near[i], picked, losses)
	})
}

// afresh sums, without the running totals, the cost if a candidate is added as a medoid, and what removing each medoid
// would then add to that.
func (t *table) afresh(fromCandidate []float64) (picked float64, losses []float64) {
	losses = make([]float64, len(t.losses))
	for row, distance := range fromCandidate {
		kept := min(distance, t.summed.nearest[row])
		picked += kept
		losses[t.summed.medoid[row]] += min(distance, t.summed.second[row]) - kept
	}
	return picked, losses
}

// sum brings the sums up to date with new neighbours. A job is a stretch of the candidates, which stays in the cache.
func (t *table) sum(ctx context.Context, now neighbours) error {
	old, rows := t.summed, len(t.picks)
	t.summed = now
	var changed []int
	for row := range rows {
		if old.nearest[row] != now.nearest[row] || old.second[row] != now.second[row] ||
			old.medoid[row] != now.medoid[row] {
			changed = append(changed, row)
		}
	}
	const longest = 512
	jobs := kernel.RoundUp((rows+longest-1)/longest, t.workers)
	stretch := kernel.RoundUp((rows+jobs-1)/jobs, kernel.NearerRows)
	return t.pool.For(ctx, (rows+stretch-1)/stretch, func(worker, job int) {
		from, to := job*stretch, min((job+1)*stretch, rows)
		for _, row := range changed {
			distances := t.distances(t.rooms[worker][:to-from], row, from)
			addChange(t.picks[from:to], distances, old.nearest[row], now.nearest[row])
			addChange(t.losses[old.medoid[row]][from:to], distances, old.second[row], old.nearest[row])
			addChange(t.losses[now.medoid[row]][from:to], distances, now.nearest[row], now.second[row])
		}
	})
}

// addChange updates each candidate's sum for one row, whose nearest medoid was at the distance from and is now at to.
// With the candidate as a medoid too, the row costs the lesser of that and its distance to the candidate.
func addChange(sums, distances []float64, from, to float64) {
	if from != to {
		kernel.AddChange(sums, distances, from, to)
	}
}
