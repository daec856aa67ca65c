package kmeans

import (
	"context"
	"slices"
	"sync"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// sortedColumn is what a data set remembers under a columnNumber, so that all runs share one sort.
type sortedColumn struct {
	once  sync.Once
	order []int32
}

type columnNumber int

// columnMedians finds each cluster's median in one column. It keeps a mark for each in the column's sorted order,
// which has only a little way to go when a few rows come and go.
type columnMedians struct {
	values []float64
	order  []int32
	marks  []mark
}

// mark is a place in the order, with the number of its cluster's rows that come before it.
type mark struct{ place, before int }

func (l *otherLloyd) updateMedians(ctx context.Context, dropped bool) error {
	// A mark passes some k rows for each row that moves, so after many moves one pass over the order is quicker.
	afresh := l.medians == nil || dropped || len(l.Moves)*(len(l.Centers)+8) > 2*l.Data.Rows()
	if l.medians == nil {
		l.medians = make([]columnMedians, l.Data.Dims())
	}
	return l.pool.For(ctx, len(l.medians), func(_, j int) {
		m := &l.medians[j]
		if afresh {
			sorted := points.Remembered[sortedColumn](l.Data, columnNumber(j))
			sorted.once.Do(func() { sorted.order = metric.Order(l.Data.Columns[j]) })
			*m = columnMedians{l.Data.Columns[j], sorted.order, middles(sorted.order, l.Labels, l.Sizes)}
		} else {
			m.follow(l.Moves)
		}
		for cluster, size := range l.Sizes {
			if size > 0 && (afresh || l.touched[cluster]) {
				l.Centers[cluster][j] = m.median(int32(cluster), size, l.Labels)
			}
		}
	})
}

// middles marks the middle row of each cluster, or the first of the middle two.
func middles(order, labels []int32, sizes []int) []mark {
	marks, toPass := make([]mark, len(sizes)), make([]int, len(sizes))
	for cluster, size := range sizes {
		marks[cluster].before, toPass[cluster] = (size-1)/2, (size-1)/2
	}
	for place, row := range order {
		cluster := labels[row]
		if toPass[cluster] == 0 {
			marks[cluster].place = place
		}
		toPass[cluster]--
	}
	return marks
}

// follow counts the rows that have come and gone before each mark.
func (m *columnMedians) follow(moves []partition.Move) {
	// Fetching a batch of scattered values in a loop of its own lets their cache misses overlap.
	var values [64]float64
	for batch := range slices.Chunk(moves, len(values)) {
		for i, move := range batch {
			values[i] = m.values[move.Row]
		}
		for i, move := range batch {
			from, to := &m.marks[move.From], &m.marks[move.To]
			from.before -= m.countIfBefore(values[i], move.Row, m.order[from.place])
			to.before += m.countIfBefore(values[i], move.Row, m.order[to.place])
		}
	}
}

// countIfBefore is 1 if a row with that value comes before other in the order, and 0 if not.
func (m *columnMedians) countIfBefore(value float64, row, other int32) int {
	return one(value < m.values[other]) | one(value == m.values[other])&one(row < other)
}

// one turns a comparison into a number without a branch, which would be mispredicted half the time.
func one(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// median moves a cluster's mark to its middle row, and returns the very value that metric.Median would.
func (m *columnMedians) median(cluster int32, size int, labels []int32) float64 {
	at := &m.marks[cluster]
	for ; at.before > (size-1)/2; at.before-- {
		at.place = m.seek(cluster, labels, at.place-1, -1)
	}
	for at.place = m.seek(cluster, labels, at.place, 1); at.before < (size-1)/2; at.before++ {
		at.place = m.seek(cluster, labels, at.place+1, 1)
	}
	low := m.values[m.order[at.place]] + 0 // -0 becomes 0
	if size%2 == 1 {
		return low
	}
	return num.Interpolate(low, m.values[m.order[m.seek(cluster, labels, at.place+1, 1)]]+0, 0.5)
}

// seek goes through the order from a place, by a step of 1 or -1, until it is at a row of the cluster.
func (m *columnMedians) seek(cluster int32, labels []int32, place, step int) int {
	for labels[m.order[place]] != cluster {
		place += step
	}
	return place
}
