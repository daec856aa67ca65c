// Package fit makes a whole fit out of runs: it tries each start, keeps the best, and has that refined.
package fit

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/start"
)

// Plan says how to fit. Its Task's Workers, Traced and Meter are set for each run.
type Plan struct {
	method.Task
	Method method.Method
	Init   start.Init
	// Random returns the stream from which the starts are drawn, given Seed.
	Random func(seed int32) random.Stream
	Seed   int32
	Starts int
	// Refine, if set, searches on from the best start's result, and returns the start that leads to the best it finds.
	Refine   func(ctx context.Context, p Plan, best *method.Result) (method.Origin, error)
	Progress parallel.Progress
}

// drawingShare is the part of a run that picking its start is taken to be.
const drawingShare = 0.15

// Traced fits, and gives the winner its trace.
func Traced(ctx context.Context, p Plan) (*method.Result, error) {
	// Only the winner needs a trace, so it is run a second time for that.
	searchShare := max(drawingShare, 1-1/float64(p.Starts))
	switch {
	case !p.Method.Traits().Start:
		searchShare = 0
	case p.Method.Traits().Probabilities: // a whole run of EM takes longer than the trials
		searchShare *= 0.7
	case p.Refine != nil:
		searchShare = 0.95
	}
	whole := p.Progress
	p.Progress = whole.Portion(0, searchShare)
	winner, err := Winner(ctx, p)
	if err != nil {
		return nil, err
	}
	p.Workers, p.Traced, p.Meter = p.Data.Workers(), true, parallel.NewMeter(whole.Portion(searchShare, 1))
	return method.Run(ctx, p.Method, p.Task, winner)
}

// Untraced gives Traced's result without the second run that the trace takes, on up to workers goroutines.
func Untraced(ctx context.Context, p Plan, workers int) (*method.Result, error) {
	if p.K == 1 { // every start ends alike
		p.Starts, p.Refine = 1, nil
	}
	follower, follows := p.Method.(method.Follower)
	if !follows && p.Refine == nil {
		return best(ctx, p, workers, true)
	}
	var winner method.Start
	var result *method.Result
	var err error
	if follows {
		winner, result, err = follow(ctx, p, follower, workers)
	} else {
		winner, err = winnerOn(ctx, p, workers)
	}
	if err != nil || result != nil {
		return result, err
	}
	p.Workers = min(workers, p.Data.Workers())
	return method.Run(ctx, p.Method, p.Task, winner)
}

// Winner finds the start of the run that a fit reports. If there is nothing to choose from, it runs nothing.
func Winner(ctx context.Context, p Plan) (method.Start, error) {
	return winnerOn(ctx, p, parallel.Workers())
}

// Leading is the plan that the starts belong to: that of the method's leader, if it follows one.
func (p Plan) Leading() Plan {
	if follower, follows := p.Method.(method.Follower); follows {
		p.Method, p.Stop = follower.Leader()
	}
	return p
}

func winnerOn(ctx context.Context, p Plan, workers int) (method.Start, error) {
	if follower, follows := p.Method.(method.Follower); follows {
		start, _, err := follow(ctx, p, follower, workers)
		return start, err
	}
	if p.Starts == 1 && p.Refine == nil {
		p.Workers = p.Data.Workers()
		return p.draw(ctx, p.Random(p.Seed), func() {}, parallel.NewMeter(p.Progress).Reach)
	}
	const restartsShare = 0.3
	restarts := p
	if p.Refine != nil {
		restarts.Progress = p.Progress.Portion(0, restartsShare)
	}
	result, err := best(ctx, restarts, workers, p.Refine != nil)
	if err != nil {
		return method.Start{}, err
	}
	if p.Refine == nil || result.End == clustering.ClusterEmpty {
		return result.Start, nil
	}
	p.Progress, p.Peer = p.Progress.Portion(restartsShare, 1), 0 // no peer refines
	refined, err := p.Refine(ctx, p, result)
	if err != nil || slices.EqualFunc(refined.Centers, result.Start.Centers, slices.Equal) {
		return result.Start, err
	}
	return method.Start{Origin: refined}, nil
}

// draw makes the next start of a stream.
func (p Plan) draw(ctx context.Context, stream random.Stream, release func(), report func(share float64)) (method.Start, error) {
	if t := p.Method.Traits(); !t.K || !t.Start && (!t.Medoids || p.Init == nil) {
		return method.Start{}, nil
	}
	return p.Init(ctx, start.Request{Task: p.Task, Random: stream, Several: p.Starts > 1, Release: release, Progress: report})
}

// best returns the first run with the lowest cost, or the first that ended at an empty cluster.
// Callers that do not need its labels can save their memory.
func best(ctx context.Context, p Plan, workers int, keepLabels bool) (*method.Result, error) {
	var best *method.Result
	var bestHash uint64
	err := Each(ctx, p, workers, func(r *method.Result) bool {
		if r.End == clustering.ClusterEmpty {
			best = r
			return false
		}
		if best != nil && !improves(r, best) {
			return true
		}
		// The same clusters can cost less if a tolerance left their centres elsewhere, which is no better a result.
		// R takes them all the same, with their other numbers.
		if hash := partition.Hash(r.Labels, len(r.Sizes)); best == nil || hash != bestHash || p.Peer == method.PeerR {
			best, bestHash = r, hash
		}
		if !keepLabels {
			r.Labels = nil
		}
		return true
	})
	return best, err
}

// improves lets rounding decide between equal costs only where it is the peer's own.
func improves(r, best *method.Result) bool {
	if r.PeerCost > 0 && best.PeerCost > 0 {
		return r.PeerCost < best.PeerCost
	}
	return metric.Improves(r.Cost.Total, best.Cost.Total)
}
