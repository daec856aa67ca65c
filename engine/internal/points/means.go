package points

import (
	"slices"

	"github.com/kstep/kstep/engine/internal/exactsum"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// MeanOf returns the mean of some rows, which are in ascending order.
//
// The mean of one row repeated is exactly that row. Rounding would leave the mean of 0.1, 0.1 and 0.1 a little off,
// and a perfect fit must have a within SS of 0.
func (s *Set) MeanOf(rows []int) []float64 {
	mean := make([]float64, s.Dims())
	if !slices.ContainsFunc(rows, func(row int) bool { return !s.sameRow(row, rows[0]) }) {
		s.centerOnRow(mean, rows[0])
		return mean
	}
	for j, column := range s.Columns {
		if grid := s.grids[j]; grid != nil {
			var sum exactsum.Sum
			for _, row := range rows {
				sum = sum.Plus(grid.Term(column[row]))
			}
			mean[j] = grid.Mean(sum, len(rows))
			continue
		}
		var sum float64
		for _, row := range rows {
			sum += column[row]
		}
		mean[j] = sum / float64(len(rows))
	}
	return mean
}

// Means returns the mean of each of k clusters, with the same bits as MeanOf. An empty cluster's mean is the origin.
func (s *Set) Means(labels []int32, k, workers int) [][]float64 {
	sizes := Sizes(labels, k)
	means := NewMatrix(k, s.Dims())
	parallel.Each(workers, s.Dims(), func(_, j int) {
		totals := s.Totals(j, labels, k)
		for cluster, mean := range means {
			mean[j] = totals.Mean(cluster, sizes[cluster])
		}
	})
	s.CenterOnRepeatedRows(labels, means)
	return means
}

// CenterOnRepeatedRows finds the clusters whose rows are all equal, and sets the mean of each to exactly that row.
func (s *Set) CenterOnRepeatedRows(labels []int32, means [][]float64) {
	if s.summedExactly() {
		return // the means are right already
	}
	const unseen, mixed = 0, -1
	first := make([]int, len(means)) // row+1, for as long as all of the cluster's rows equal that one
	undecided := len(means)
	for row := 0; row < len(labels) && undecided > 0; row++ {
		switch cluster := labels[row]; {
		case first[cluster] == mixed:
		case first[cluster] == unseen:
			first[cluster] = row + 1
		case !s.sameRow(row, first[cluster]-1):
			first[cluster] = mixed
			undecided--
		}
	}
	for cluster, row := range first {
		if row > 0 {
			s.centerOnRow(means[cluster], row-1)
		}
	}
}

func (s *Set) centerOnRow(mean []float64, row int) {
	for j, column := range s.Columns {
		mean[j] = column[row] + 0 // as in any sum, -0 becomes 0
	}
}

// Mean is the mean of all the points. It must not be changed.
func (s *Set) Mean() []float64 {
	if s.knownMean.Load() == nil {
		s.knownMean.Store(&s.Means(make([]int32, s.rows), 1, s.Workers())[0])
	}
	return *s.knownMean.Load()
}

// LearnMean works out the grand mean from the totals of any clustering, which spares Mean a pass over the data. It
// does so only if the totals are exact, since the mean then has the same bits either way.
func (s *Set) LearnMean(columns []Totals) {
	if s.knownMean.Load() != nil || !s.summedExactly() {
		return
	}
	mean := make([]float64, len(columns))
	for j, t := range columns {
		var sum exactsum.Sum
		for _, cluster := range t.exact {
			sum = sum.Plus(cluster)
		}
		mean[j] = t.grid.Mean(sum, s.rows)
	}
	s.knownMean.Store(&mean)
}

func (s *Set) summedExactly() bool { return !slices.Contains(s.grids, nil) }

// Sizes counts the rows of each of k clusters.
func Sizes(labels []int32, k int) []int {
	sizes := make([]int, k)
	for _, label := range labels {
		sizes[label]++
	}
	return sizes
}

// Members lists the rows of each of k clusters, in ascending order.
func Members(labels []int32, k int) [][]int {
	members, room := make([][]int, k), make([]int, len(labels))
	for cluster, size := range Sizes(labels, k) {
		members[cluster], room = room[:0:size], room[size:]
	}
	for row, label := range labels {
		members[label] = append(members[label], row)
	}
	return members
}
