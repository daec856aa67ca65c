package engine

import (
	"cmp"
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/score"
)

// Census says where many starts ended.
type Census struct {
	Starts int
	// Optima holds the clusterings that differ by more than their numbering, lowest cost first.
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
	// Cost is as in [Result].
	Cost float64
	// Centers and Sizes are numbered as in the run from Start, the first start that reached it.
	Centers [][]float64
	Sizes   []int
	Start   Start
}

// Survey makes the same c.Starts starts as [Fit], and groups them by where they end. It does not refine, and
// otherwise its first optimum is Fit's result. An empty cluster is no error here, even under EmptyStop.
func Survey(ctx context.Context, d *Data, c Config) (*Census, error) {
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	census := &Census{Starts: p.Starts}
	places := map[uint64]int{} // by the hash of the labels, which takes far less memory than they do
	finished, winner := 0, 0
	err = fit.Each(ctx, p, parallel.Workers(), func(r *method.Result) bool {
		if len(r.Empties) > 0 {
			census.Emptied++
		}
		if r.End == method.ClusterEmpty {
			return true
		}
		key := partition.Hash(r.Labels, len(r.Sizes))
		place, seen := places[key]
		if !seen {
			place = len(census.Optima)
			places[key] = place
			census.Optima = append(census.Optima, Optimum{})
		}
		wins := place != winner && metric.Improves(r.Cost.Total, census.Optima[winner].Cost)
		if o := &census.Optima[place]; !seen || wins {
			o.Cost, o.WithinSS, o.Centers, o.Sizes, o.Start = r.Cost.Total, r.Within.Total, r.Centers, r.Sizes, Start(r.Start.Origin)
		}
		if wins {
			winner = place
		}
		finished++
		census.Optima[place].Count++
		census.Optima[place].MeanIterations += float64(r.Iterations)
		census.MeanIterations += float64(r.Iterations)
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
	slices.SortStableFunc(optima[1:], func(a, b Optimum) int { return cmp.Compare(a.Cost, b.Cost) })
}

// Log10Partitions returns the decimal logarithm of the number of ways to split n rows into k
// clusters with none empty: the Stirling number of the second kind, S(n, k). It is -Inf where there
// is no way. The time taken depends on k alone.
func Log10Partitions(n, k int) float64 { return score.Log10Partitions(n, k) }
