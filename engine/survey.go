package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// Census says where many starts ended.
type Census struct {
	Starts int
	// Optima holds the clusterings that differ by more than their numbering, lowest within SS first.
	// A start that MaxIter cut short counts where it stood; one that EmptyStop ended is left out.
	Optima []Optimum
	// MeanIterations is over the starts counted in Optima, and 0 if there are none.
	MeanIterations float64
	// Emptied counts the starts that met an empty cluster, whatever became of them.
	Emptied int
}

// Optimum is a clustering that one or more starts reached.
type Optimum struct {
	Count                    int
	WithinSS, MeanIterations float64
	// Centers and Sizes are numbered as in the run from Start, the first start that reached it.
	Centers [][]float64
	Sizes   []int
	Start   Start
}

// Survey makes the same c.Starts starts as [Fit], and groups them by where they end. It does not refine, and
// otherwise its first optimum is Fit's result. An empty cluster is no error here, even under EmptyStop.
func Survey(ctx context.Context, d *Data, c Config) (*Census, error) {
	c, err := c.resolve(d)
	if err != nil {
		return nil, err
	}
	if c.Algorithm == Exact {
		c.Starts = 1
	}
	census := &Census{Starts: c.Starts}
	places := map[fingerprint]int{}
	finished, winner := 0, 0
	err = eachStart(ctx, d, c, parallel.Workers(), func(a attempt) bool {
		if len(a.Empties) > 0 {
			census.Emptied++
		}
		if a.End == ClusterEmpty {
			return true
		}
		key := fingerprintOf(a.Result)
		place, seen := places[key]
		if !seen {
			place = len(census.Optima)
			places[key] = place
			census.Optima = append(census.Optima, Optimum{WithinSS: a.WithinSS, Centers: a.Centers, Sizes: a.Sizes, Start: a.Start})
		}
		if improves(a.WithinSS, census.Optima[winner].WithinSS) {
			winner = place
		}
		finished++
		census.Optima[place].Count++
		census.Optima[place].MeanIterations += float64(a.Iterations)
		census.MeanIterations += float64(a.Iterations)
		return true
	})
	if err != nil {
		return nil, err
	}
	if finished > 0 {
		census.MeanIterations /= float64(finished)
		rankOptima(census.Optima, winner)
	}
	return census, nil
}

// rankOptima turns sums of iterations into means, and sorts. The winner stays ahead of any that rounding puts lower.
func rankOptima(optima []Optimum, winner int) {
	for i := range optima {
		optima[i].MeanIterations /= float64(optima[i].Count)
	}
	best := optima[winner]
	copy(optima[1:], optima[:winner])
	optima[0] = best
	slices.SortStableFunc(optima[1:], func(a, b Optimum) int { return cmp.Compare(a.WithinSS, b.WithinSS) })
}

// fingerprint identifies a clustering up to renumbering, in far less memory than its labels.
type fingerprint struct {
	withinSS float64
	labels   uint64 // a hash, with the clusters numbered in order of first appearance
}

func fingerprintOf(r *Result) fingerprint {
	const multiplier = 0x9e3779b97f4a7c15
	numbers, seen := make([]uint64, len(r.Centers)), uint64(0)
	var hash uint64
	for _, label := range r.Labels {
		if numbers[label] == 0 {
			seen++
			numbers[label] = seen
		}
		hash = (hash ^ hash>>32 + numbers[label]) * multiplier
	}
	return fingerprint{r.WithinSS, hash}
}
