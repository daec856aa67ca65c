package pam

import (
	"context"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// path is all that a run does: BUILD's picks or the given medoids, and then the swaps.
type path struct {
	first []int
	swaps []swap
	// refused is the best swap at the end, which does not lower the cost. It is nil if every row is a medoid.
	refused *swap
}

// shared is what the fits of one set of data under one distance have in common.
type shared struct {
	once       sync.Once
	smallTable *store

	mu    sync.Mutex
	picks []int // BUILD for k is the beginning of BUILD for any larger k
}

type distanceName string

// search makes the whole run. Its progress is a guess, which takes there to be as many swaps as picks.
func (m Method) search(ctx context.Context, task method.Task, first []int) (path, error) {
	common := points.Remembered[shared](task.Data, distanceName(m.Distance))
	distances, release, err := distancesOf(ctx, task, common)
	if err != nil {
		return path{}, err
	}
	defer release()
	t, p := newTable(distances, task.Data.Rows(), task.K, task.Workers), path{first: first}
	if p.first == nil {
		p.first, err = common.build(ctx, t, task)
		if err != nil {
			return path{}, err
		}
	}
	medoids := slices.Clone(p.first)
	for len(medoids) < task.Data.Rows() {
		best, err := bestSwap(ctx, t, medoids)
		if err != nil {
			return path{}, err
		}
		if !metric.Improves(best.cost, num.Sum(t.summed.nearest)) {
			p.refused = &best
			break
		}
		medoids[slices.Index(medoids, best.out)] = best.in
		p.swaps = append(p.swaps, best)
		task.Meter.Reach(1 - (1-buildShare)*float64(task.K)/float64(task.K+2*len(p.swaps)))
	}
	return p, nil
}

const buildShare = 0.4

// build holds the lock for a pick at a time, so that no other fit has long to wait.
func (s *shared) build(ctx context.Context, p pricing, task method.Task) (picks []int, err error) {
	for count := 1; count <= task.K && err == nil; count++ {
		picks, err = s.firstPicks(ctx, p, count)
		task.Meter.Reach(buildShare * float64(count) / float64(task.K))
	}
	return picks, err
}

// firstPicks returns the first count picks of BUILD. All but the last of them must already have been made.
func (s *shared) firstPicks(ctx context.Context, p pricing, count int) ([]int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.picks) < count {
		row, err := pick(ctx, p, s.picks)
		if err != nil {
			return nil, err
		}
		s.picks = append(s.picks, row)
	}
	return slices.Clone(s.picks[:count]), nil
}
