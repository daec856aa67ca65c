package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/internal/parallel"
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
// and the gap rule compare each k with the next.
//
// c.K and an explicit start are ignored, and c.Progress reports the whole sweep. Under EmptyStop, an empty cluster
// makes it fail with an [*EmptyClusterError].
func Sweep(ctx context.Context, d *Data, c Config, options SweepOptions) (*Choice, error) {
	if err := d.checkMade(); err != nil {
		return nil, err
	}
	wanted := cmp.Or(options.MaxK, defaultSweepK)
	if wanted < 1 {
		return nil, fmt.Errorf("the largest k is %d: use 1 or more", wanted)
	}
	distinct := d.separable(min(wanted, MaxK) + 1)
	if c.K = wanted; distinct <= MaxK {
		c.K = min(wanted, distinct)
	}
	c.StartRows, c.StartCenters = nil, nil
	c, err := c.resolve(d)
	if err != nil {
		return nil, err
	}

	s := &sweep{data: d, config: c, update: options.Update, shown: c.K, fits: make([]*sweepFit, min(distinct, MaxK))}
	gapShare := 0.0
	if options.Gap {
		gapShare = d.gapShare()
	}
	if err := s.fitAll(ctx, portion(c.Progress, 0, 1-gapShare)); err != nil {
		return nil, err
	}
	if options.Gap {
		if err := s.addGaps(ctx, portion(c.Progress, 1-gapShare, 1)); err != nil {
			return nil, err
		}
		s.publish()
	}
	return new(s.snapshot()), nil
}

// sweep is a Sweep in progress.
type sweep struct {
	data   *Data
	config Config // resolved
	update func(Choice)
	shown  int // the last k that is listed

	mu        sync.Mutex
	fits      []*sweepFit // by k-1; nil until it arrives
	scores    []Score     // of the fits that have been checked against the one before
	gapSample int
}

// sweepFit is what a sweep keeps of a fit: not its labels, which are as long as the data.
type sweepFit struct {
	Score
	centers          [][]float64
	silhouetteSample int
	err              error
}

func (s *sweep) fitAll(ctx context.Context, report func(done, total int)) error {
	// A fit takes time in proportion to k.
	whole := &progress{report: report, total: runUnits * len(s.fits) * (len(s.fits) + 1) / 2}
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	_ = parallel.For(running, s.fitsSideBySide(), len(s.fits), func(_, i int) { // running's cause is the error
		c, part := s.config, &meter{whole: whole}
		c.K = i + 1
		c.Progress = func(done, total int) { part.reach(c.K * int(runUnits*float64(done)/float64(total))) }
		fit := s.fit(running, c)
		part.reach(c.K * runUnits)
		if err := s.accept(running, fit); err != nil {
			stop(err)
		}
	})
	return context.Cause(running)
}

// fitsSideBySide is how many ks it takes to keep every core busy.
func (s *sweep) fitsSideBySide() int {
	busy := s.config.Starts
	switch s.config.Algorithm {
	case Lloyd:
		busy = max(busy, s.data.workers())
	case Exact:
		busy = 1
	default:
	}
	return s.data.runsSideBySide(parallel.Workers()/busy, len(s.fits))
}

func (s *sweep) fit(ctx context.Context, c Config) *sweepFit {
	nan := math.NaN()
	fit := &sweepFit{Score: Score{K: c.K, Hartigan: nan, Silhouette: nan, Gap: nan, GapSE: nan}}
	result, err := fitUntraced(ctx, s.data, c, parallel.Workers())
	if err == nil && c.K <= s.shown {
		var silhouettes *Silhouettes
		if silhouettes, err = Silhouette(ctx, s.data, result.Labels, len(result.Centers), c.Seed); err == nil {
			fit.Silhouette, fit.silhouetteSample = silhouettes.Mean, silhouettes.Sample
		}
	}
	if fit.err = err; err == nil {
		fit.WithinSS, fit.BetweenSS, fit.CH = result.WithinSS, result.BetweenSS, calinskiHarabasz(result)
		fit.Emptied, fit.Converged = len(result.Empties) > 0, result.Converged
		fit.Start, fit.centers, fit.short = result.Start, result.Centers, len(result.Centers) < c.K
	}
	return fit
}

// accept takes fits in any order, and scores them in the order of k, so that the outcome is always the same.
func (s *sweep) accept(ctx context.Context, arrived *sweepFit) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fits[arrived.K-1] = arrived
	for i := len(s.scores); i < len(s.fits) && s.fits[i] != nil; i++ {
		if i > 0 && s.fits[i].err == nil && s.fits[i].WithinSS > s.fits[i-1].WithinSS {
			s.fits[i] = s.retry(ctx, s.fits[i-1])
		}
		fit := s.fits[i]
		if _, emptied := errors.AsType[*EmptyClusterError](fit.err); emptied {
			if fit.K > s.shown {
				return nil
			}
			return fmt.Errorf("with k of %d, %w", fit.K, fit.err)
		} else if fit.err != nil {
			return fit.err
		}
		if i > 0 {
			s.scores[i-1].Hartigan = hartiganIndex(s.data.rows, s.scores[i-1], fit.Score)
		}
		s.scores = append(s.scores, fit.Score)
		s.publish()
	}
	return nil
}

// retry fits one more cluster than previous, starting from its centres, which cannot end any higher.
func (s *sweep) retry(ctx context.Context, previous *sweepFit) *sweepFit {
	c := s.config
	c.K, c.Starts, c.Progress = previous.K+1, 1, nil
	c.StartCenters = s.data.withFarthestRows(previous.centers, c.K)
	fit := s.fit(ctx, c)
	fit.Retried = true
	return fit
}

func (s *sweep) publish() {
	if s.update != nil {
		s.update(s.snapshot())
	}
}

func (s *sweep) snapshot() Choice {
	shown := min(s.shown, len(s.scores))
	return Choice{
		Rows: slices.Clone(s.scores[:shown]), Best: bestOf(s.scores, shown),
		SilhouetteSample: s.fits[0].silhouetteSample, GapSample: s.gapSample,
	}
}

// fitUntraced gives Fit's result for a resolved Config, without the second run that the trace takes.
func fitUntraced(ctx context.Context, d *Data, c Config, workers int) (*Result, error) {
	if c.K == 1 || c.Algorithm == Exact { // every start ends alike
		c.Starts, c.Refine = 1, false
	}
	if c.Refine {
		start, err := winningStart(ctx, d, c)
		if err != nil {
			return nil, err
		}
		s := newState(d, c, start, d.workers(), false)
		if err := s.finish(ctx, nil); err != nil {
			return nil, err
		}
		result := s.result()
		return result, result.emptyClusterError()
	}
	best, err := bestStart(ctx, d, c, workers)
	if err != nil {
		return nil, err
	}
	return best.Result, best.emptyClusterError()
}

// withFarthestRows adds centres until there are k, each on the row that is farthest from those before.
func (d *Data) withFarthestRows(centers [][]float64, k int) [][]float64 {
	centers = slices.Clone(centers)
	point := make([]float64, d.Dims())
	for len(centers) < k {
		farthest, most := 0, 0.0
		for row := range d.rows {
			if _, distance := Nearest(d.readRow(point, row), centers); distance > most {
				farthest, most = row, distance
			}
		}
		centers = append(centers, d.Row(farthest))
	}
	return centers
}
