// Package choose fits k = 1, 2, ..., scores each fit, and says which k each rule prefers.
package choose

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/score"
	"github.com/kstep/kstep/engine/internal/start"
)

// Options says how far a sweep goes. The plan's K is the last that is listed.
type Options struct {
	// Fits is how many values of k are fitted: one more than are listed, if the data allows.
	Fits    int
	TotalSS float64
	Gap     bool
	// Apart, if set, measures rows for the silhouette, in place of the distance to the centres.
	Apart metric.Distance
	// AnyBIC lets a fit win by a collapsed component, as it does in the programs that kstep can follow.
	AnyBIC bool
	// Rivals, if set, are mixtures that take the place of the plan's method. Each k keeps the one with the lowest BIC.
	Rivals []method.Method
	// Update, if set, is given a snapshot as each k arrives, and once more when the gap fills in.
	Update func(clustering.Choice)
}

// EmptyError is how a sweep fails when a fit ends at an empty cluster.
type EmptyError struct {
	K      int
	Result *method.Result
}

func (e *EmptyError) Error() string { return fmt.Sprintf("with k of %d, a cluster is empty", e.K) }

// Sweep starts every k from the plan's seed afresh.
func Sweep(ctx context.Context, p fit.Plan, options Options) (clustering.Choice, error) {
	s := &sweep{plan: p, options: options, fits: make([]*scoredFit, options.Fits)}
	share := 0.0
	if options.Gap {
		share = gapShare(p.Data.Rows())
	}
	if err := s.fitAll(ctx, p.Progress.Portion(0, 1-share)); err != nil {
		return clustering.Choice{}, err
	}
	if options.Gap {
		addGaps := s.addGaps
		if p.Peer == method.PeerR {
			addGaps = s.addClusGaps
		}
		if err := addGaps(ctx, p.Progress.Portion(1-share, 1)); err != nil {
			return clustering.Choice{}, err
		}
		s.publish()
	}
	return s.snapshot(), nil
}

// sweep is a Sweep in progress.
type sweep struct {
	plan    fit.Plan
	options Options

	mu        sync.Mutex
	fits      []*scoredFit // by k-1; nil until it arrives
	scores    []candidate  // of the fits that have been checked against the one before
	gapSample int
}

// scoredFit is what a sweep keeps of a fit: not its labels, which are as long as the data.
type scoredFit struct {
	candidate
	centers          [][]float64
	silhouetteSample int
	err              error
}

func failed(k int, err error) *scoredFit {
	return &scoredFit{candidate: candidate{Score: clustering.Score{K: k}}, err: err}
}

func (s *sweep) fitAll(ctx context.Context, report parallel.Progress) error {
	// A fit takes time in proportion to k.
	counter := parallel.NewCounter(report, parallel.RunUnits*len(s.fits)*(len(s.fits)+1)/2)
	return parallel.Try(ctx, s.concurrentFits(), len(s.fits), func(ctx context.Context, i int) error {
		p, meter := s.plan, counter.Meter()
		p.K = i + 1
		p.Progress = func(done, total int) { meter.Reach(float64(p.K) * float64(done) / float64(total)) }
		scored := s.fit(ctx, p)
		meter.Reach(float64(p.K))
		return s.accept(ctx, scored)
	})
}

// concurrentFits is how many ks it takes to keep every core busy.
func (s *sweep) concurrentFits() int {
	busy := s.plan.Starts
	if s.plan.Quick(s.plan.Method) {
		busy = max(busy, s.plan.Data.Workers())
	}
	return s.plan.ConcurrentRuns(parallel.Workers()/busy, len(s.fits))
}

// bestRival fits each of the rivals, or else the plan's own method.
func (s *sweep) bestRival(ctx context.Context, p fit.Plan) (best candidate, _ *method.Result, _ error) {
	rivals, progress := s.options.Rivals, p.Progress
	if rivals == nil {
		rivals = []method.Method{p.Method}
	}
	var kept *method.Result
	var all []candidate
	for i, rival := range rivals {
		count := float64(len(rivals))
		p.Method, p.Progress = rival, progress.Portion(float64(i)/count, float64(i+1)/count)
		result, err := fit.Untraced(ctx, p, parallel.Workers())
		if err == nil && result.End == clustering.ClusterEmpty {
			err = &EmptyError{K: p.K, Result: result}
		}
		if err != nil {
			return best, nil, err
		}
		this := s.score(p.K, result)
		isSounder, isAsSound := best.flattered && !this.flattered, best.flattered == this.flattered
		if i == 0 || isSounder || isAsSound && isLower(this.BIC, best.BIC) {
			best, kept = this, result
		}
		all = append(all, this)
	}
	best.rivals = all
	for _, rival := range all[:len(s.options.Rivals)] {
		best.Covariances = append(best.Covariances, rival.Score)
	}
	return best, kept, nil
}

