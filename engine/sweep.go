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
	// AllCovariances fits a mixture of each kind at each k, and keeps the one with the lowest BIC.
	AllCovariances bool
	// Update, if set, is given a snapshot as each k arrives, in order, and once more when the gap fills in.
	// Calls come from any goroutine, but one at a time. The last snapshot equals the result.
	Update func(Choice)
}

// Sweep fits k = 1, 2, ... and scores each fit. Every k starts from the seed afresh, so its fit is the one that
// [Fit] gives, unless the score says Retried. One k past the last is fitted too, unlisted, because Hartigan's index
// and the gap rule compare each k with the next; a mixture, which BIC judges, is spared that.
//
// The method must have [Traits.K].
// c.K, c.Height and an explicit start are ignored, and c.Progress reports the whole sweep. Under EmptyStop, an empty
// cluster makes it fail with an [*EmptyClusterError].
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
	if options.Gap && c.Distance == Gower {
		return nil, errors.New("the gap statistic draws evenly spread points, which have no categories: leave it out")
	}
	follows := c.Like != ""
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	if err := c.checkTakesK("a sweep"); err != nil {
		return nil, err
	}
	sweep := choose.Options{
		Apart: d.Ruler(c.Distance).metric,
		Fits:  min(distinct, MaxK), TotalSS: d.TotalSS(), Gap: options.Gap, AnyBIC: follows, Update: options.Update,
	}
	if c.Traits().Probabilities && !options.Gap {
		sweep.Fits = c.K
	}
	if c.Traits().Probabilities && options.AllCovariances {
		for _, c.Covariance = range Covariances() {
			sweep.Rivals = append(sweep.Rivals, c.method())
		}
	}
	choice, err := choose.Sweep(ctx, p, sweep)
	if empty, ok := errors.AsType[*choose.EmptyError](err); ok {
		return nil, fmt.Errorf("with k of %d, %w", empty.K, newEmptyClusterError(empty.Result))
	}
	if err != nil {
		return nil, err
	}
	return &choice, nil
}
