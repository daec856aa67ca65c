// Package knn finds each row's k nearest neighbours, exactly, under any distance. The Euclidean and the Manhattan
// have an Index, which also finds what lies within a radius. Under any other, every pair is measured. The answers
// do not depend on the processor or its number of cores.
package knn

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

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
	// ties is by how many the queries that needed a scan after all outnumber the others. Once they do, all are scanned.
	ties atomic.Int64
}

// New prepares to search the rows in among. power is 2 if the distance is Euclidean, and 1 if it is Manhattan.
// If ctx is done it stops early, and the search must not be used.
func New(ctx context.Context, pairs metric.Pairs, power int, among []int) *Search {
	s := &Search{pairs: pairs, among: among, columns: pairs.Data.ColumnsOf(among)}
	// In many columns only vectors make the index pay. And a scan squares every distance, which rounds the tiniest.
	isQuick := HasIndex(power) && kernel.PacketsAreVectors() && !pairs.Data.HasTinyValues
	if pairs.Data.Given == nil && (isQuick || UsesTree(power, len(s.columns))) {
		s.index = NewIndex(NewTree(ctx, s.columns, power == 2), slices.Max(pairs.Data.Magnitudes))
	}
	return s
}

// OfAll lists each row's k nearest rows, of which it is one unless its copies have crowded it out.
func OfAll(ctx context.Context, pairs metric.Pairs, power, k int) ([][]Neighbor, error) {
	rows := make([]int, pairs.Data.Rows())
	for row := range rows {
		rows[row] = row
	}
	return New(ctx, pairs, power, rows).ofEach(ctx, k)
}

// ofEach is Nearest for the searched rows themselves. It asks in the order of the leaves, where like searches follow
// each other.
func (s *Search) ofEach(ctx context.Context, k int) ([][]Neighbor, error) {
	if s.index == nil {
		return s.Nearest(ctx, s.among, k)
	}
	rows, all := make([]int, len(s.among)), make([][]Neighbor, len(s.among))
	for place, i := range s.index.Rows {
		rows[place] = s.among[i]
	}
	found, err := s.Nearest(ctx, rows, k)
	for place, i := range s.index.Rows {
		all[i] = found[place]
	}
	return all, err
}

// HasIndex reports whether an Index can search under the distance of this power: 1 for Manhattan, or 2 for Euclidean.
func HasIndex(power int) bool { return power == 1 || power == 2 }

// UsesTree reports whether a search is sure to be spared measuring most pairs.
func UsesTree(power, dims int) bool {
	return HasIndex(power) && dims <= fewColumns
}

// Graph lists, for each of the searched rows, the k others that are nearest to it, the nearest first.
func (s *Search) Graph(ctx context.Context, k int) ([][]Neighbor, error) {
	graph, err := s.ofEach(ctx, k+1)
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
	const batch, fewestRows, rowsPerNeighbor = kernel.PacketSize, 2000, 50
	// The index measures again each row that is among the nearest so far, which must be few of them.
	isWorthFiltering := len(s.among) >= max(fewestRows, rowsPerNeighbor*k)
	all := make([][]Neighbor, len(rows))
	err := parallel.For(ctx, parallel.Workers(), (len(rows)+batch-1)/batch, func(_, job int) {
		some := rows[job*batch : min((job+1)*batch, len(rows))]
		queries, found := s.pairs.Data.Points(some), newNearests(len(some), k)
		switch {
		case s.pairs.Data.Given != nil:
			s.lookUp(found, some)
		case s.index != nil && s.index.dims <= fewColumns:
			s.index.nearest(found, queries)
			toDistances(found, s.index.root)
		case s.index != nil && isWorthFiltering && s.ties.Load() <= batch:
			s.searchWide(ctx, found, queries)
		default:
			s.scan(ctx, found, queries)
		}
		for i := range found {
			all[job*batch+i] = found[i].sorted()
		}
	})
	return all, err
}

// searchWide finds with the index what scan would. Which of equally near rows is kept depends on the order in which
// they are met, so it looks for one row more, and leaves a tie for the last place to a scan.
func (s *Search) searchWide(ctx context.Context, found []nearest, queries [][]float64) {
	k := len(found[0])
	more, distance := newNearests(len(found), k+1), s.index.root
	if sphere, ok := s.pairs.Distance.(metric.Sphere); ok {
		distance = sphere.OfChord
	}
	s.index.nearest(more, queries)
	toDistances(more, distance)
	var tied []nearest
	var tiedQueries [][]float64
	for i, heap := range more {
		if heap.sorted()[k-1].Distance < heap[k].Distance {
			copy(found[i], heap)
		} else {
			tied, tiedQueries = append(tied, found[i]), append(tiedQueries, queries[i])
		}
	}
	if s.ties.Add(int64(2*len(tied) - len(found))); tied != nil {
		s.scan(ctx, tied, tiedQueries)
	}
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

// scan offers every distance. It takes a block of rows at a time, which stays in the cache for all the queries.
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
	toDistances(found, math.Sqrt)
}

// toDistances converts the gaps or the squares that were found.
func toDistances(found []nearest, distance func(float64) float64) {
	for _, heap := range found {
		for i := range heap {
			heap[i].Distance = distance(heap[i].Distance)
		}
	}
}