func (s *sweep) fit(ctx context.Context, p fit.Plan) *scoredFit {
	best, result, err := s.bestRival(ctx, p)
	if err != nil {
		return failed(p.K, err)
	}
	scored := &scoredFit{candidate: best, centers: result.Centers}
	if p.K <= s.plan.K {
		apart := cmp.Or(s.options.Apart, p.Metric.Distance)
		silhouettes, err := score.Silhouette(ctx, apart, p.Data, result.Labels, len(result.Sizes), p.Seed)
		if err == nil && p.K < p.Data.Rows() { // rows that are all alone have no spread to judge
			scored.DB, err = score.DaviesBouldin(ctx, p.Metric, p.Data, result.Labels, len(result.Sizes))
		}
		if err != nil {
			return failed(p.K, err)
		}
		scored.Silhouette, scored.silhouetteSample = silhouettes.Mean, silhouettes.Sample
	}
	return scored
}

// score fills in what needs no other fit, and no more passes over the data.
func (s *sweep) score(k int, result *method.Result) candidate {
	nan := math.NaN()
	clusters := len(slices.DeleteFunc(slices.Clone(result.Sizes), func(size int) bool { return size == 0 }))
	within, cost := result.Within.Total, result.Cost.Total
	between, squares := max(s.options.TotalSS-within, 0), within
	if !s.plan.Metric.IsLeastSquares() {
		mean := cost / float64(len(result.Labels))
		squares = mean * mean
	}
	scored := clustering.Score{
		LogLik: nan, BIC: nan, AIC: nan, Height: nan, Eigenvalue: nan,
		K: k, WithinSS: within, BetweenSS: between, Cost: cost,
		CH: score.CalinskiHarabasz(len(result.Labels), clusters, within, between), Hartigan: nan, Silhouette: nan, DB: nan, Gap: nan, GapSE: nan,
		Start: result.Start.Origin, Emptied: len(result.Empties) > 0, Converged: result.End.Converged(),
	}
	if result.Mixture != nil {
		mixture := result.Mixture.Now
		scored.LogLik, scored.BIC, scored.Collapsed = mixture.LogLik, mixture.BIC, mixture.Collapsed != nil
		scored.AIC, scored.Covariance = mixture.AIC, mixture.Covariance
	}
	if result.Embedding != nil {
		scored.Eigenvalue = result.Embedding.Values[k-1]
	}
	if m := result.Merging; m != nil {
		scored.Height = m.Tree.Level(m.Done)
	}
	return candidate{Score: scored, flattered: scored.Collapsed && !s.options.AnyBIC, short: clusters < k, squares: squares}
}

// accept takes fits in any order, and scores them in the order of k, so that the outcome is always the same.
func (s *sweep) accept(ctx context.Context, arrived *scoredFit) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.fits[arrived.K-1] = arrived
	// A loop over k in another program keeps a fit that is worse than the one before.
	retries := s.plan.Method.Traits().Start && s.plan.Method.Traits().Cost && s.plan.Peer == 0
	for i := len(s.scores); i < len(s.fits) && s.fits[i] != nil; i++ {
		if i > 0 && s.fits[i].err == nil && retries && s.fits[i].Cost > s.fits[i-1].Cost {
			s.fits[i] = s.retry(ctx, s.fits[i-1])
		}
		this := s.fits[i]
		if _, emptied := errors.AsType[*EmptyError](this.err); emptied && this.K > s.plan.K {
			return nil // that k is not listed
		}
		if this.err != nil {
			return this.err
		}
		if i > 0 && !this.short && !s.scores[i-1].short {
			previous := &s.scores[i-1]
			previous.Hartigan = score.Hartigan(s.plan.Data.Rows(), previous.K, previous.WithinSS, this.WithinSS)
		}
		s.scores = append(s.scores, this.candidate)
		s.publish()
	}
	return nil
}

// retry fits one more cluster than previous, starting from its centres and the row farthest from them.
func (s *sweep) retry(ctx context.Context, previous *scoredFit) *scoredFit {
	p := s.plan
	p.K, p.Starts, p.Progress = previous.K+1, 1, nil
	centers, err := start.AddFarthest(ctx, p.Metric.Distance, p.Data, previous.centers, p.K)
	if err != nil {
		return failed(p.K, err)
	}
	p.Init = start.AtCenters(centers)
	scored := s.fit(ctx, p)
	scored.Retried = true
	return scored
}

func (s *sweep) publish() {
	if s.options.Update != nil {
		s.options.Update(s.snapshot())
	}
}

func (s *sweep) snapshot() clustering.Choice {
	listed := min(s.plan.K, len(s.scores))
	rows := make([]clustering.Score, listed)
	for i := range rows {
		rows[i] = s.scores[i].Score
	}
	best := bestOf(s.scores, listed)
	if s.plan.Peer == method.PeerR {
		best.Gap = firstSEMax(s.scores[:listed])
	}
	return clustering.Choice{
		Rows: rows, Best: best, ClusGap: s.plan.Peer == method.PeerR,
		SilhouetteSample: s.fits[0].silhouetteSample, GapSample: s.gapSample,
	}
}
