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
// A method that finds the number of clusters by itself has no starts, and is refused.
//
// Meanwhile each watcher is given a census of the starts so far: after every start but the last or, if there are
// many, after about each hundredth of them. Calls come from any goroutine, but one at a time.
func Survey(ctx context.Context, d *Data, c Config, watchers ...func(*Census)) (*Census, error) {
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	c.Height = 0 // a tree has k, however it is cut
	if err := c.checkTakesK("a survey of starts"); err != nil {
		return nil, err
	}
	s, interval := survey{places: map[uint64]int{}}, max(p.Starts/100, 1)
	err = fit.Each(ctx, p.Leading(), parallel.Workers(), func(r *method.Result) bool {
		s.add(r)
		for _, watch := range watchers {
			if watch != nil && s.sums.Starts%interval == 0 && s.sums.Starts < p.Starts {
				watch(s.census())
			}
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	return s.census(), nil
}

// survey is a Survey in progress.
type survey struct {
	sums             Census         // with optima in the order found, and sums of iterations in place of means
	places           map[uint64]int // by the hash of the labels, which takes far less memory than they do
	finished, winner int
}

func (s *survey) add(r *method.Result) {
	s.sums.Starts++
	if len(r.Empties) > 0 {
		s.sums.Emptied++
	}
	if r.End == ClusterEmpty {
		return
	}
	key := partition.Hash(r.Labels, len(r.Sizes))
	place, seen := s.places[key]
	if !seen {
		place = len(s.sums.Optima)
		s.places[key] = place
		s.sums.Optima = append(s.sums.Optima, Optimum{})
	}
	o := &s.sums.Optima[place]
	wins := place != s.winner && metric.Improves(r.Cost.Total, s.sums.Optima[s.winner].Cost)
	if !seen || wins {
		o.Cost, o.WithinSS = r.Cost.Total, r.Within.Total
		o.Centers, o.Sizes, o.Start = r.Centers, r.Sizes, r.Start.Origin
	}
	if wins {
		s.winner = place
	}
	s.finished++
	o.Count++
	o.MeanIterations += float64(r.Iterations)
	s.sums.MeanIterations += float64(r.Iterations)
}

// census turns sums of iterations into means, and sorts. The winner stays ahead of any that rounding puts lower.
func (s *survey) census() *Census {
	census, found := s.sums, s.sums.Optima
	if s.finished == 0 {
		return &census
	}
	census.MeanIterations /= float64(s.finished)
	census.Optima = slices.Concat(found[s.winner:s.winner+1], found[:s.winner], found[s.winner+1:])
	for i := range census.Optima {
		census.Optima[i].MeanIterations /= float64(census.Optima[i].Count)
	}
	slices.SortStableFunc(census.Optima[1:], func(a, b Optimum) int { return cmp.Compare(a.Cost, b.Cost) })
	return &census
}

// Log10Partitions returns the decimal logarithm of the number of ways to split n rows into k
// clusters with none empty: the Stirling number of the second kind, S(n, k). It is -Inf where there
// is no way. The time taken depends on k alone.
func Log10Partitions(n, k int) float64 { return score.Log10Partitions(n, k) }
