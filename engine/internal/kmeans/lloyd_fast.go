package kmeans

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// fastLloyd takes Lloyd's steps, and skips the work whose outcome is known: it measures only the points whose
// cluster is in doubt, and re-adds only the points that moved.
type fastLloyd struct {
	*partition.Partition
	tracker     tracker
	pool        *parallel.Pool
	bands       []points.Band // nil until the first update
	rowsPerSpan int
	spans       [][]partition.Move // the moves of this assignment, by span of rows
	counts      []moveCounts       // per worker
	touched     []bool             // per cluster, whether it gained or lost a point in this iteration
}

// tracker is a bounds.Tracker or a bounds.Elkan.
type tracker interface {
	Reset(centers [][]float64)
	MoveTo(centers [][]float64)
	Relabel(row int, label int32)
	Assign(worker, from int, labels []int32)
	Reassign(worker, from, to int) []bounds.Move
}

// keptMoves is how much spare capacity a span's list of moves may keep for the next assignment.
const keptMoves = 64

// moveCounts counts, per cluster, the points that one worker has moved.
type moveCounts struct{ joined, left []int }

func newFastLloyd(p *partition.Partition, tracker tracker) *fastLloyd {
	k, spanRows := len(p.Centers), spanRows(p)
	counts := make([]moveCounts, p.Workers)
	for worker := range counts {
		const cacheLine = 8 // keeps the workers' counts apart
		room := make([]int, 2*k+cacheLine)
		counts[worker] = moveCounts{joined: room[:k], left: room[k : 2*k]}
	}
	return &fastLloyd{
		Partition: p, tracker: tracker, pool: parallel.NewPool(p.Workers), counts: counts, rowsPerSpan: spanRows,
		spans: make([][]partition.Move, (p.Data.Rows()+spanRows-1)/spanRows), touched: make([]bool, k),
	}
}

// spanRows is how many rows a worker takes at a time. Long spans read memory fastest, but short ones share out
// evenly and are soon cancelled.
func spanRows(p *partition.Partition) int {
	const spansPerWorker, worthTaking, mostWork, step = 64, 2048, 1 << 25, 64
	even := max(worthTaking, p.Data.Rows()/(spansPerWorker*p.Workers))
	prompt := mostWork / (len(p.Centers) * p.Data.Dims())
	return max(step, min(bounds.SpanRows, even, prompt)/step*step)
}

func (l *fastLloyd) eachSpan(ctx context.Context, do func(worker, span, from, to int)) error {
	return l.pool.For(ctx, len(l.spans), func(worker, span int) {
		do(worker, span, span*l.rowsPerSpan, min((span+1)*l.rowsPerSpan, l.Data.Rows()))
	})
}

func (l *fastLloyd) assign(ctx context.Context) (moved int, err error) {
	if !l.Assigned {
		return 0, l.assignAll(ctx)
	}
	err = l.reassign(ctx)
	return len(l.Moves), err
}

func (*fastLloyd) writeLabels() {}

func (l *fastLloyd) assignAll(ctx context.Context) error {
	l.tracker.Reset(l.Centers)
	err := l.eachSpan(ctx, func(worker, _, from, to int) {
		l.tracker.Assign(worker, from, l.Labels[from:to])
		joined := l.counts[worker].joined
		for _, label := range l.Labels[from:to] {
			joined[label]++
		}
	})
	l.gatherCounts()
	return err
}

func (l *fastLloyd) gatherCounts() {
	clear(l.touched)
	for _, c := range l.counts {
		for cluster := range l.Sizes {
			l.Sizes[cluster] += c.joined[cluster] - c.left[cluster]
			l.touched[cluster] = l.touched[cluster] || c.joined[cluster]+c.left[cluster] > 0
		}
		clear(c.joined)
		clear(c.left)
	}
}

func (l *fastLloyd) reassign(ctx context.Context) error {
	l.tracker.MoveTo(l.Centers)
	err := l.eachSpan(ctx, func(worker, span, from, to int) {
		found := l.tracker.Reassign(worker, from, to)
		labels, left, joined := l.Labels, l.counts[worker].left, l.counts[worker].joined
		for _, m := range found {
			labels[m.Row] = m.To
			left[m.From]++
			joined[m.To]++
		}
		if cap(l.spans[span]) > 2*len(found)+keptMoves {
			l.spans[span] = nil
		}
		l.spans[span] = append(l.spans[span][:0], found...)
	})
	if err != nil {
		return err
	}
	count := 0
	for _, span := range l.spans {
		count += len(span)
	}
	l.Moves = slices.Grow(l.Moves, count)
	for _, span := range l.spans {
		l.Moves = append(l.Moves, span...)
	}
	l.gatherCounts()
	return nil
}

func (l *fastLloyd) update(ctx context.Context, relocated []partition.Move, dropped bool) error {
	l.followRemedies(relocated, dropped)
	var totals []points.Totals
	afresh := l.bands == nil
	if afresh {
		totals, l.bands = l.Data.Bands(len(l.Centers))
	}
	if err := l.pool.For(ctx, len(l.bands), func(_, b int) { l.updateBand(l.bands[b], afresh) }); err != nil {
		return err
	}
	if afresh {
		l.Data.LearnMean(totals)
	}
	l.Data.CenterOnRepeatedRows(l.Labels, l.Centers)
	return nil
}

// followRemedies catches up with what was done about empty clusters since the assignment.
func (l *fastLloyd) followRemedies(relocated []partition.Move, dropped bool) {
	for _, m := range relocated {
		l.tracker.Relabel(int(m.Row), m.To)
		l.touched[m.From], l.touched[m.To] = true, true
	}
	if dropped {
		l.bands = nil
		l.tracker.Reset(l.Centers)
		for row, label := range l.Labels {
			l.tracker.Relabel(row, label)
		}
	}
}

func (l *fastLloyd) updateBand(band points.Band, afresh bool) {
	if afresh {
		band.AddAll(l.Labels)
	} else {
		band.Follow(l.Moves, l.Labels)
	}
	for cluster, center := range l.Centers {
		if (afresh || l.touched[cluster]) && l.Sizes[cluster] > 0 {
			for j, totals := range band.Totals {
				center[band.First+j] = totals.Mean(cluster, l.Sizes[cluster])
			}
		}
	}
}
