package engine

import (
	"fmt"
	"slices"
)

// EmptyPolicy says what becomes of a cluster that has no points.
type EmptyPolicy string

// The policies for an empty cluster.
const (
	// EmptyRelocate gives it the point farthest from its own centroid, out of a cluster of two or more.
	// Clusters that are empty at the same time get points that differ from each other.
	EmptyRelocate EmptyPolicy = "relocate"
	// EmptyDrop goes on with fewer clusters. Those above it move down a number.
	EmptyDrop EmptyPolicy = "drop"
	// EmptyStop ends the run. Of several starts, the first that meets an empty cluster ends the whole fit.
	EmptyStop EmptyPolicy = "stop"
)

// EmptyPolicies lists the policies, the default first.
func EmptyPolicies() []EmptyPolicy { return []EmptyPolicy{EmptyRelocate, EmptyDrop, EmptyStop} }

// EmptyEvent records that a cluster had no points.
type EmptyEvent struct {
	// Iteration is 0 for a set-up step, and for a random partition that drew no row for the cluster.
	Iteration int
	// Cluster is its number at the time, before any was dropped in that iteration.
	Cluster int
	// Row is the point that it was given, and From that point's old cluster. Both are -1 unless one was relocated.
	Row, From int
}

// EmptyClusterError is how Fit fails under EmptyStop.
type EmptyClusterError struct {
	Iteration, Cluster int   // as in EmptyEvent
	Start              Start // of the run that failed
}

func (e *EmptyClusterError) Error() string {
	when := fmt.Sprintf("in iteration %d", e.Iteration)
	if e.Iteration == 0 {
		when = "from the start"
	}
	return fmt.Sprintf("cluster %d is empty %s: try another start, or let empty clusters relocate or drop", e.Cluster+1, when)
}

// noticeEmpties records the clusters that have no points.
func (s *state) noticeEmpties() {
	for cluster, size := range s.sizes {
		if size == 0 {
			s.empties = append(s.empties, EmptyEvent{Iteration: s.iteration, Cluster: cluster, Row: -1, From: -1})
			if s.config.Empty == EmptyStop {
				s.end = ClusterEmpty
			}
		}
	}
}

// emptiesNow returns the events of the iteration in progress.
func (s *state) emptiesNow() []EmptyEvent {
	first := len(s.empties)
	for first > len(s.start.empties) && s.empties[first-1].Iteration == s.iteration {
		first--
	}
	return s.empties[first:]
}

// remedyEmpties applies the policy to the clusters that were noticed in this iteration.
func (s *state) remedyEmpties() {
	switch events := s.emptiesNow(); {
	case len(events) == 0:
	case s.config.Empty == EmptyDrop:
		s.drop(events)
	case s.config.Empty == EmptyRelocate:
		s.relocate(events)
	}
}

func (s *state) drop(events []EmptyEvent) {
	for _, event := range events {
		s.dropped = append(s.dropped, event.Cluster)
	}
	closeGaps(s.labels, len(s.centers), s.dropped)
	s.centers = without(s.centers, s.dropped)
	s.centersBefore = without(s.centersBefore, s.dropped)
	s.sizes = without(s.sizes, s.dropped)
}

// without returns a copy of items that lacks the given places, which are in ascending order.
func without[T any](items []T, places []int) []T {
	kept := slices.Clone(items)
	for _, place := range slices.Backward(places) {
		kept = slices.Delete(kept, place, place+1)
	}
	return kept
}

// survivors lists the old numbers of those of k clusters that were not dropped.
func survivors(k int, dropped []int) []int32 {
	numbers := make([]int32, k)
	for cluster := range numbers {
		numbers[cluster] = int32(cluster)
	}
	return without(numbers, dropped)
}

// closeGaps renumbers labels after some of k clusters were dropped.
func closeGaps(labels []int32, k int, dropped []int) {
	newNumbers := make([]int32, k)
	for number, old := range survivors(k, dropped) {
		newNumbers[old] = int32(number)
	}
	relabel(labels, newNumbers)
}

func relabel(labels, newNumbers []int32) {
	for row, label := range labels {
		labels[row] = newNumbers[label]
	}
}

// outlier is the row of one block that lies farthest from its centroid, among those that can be spared.
type outlier struct {
	row      int // -1 if there is none
	distance float64
}

func (s *state) relocate(events []EmptyEvent) {
	var taken []int
	canSpare := func(row int) bool {
		// Two equal centroids would leave one of them empty again.
		return s.sizes[s.labels[row]] >= 2 && !s.data.repeatsAny(row, taken)
	}
	outliers := make([]outlier, s.data.blocks())
	search := func(b int, _ []int32, distances []float64) {
		best := outlier{row: -1, distance: -1}
		for i, distance := range distances {
			if row := b*blockRows + i; distance > best.distance && canSpare(row) {
				best = outlier{row, distance}
			}
		}
		outliers[b] = best
	}
	s.data.eachBlockOfDistances(s.labels, s.centers, s.workers, search)

	byColumn, scratch := transpose(s.centers), make([]float64, min(s.data.rows, blockRows))
	for len(taken) < len(events) {
		// There is always a row to spare, because the data has at least k distinct rows.
		b := 0
		for other := range outliers {
			if outliers[other].distance > outliers[b].distance {
				b = other
			}
		}
		row := outliers[b].row
		if !canSpare(row) {
			from, to := s.data.block(b)
			search(b, nil, s.data.ownDistances(scratch, from, s.labels[from:to], byColumn))
			continue
		}
		event := &events[len(taken)]
		event.Row, event.From = row, int(s.labels[row])
		s.move(row, event.Cluster)
		taken = append(taken, row)
	}
}
