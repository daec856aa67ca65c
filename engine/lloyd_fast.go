package engine

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/screen"
)

// fastLloyd takes the steps of lloyd.go, and skips the work whose outcome is known: it measures only the points whose
// cluster is in doubt, and re-adds only the points that moved.
type fastLloyd struct {
	*state
	crew        *parallel.Crew
	totals      []totals // per column; nil until the first update
	rowsPerSpan int
	spans       [][]move // the moves of this assignment, by span of rows
	tallies     []tally  // per worker
	touched     []bool   // per cluster, whether it gained or lost a point in this iteration
}

// keptMoves is the unused room that a span may keep for the next assignment.
const keptMoves = 64

// tally counts, per cluster, the points that one worker has moved.
type tally struct{ joined, left []int }

func newFastLloyd(s *state) *fastLloyd {
	if s.tracker == nil {
		s.tracker = screen.NewTracker(s.data.screened(), s.workers)
	}
	spanRows := s.spanRows()
	tallies := make([]tally, s.workers)
	for worker := range tallies {
		const cacheLine = 8 // keeps the workers' counts apart
		k := len(s.centers)
		counts := make([]int, 2*k+cacheLine)
		tallies[worker] = tally{joined: counts[:k], left: counts[k : 2*k]}
	}
	return &fastLloyd{
		state: s, crew: parallel.NewCrew(s.workers), tallies: tallies, rowsPerSpan: spanRows,
		spans: make([][]move, (s.data.rows+spanRows-1)/spanRows), touched: make([]bool, len(s.centers)),
	}
}

// spanRows is how many rows a worker takes at a time. Long spans read memory fastest, but short ones share out
// evenly and are soon cancelled.
func (s *state) spanRows() int {
	const spansPerWorker, worthTaking, mostWork, step = 64, 2048, 1 << 22, 64
	even := max(worthTaking, s.data.rows/(spansPerWorker*s.workers))
	prompt := mostWork / (len(s.centers) * s.data.Dims())
	return max(step, min(screen.SpanRows, even, prompt)/step*step)
}

func (l *fastLloyd) eachSpan(ctx context.Context, do func(worker, span, from, to int)) error {
	return l.crew.For(ctx, len(l.spans), func(worker, span int) {
		do(worker, span, span*l.rowsPerSpan, min((span+1)*l.rowsPerSpan, l.data.rows))
	})
}

func (l *fastLloyd) firstHalf(ctx context.Context) (outcome, error) {
	if l.steps == 1 {
		return outcome{}, l.assignAll(ctx)
	}
	return outcome{}, l.reassign(ctx)
}

func (l *fastLloyd) assignAll(ctx context.Context) error {
	l.tracker.Reset(l.centers)
	err := l.eachSpan(ctx, func(worker, _, from, to int) {
		l.tracker.Assign(worker, from, l.labels[from:to])
		countLabels(l.tallies[worker].joined, l.labels[from:to])
	})
	l.gatherTallies()
	return err
}

func (l *fastLloyd) gatherTallies() {
	clear(l.touched)
	for _, t := range l.tallies {
		for cluster := range l.sizes {
			l.sizes[cluster] += t.joined[cluster] - t.left[cluster]
			l.touched[cluster] = l.touched[cluster] || t.joined[cluster]+t.left[cluster] > 0
		}
		clear(t.joined)
		clear(t.left)
	}
}

func (l *fastLloyd) reassign(ctx context.Context) error {
	l.tracker.MoveTo(l.centers)
	err := l.eachSpan(ctx, func(worker, span, from, to int) {
		found := l.tracker.Reassign(worker, from, to)
		labels, left, joined := l.labels, l.tallies[worker].left, l.tallies[worker].joined
		for _, m := range found {
			labels[m.Row] = int32(m.To)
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
	l.moves = slices.Grow(l.moves, count)
	for _, span := range l.spans {
		l.moves = append(l.moves, span...)
	}
	l.gatherTallies()
	return nil
}

func (l *fastLloyd) secondHalf(ctx context.Context) (outcome, error) {
	l.followRemedies()
	afresh := l.totals == nil
	if afresh {
		l.totals = make([]totals, l.data.Dims())
	}
	if err := l.crew.For(ctx, l.data.Dims(), func(_, j int) { l.updateColumn(j, afresh) }); err != nil {
		return outcome{}, err
	}
	if afresh {
		l.data.learnMean(l.totals)
	}
	l.data.centerOnRepeatedRows(l.labels, l.centers)
	return outcome{}, nil
}

// followRemedies catches up with what was done about empty clusters since the assignment.
func (l *fastLloyd) followRemedies() {
	for _, m := range l.moves[l.stepBegin:] {
		l.tracker.Relabel(int(m.Row), int32(m.To))
		l.touched[m.From], l.touched[m.To] = true, true
	}
	if len(l.dropped) > 0 {
		l.totals = nil
		l.tracker.Reset(l.centers)
		for row, label := range l.labels {
			l.tracker.Relabel(row, label)
		}
	}
}

func (l *fastLloyd) updateColumn(j int, afresh bool) {
	column, t := l.data.columns[j], &l.totals[j]
	switch {
	case afresh:
		*t = l.data.newTotals(j, len(l.centers))
		t.addAll(column, l.labels)
	case t.grid == nil:
		clear(t.rounded)
		t.addAll(column, l.labels)
	default:
		t.transfer(column, l.moves)
	}
	for cluster, center := range l.centers {
		if afresh || l.touched[cluster] {
			center[j] = t.mean(cluster, l.sizes[cluster])
		}
	}
}

// transfer moves values between exact totals.
func (t totals) transfer(column []float64, moves []move) {
	// Fetching a batch of scattered values in a loop of its own lets their cache misses overlap.
	var values [64]float64
	for batch := range slices.Chunk(moves, len(values)) {
		for i, m := range batch {
			values[i] = column[m.Row]
		}
		for i, m := range batch {
			term := t.grid.Term(values[i])
			t.exact[m.From] = t.exact[m.From].Minus(term)
			t.exact[m.To] = t.exact[m.To].Plus(term)
		}
	}
}
