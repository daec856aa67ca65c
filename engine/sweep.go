package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/kstep/kstep/engine/internal/choose"
	"github.com/kstep/kstep/engine/internal/metric"
)

const defaultSweepK = 10

// SweepOptions says how far a sweep goes.
type SweepOptions struct {
	// MaxK is the last k, by default 10. A sweep ends earlier if the data has fewer distinct rows.
	MaxK int
	// Gap adds the gap statistic, which takes 50 more sweeps on uniform data, of at most 2,000 rows.
	Gap bool
	// Update, if set, is given a snapshot as each k arrives, in order, and once more when the gap fills in.
	// Calls come from any goroutine, but one at a time. The last snapshot equals the result.
	Update func(Choice)
}

// Sweep fits k = 1, 2, ... and scores each fit. Every k starts from the seed afresh, so its fit is the one that
// [Fit] gives, unless the score says Retried. One k past the last is fitted too, unlisted, because Hartigan's index
// and the gap rule compare each k with the next; a mixture, which BIC judges, is spared that.
//
// c.K, c.Height and an explicit start are ignored, and c.Progress reports the whole sweep. Under EmptyStop, an empty cluster
// makes it fail with an [*EmptyClusterError].
func Sweep(ctx context.Context, d *Data, c Config, options SweepOptions) (*Choice, error) {
	if err := d.checkMade(); err != nil {
		return nil, err
	}
	wanted := cmp.Or(options.MaxK, defaultSweepK)
	if wanted < 1 {
		return nil, fmt.Errorf("the largest k is %d: use 1 or more", wanted)
	}
	distinct := metric.Separable(d.set, min(wanted, MaxK)+1)
	c.K, c.Height, c.StartRows, c.StartCenters, c.StartLabels = wanted, 0, nil, nil, nil
	if distinct <= MaxK {
		c.K = min(wanted, distinct)
	}
	if options.Gap && d.set.Given != nil {
		return nil, errors.New("the gap statistic draws points like the data's, and a table of distances has none: leave it out")
	}
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	sweep := choose.Options{Fits: min(distinct, MaxK), TotalSS: d.TotalSS(), Gap: options.Gap}
	if c.Traits().Probabilities && !options.Gap {
		sweep.Fits = c.K
	}
	if options.Update != nil {
		sweep.Update = func(snapshot choose.Choice) { options.Update(newChoice(snapshot)) }
	}
	choice, err := choose.Sweep(ctx, p, sweep)
	if empty, ok := errors.AsType[*choose.EmptyError](err); ok {
		return nil, fmt.Errorf("with k of %d, %w", empty.K, newEmptyClusterError(empty.Result))
	}
	if err != nil {
		return nil, err
	}
	return new(newChoice(choice)), nil
}

// Choice scores each k, and says which of them each rule prefers.
type Choice struct {
	// Rows holds k = 1, 2, ... in order.
	Rows []Score
	Best Best
	// SilhouetteSample and GapSample count the rows used if they are a sample, and are otherwise 0.
	SilhouetteSample, GapSample int
}

// Score describes the fit for one k. What is undefined, or not known yet, is NaN.
type Score struct {
	K                   int
	WithinSS, BetweenSS float64
	// Cost is as in [Result]. The elbow and the gap are judged on it.
	Cost float64
	// CH is Calinski and Harabasz's (BSS/(k-1)) / (WSS/(n-k)), and +Inf for a perfect fit.
	CH float64
	// Hartigan is (WSS(k)/WSS(k+1) - 1) × (n-k-1), and undefined if k+1 fits perfectly or either fit dropped a cluster.
	Hartigan float64
	// Silhouette is the mean width, as [Silhouette] gives it.
	Silhouette float64
	// DB is the index of Davies and Bouldin (1979), for which lower is better.
	DB float64
	// Gap is by how much the log of the cost lies below its mean on uniform data, and GapSE its standard error.
	Gap, GapSE float64
	// LogLik and BIC are those of a [Mixture], and Collapsed says that it has a collapsed component.
	LogLik, BIC float64
	Collapsed   bool
	// Height is that of the merge of a [Tree] that leaves K clusters, or 0 if each row is one.
	Height float64
	// Start repeats the fit.
	Start Start
	// Retried says that the starts did worse than k-1, so the fit began from that one's centres and one more.
	Retried bool
	// Emptied says that the fit met an empty cluster, and Converged that it met its stop rule.
	Emptied, Converged bool
}

// Best holds the k that each rule chooses, or 0 where it has no clear answer. No rule chooses a k whose fit
// dropped a cluster or kept one empty, or judges another k against it.
type Best struct {
	// Elbow is the first k after which the cost falls much more slowly, on log scales. It needs the fits up to
	// k+2, sometimes k+3, and further fits never move it.
	Elbow int
	// CH has the highest CH.
	CH int
	// Hartigan is the smallest k whose index is at most 10.
	Hartigan int
	// Silhouette has the highest mean silhouette.
	Silhouette int
	// Gap is the smallest k whose gap is at least that of k+1, less that one's standard error.
	Gap int
	// DB has the lowest DB.
	DB int
	// BIC has the lowest BIC, whatever became of its clusters.
	BIC int
	// Height is the k that the widest range of heights cuts a tree into.
	Height int
}

func newChoice(c choose.Choice) Choice {
	rows := convert(c.Rows, func(s choose.Score) Score {
		return Score{
			K: s.K, WithinSS: s.WithinSS, BetweenSS: s.BetweenSS, Cost: s.Cost, CH: s.CH, Hartigan: s.Hartigan, Silhouette: s.Silhouette,
			DB: s.DB, Gap: s.Gap, GapSE: s.GapSE, Start: Start(s.Start), Retried: s.Retried, Emptied: s.Emptied, Converged: s.Converged,
			LogLik: s.LogLik, BIC: s.BIC, Collapsed: s.Collapsed, Height: s.Height,
		}
	})
	return Choice{Rows: rows, Best: Best(c.Best), SilhouetteSample: c.SilhouetteSample, GapSample: c.GapSample}
}
