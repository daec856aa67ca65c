package partition

import (
	"slices"
)

// ChangedRows lists, in order, the rows that a series of moves leaves in another cluster than it found them.
func ChangedRows(moves []Move) []int32 {
	if len(moves) == 0 {
		return nil
	}
	rows, eachOnceInOrder := make([]int32, len(moves)), true
	for i, m := range moves {
		rows[i] = m.Row
		eachOnceInOrder = eachOnceInOrder && (i == 0 || rows[i-1] < m.Row)
	}
	if eachOnceInOrder { // as an assignment makes them
		return rows
	}

	order := make([]uint64, len(moves)) // each move's row, and below that its place in the series
	for i, row := range rows {
		order[i] = uint64(row)<<32 | uint64(i)
	}
	slices.Sort(order)
	first, rows := moves[uint32(order[0])], rows[:0]
	for i, place := range order {
		m := moves[uint32(place)]
		if m.Row != first.Row {
			first = m
		}
		if isLast := i+1 == len(order) || order[i+1]>>32 != place>>32; isLast && m.To != first.From {
			rows = append(rows, m.Row)
		}
	}
	return rows
}

// Without returns a copy of items that lacks the given places, which are in ascending order.
func Without[T any](items []T, places []int) []T {
	kept := slices.Clone(items)
	for _, place := range slices.Backward(places) {
		kept = slices.Delete(kept, place, place+1)
	}
	return kept
}

// CloseGaps renumbers labels after some of k clusters were dropped.
func CloseGaps(labels []int32, k int, dropped []int) {
	newNumbers := make([]int32, k)
	for number, old := range kept(k, dropped) {
		newNumbers[old] = int32(number)
	}
	relabel(labels, newNumbers)
}

// OpenGaps undoes CloseGaps.
func OpenGaps(labels []int32, k int, dropped []int) { relabel(labels, kept(k, dropped)) }

// kept lists the old numbers of those of k clusters that were not dropped.
func kept(k int, dropped []int) []int32 {
	numbers := make([]int32, k)
	for cluster := range numbers {
		numbers[cluster] = int32(cluster)
	}
	return Without(numbers, dropped)
}

func relabel(labels, newNumbers []int32) {
	for row, label := range labels {
		labels[row] = newNumbers[label]
	}
}

// Hash is the same for labels of k clusters that differ only in their numbering.
func Hash(labels []int32, k int) uint64 {
	const multiplier = 0x9e3779b97f4a7c15
	numbers, seen := make([]uint64, k+1), uint64(0) // in order of first appearance
	var hash uint64
	for _, label := range labels {
		label++ // noise is -1
		if numbers[label] == 0 {
			seen++
			numbers[label] = seen
		}
		hash = (hash ^ hash>>32 + numbers[label]) * multiplier
	}
	return hash
}
