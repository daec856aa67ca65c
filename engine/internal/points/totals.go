package points

import (
	"slices"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/exactsum"
)

// Totals adds up one column, cluster by cluster.
//
// Small data is added in row order, so that every rounding is R's. Larger data is added exactly, so that the order
// does not matter and the fast path need only follow the points that move. The exception is a column whose values
// span too many powers of ten for that, which is also added in row order.
type Totals struct {
	column  []float64
	rounded []float64
	exact   []exactsum.Sum
	grid    *exactsum.Grid // nil unless exact
}

func (s *Set) newTotals(column, k int) Totals {
	if grid := s.grids[column]; grid != nil {
		return Totals{column: s.Columns[column], exact: make([]exactsum.Sum, k), grid: grid}
	}
	return Totals{column: s.Columns[column], rounded: make([]float64, k)}
}

// Totals adds each value of a column to the total of its row's cluster.
func (s *Set) Totals(column int, labels []int32, k int) Totals {
	t := s.newTotals(column, k)
	t.addAll(labels)
	return t
}

func (t Totals) addAll(labels []int32) {
	if t.grid != nil {
		t.grid.AddByLabel(t.exact, t.column, labels)
		return
	}
	sums, labels := t.rounded, labels[:len(t.column)] // spares the loop a load and a bounds check
	for row, value := range t.column {
		sums[labels[row]] += value
	}
}

func (t Totals) follow(moves []bounds.Move, labels []int32) {
	if t.grid == nil {
		clear(t.rounded)
		t.addAll(labels)
		return
	}
	// Fetching a batch of scattered values in a loop of its own lets their cache misses overlap.
	var values [64]float64
	for batch := range slices.Chunk(moves, len(values)) {
		for i, m := range batch {
			values[i] = t.column[m.Row]
		}
		for i, m := range batch {
			term := t.grid.Term(values[i])
			t.exact[m.From] = t.exact[m.From].Minus(term)
			t.exact[m.To] = t.exact[m.To].Plus(term)
		}
	}
}

// Mean is 0 for an empty cluster.
func (t Totals) Mean(cluster, size int) float64 {
	if t.grid != nil {
		return t.grid.Mean(t.exact[cluster], max(size, 1))
	}
	return t.rounded[cluster] / float64(max(size, 1))
}
