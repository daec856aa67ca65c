// Package knn finds each row's k nearest neighbours, exactly, under any distance. The Euclidean and the Manhattan
// have an Index, which also finds what lies within a radius. Under any other, every pair is measured. The answers
// do not depend on the processor or its number of cores.
package knn

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Neighbor is one of the rows that were searched, by its index among them, and how far away it is.
type Neighbor struct {
	Index    int32
	Distance float64
}

// Search looks for neighbours among some of the data's rows.
type Search struct {
	pairs   metric.Pairs
	among   []int
	columns [][]float64 // of the rows in among
	index   *Index      // nil if every pair has to be measured exactly
}

// New prepares to search the rows in among. power is 2 if the distance is Euclidean, and 1 if it is Manhattan.
// If ctx is done it stops early, and the search must not be used.
func New(ctx context.Context, pairs metric.Pairs, power int, among []int) *Search {
	s := &Search{pairs: pairs, among: among, columns: pairs.Data.ColumnsOf(among)}
	if pairs.Data.Given == nil && (power == 1 || power == 2) {
		// Of equally near rows, the first that is met is kept. In many columns, where a tree skips little, they are
		// left in one leaf, so that this is the first row.
		leafSize := len(among)
		if UsesTree(power, len(s.columns)) {
			leafSize = LeafSize
		}
		s.index = NewIndex(newTree(ctx, s.columns, power == 2, leafSize), slices.Max(pairs.Data.Magnitudes))
	}
	return s
}

// OfAll lists each row's k nearest rows, of which it is one unless its copies have crowded it out.
func OfAll(ctx context.Context, pairs metric.Pairs, power, k int) ([][]Neighbor, error) {
	rows := make([]int, pairs.Data.Rows())
	for row := range rows {
		rows[row] = row
	}
	s := New(ctx, pairs, power, slices.Clone(rows))
	for place := 0; s.index != nil && place < len(rows); place++ {
		rows[place] = int(s.index.Rows[place]) // searches take like turns in the order of the leaves, which is quicker
	}
	found, err := s.Nearest(ctx, rows, k)
	byRow := make([][]Neighbor, len(rows))
	for i, row := range rows {
		byRow[row] = found[i]
	}
	return byRow, err
}

// UsesTree reports whether a search is spared measuring every pair.
func UsesTree(power, dims int) bool {
	return (power == 1 || power == 2) && dims <= fewColumns
}

// Graph lists, for each of the searched rows, the k others that are nearest to it, the nearest first.
func (s *Search) Graph(ctx context.Context, k int) ([][]Neighbor, error) {
	graph, err := s.Nearest(ctx, s.among, k+1)
	for i, found := range graph {
		// A row is its own neighbour, unless its copies have crowded it out.
		found = slices.DeleteFunc(found, func(n Neighbor) bool { return int(n.Index) == i })
		graph[i] = found[:min(k, len(found))]
	}
	return graph, err
}

// Nearest lists, for any rows of the data, the k searched rows that are nearest, the nearest first.
// k is at most the number of searched rows.
func (s *Search) Nearest(ctx context.Context, rows []int, k int) ([][]Neighbor, error) {
	const batch, rowsPerNeighbor = kernel.PacketSize, 150
	// In many columns the index measures again each row that is among the nearest so far, which for a large k is too
	// many of them. And a scan squares every distance, so that it takes the tiniest for ties.
	indexed := s.index != nil &&
		(s.index.dims <= fewColumns || rowsPerNeighbor*k <= len(s.among) && !s.pairs.Data.HasTinyValues)
	all := make([][]Neighbor, len(rows))
	err := parallel.For(ctx, parallel.Workers(), (len(rows)+batch-1)/batch, func(_, job int) {
		some := rows[job*batch : min((job+1)*batch, len(rows))]
		queries, found := s.pairs.Data.Points(some), newNearests(len(some), k)
		switch {
		case s.pairs.Data.Given != nil:
			s.lookUp(found, some)
		case indexed:
			s.index.nearest(found, queries)
		default:
			s.scan(ctx, found, queries)
		}
		for i := range found {
			all[job*batch+i] = s.sorted(found[i], indexed)
		}
	})
	return all, err
}

// lookUp offers the distances of a given table.
func (s *Search) lookUp(found []nearest, rows []int) {
	for i, row := range rows {
		for index, other := range s.among {
			if distance := s.pairs.Data.Given[row][other]; distance < found[i].bound() {
				found[i].replaceFarthest(int32(index), distance)
			}
		}
	}
}

// scan offers every squared distance. It takes a block of rows at a time, which stays in the cache for all the queries.
func (s *Search) scan(ctx context.Context, found []nearest, queries [][]float64) {
	const cachedValues = 1 << 14
	size := kernel.RoundUp(max(cachedValues/len(s.columns), 1), kernel.NearerRows)
	room, unlimited := make([]float64, size), slices.Repeat([]float64{math.Inf(1)}, size)
	for from := 0; from < len(s.among) && ctx.Err() == nil; from += size {
		squares := room[:min(size, len(s.among)-from)]
		for i, query := range queries {
			s.pairs.Distance.Nearer(squares, unlimited, s.columns, from, query)
			found[i].offer(squares, from)
		}
	}
}

// sorted puts the nearest first, and turns what was found into distances: the index's gaps, or a scan's squares.
func (s *Search) sorted(found nearest, indexed bool) []Neighbor {
	sphere, onSphere := s.pairs.Distance.(metric.Sphere)
	for i, n := range found {
		switch {
		case indexed && onSphere && s.index.dims > fewColumns:
			found[i].Distance = sphere.OfChord(n.Distance)
		case indexed:
			found[i].Distance = s.index.root(n.Distance)
		case s.pairs.Data.Given == nil:
			found[i].Distance = math.Sqrt(n.Distance)
		}
	}
	slices.SortFunc(found, func(a, b Neighbor) int {
		return cmp.Or(cmp.Compare(a.Distance, b.Distance), cmp.Compare(a.Index, b.Index))
	})
	return found
}
