package fit

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
)

// follow finds a follower's best start, and returns its run too if that had to be made.
//
// The leader's best result need not lead to the follower's. So each of its other results gets a trial, and is
// followed to the end if it is by then ahead of the best so far.
func follow(ctx context.Context, p Plan, f method.Follower, workers int) (method.Start, *method.Result, error) {
	const leaderShare = 0.3
	leading, trial := p.Leading(), p.Task
	leading.Progress = p.Progress.Portion(0, leaderShare)
	stop, isShort := f.Trial(p.Stop)
	starts, err := differentStarts(ctx, leading, workers, isShort)
	if err != nil {
		return method.Start{}, nil, err
	}
	if len(starts) == 1 {
		return starts[0], nil, nil
	}
	p.Workers = min(workers, p.Data.Workers())
	trial.Workers, trial.Stop = p.Workers, stop
	counter := parallel.NewCounter(p.Progress.Portion(leaderShare, 1), len(starts)-1)
	best, err := method.Run(ctx, f, p.Task, starts[0])
	for i := 1; i < len(starts) && err == nil; i++ {
		var run *method.Result
		run, err = method.Run(ctx, f, trial, starts[i])
		if err == nil && isShort && f.Better(run, best) {
			run, err = method.Run(ctx, f, p.Task, starts[i])
		}
		if err == nil && f.Better(run, best) {
			best = run
		}
		counter.Add(1)
	}
	if err != nil {
		return method.Start{}, nil, err
	}
	return best.Start, best, nil
}

// differentStarts returns a start for each clustering that the plan's starts reach, in their order or with the best
// first. A refined start comes before them all. One that ends at an empty cluster is returned alone.
func differentStarts(ctx context.Context, p Plan, workers int, bestFirst bool) (starts []method.Start, err error) {
	if p.Starts == 1 || p.Refine != nil {
		winner, err := winnerOn(ctx, p, workers)
		winner.Chances = nil // the follower's run begins after the leader's, not with the picks
		if starts = append(starts, winner); err != nil || p.Starts == 1 {
			return starts, err
		}
		p.Progress, bestFirst = nil, false
	}
	seen, least := map[uint64]bool{}, 0.0
	err = Each(ctx, p, workers, func(r *method.Result) bool {
		r.Start.Chances = nil
		if r.End == clustering.ClusterEmpty {
			starts = []method.Start{r.Start}
			return false
		}
		switch hash := partition.Hash(r.Labels, len(r.Sizes)); {
		case seen[hash]:
		case bestFirst && (starts == nil || metric.Improves(r.Cost.Total, least)):
			seen[hash], starts, least = true, slices.Insert(starts, 0, r.Start), r.Cost.Total
		default:
			seen[hash], starts = true, append(starts, r.Start)
		}
		return true
	})
	return starts, err
}
