package engine

import (
	"cmp"
	"slices"
)

// history holds every step of a run so far. It keeps one set of labels, and the changes that lead from each step
// to the next.
type history struct {
	records []record // by step

	labels   []int32 // shared with frames, so never changed in place
	labelsAt int     // the step that labels belongs to; 0 until there are any
}

// record is what one step did.
type record struct {
	iteration int
	phase     Phase
	end       Ending
	centers   [][]float64
	sizes     []int
	moves     []move
	dropped   []int
	moved     int
	finished  int // iterations
	empties   []EmptyEvent
	transfer  *Transfer
	scatter   *scatter // nil until a frame has needed it
}

// add records the step that s has just taken.
func (h *history) add(s *state) {
	r := record{
		iteration: s.iteration, phase: s.phase, end: s.end, sizes: slices.Clone(s.sizes),
		moves: s.moves[s.stepBegin:], dropped: s.dropped, moved: s.moved,
		finished: len(s.trace), empties: append([]EmptyEvent(nil), s.emptiesNow()...), transfer: s.transfer,
	}
	if s.phase == PhaseAssign {
		r.centers = h.records[s.steps-1].centers
	} else {
		r.centers = cloneCenters(s.centers)
	}
	switch s.steps {
	case 0:
		r.empties = s.start.empties
	case 1:
		h.labels, h.labelsAt = slices.Clone(s.labels), 1
	}
	h.records = append(h.records, r)
}

// labelsOf returns the labels after a step from 1 up, by replaying or undoing the steps from the last one asked for.
// If no label differs, it returns the same slice again.
func (h *history) labelsOf(step int) []int32 {
	between := h.records[min(step, h.labelsAt)+1 : max(step, h.labelsAt)+1]
	if slices.ContainsFunc(between, func(r record) bool { return len(r.moves)+len(r.dropped) > 0 }) {
		h.labels = slices.Clone(h.labels)
	}
	if step > h.labelsAt {
		for _, r := range between {
			r.redo(h.labels)
		}
	} else {
		for _, r := range slices.Backward(between) {
			r.undo(h.labels)
		}
	}
	h.labelsAt = step
	return h.labels
}

func (r *record) redo(labels []int32) {
	if len(r.dropped) > 0 {
		closeGaps(labels, len(r.centers)+len(r.dropped), r.dropped)
	}
	for _, m := range r.moves {
		labels[m.Row] = int32(m.To)
	}
}

func (r *record) undo(labels []int32) {
	for _, m := range slices.Backward(r.moves) {
		labels[m.Row] = int32(m.From)
	}
	if len(r.dropped) > 0 {
		relabel(labels, survivors(len(r.centers)+len(r.dropped), r.dropped))
	}
}

// changed lists the rows whose label at this step differs from what it was when the iteration began.
func (h *history) changed(step int) []int32 {
	const firstIterationEnd = 2
	if step <= firstIterationEnd {
		return nil
	}
	moves := h.records[step].moves
	if firstHalf := h.records[step-1].moves; step%2 == 0 && len(moves) == 0 {
		moves = firstHalf
	} else if step%2 == 0 {
		moves = slices.Concat(firstHalf, moves)
	}
	return changedRows(moves)
}

// changedRows lists, in order, the rows that a series of moves leaves in another cluster than it found them.
func changedRows(moves []move) []int32 {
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

	moves, rows = slices.Clone(moves), rows[:0]
	slices.SortStableFunc(moves, func(a, b move) int { return cmp.Compare(a.Row, b.Row) })
	first := moves[0]
	for i, m := range moves {
		if m.Row != first.Row {
			first = m
		}
		if isLast := i+1 == len(moves) || moves[i+1].Row != m.Row; isLast && m.To != first.From {
			rows = append(rows, m.Row)
		}
	}
	return rows
}

// trails returns the places where each centroid of a step has been before.
func (h *history) trails(step int) [][][]float64 {
	trails := make([][][]float64, len(h.records[0].centers))
	for at := 1; at <= step; at++ {
		before, r := h.records[at-1].centers, &h.records[at]
		if len(r.dropped) > 0 {
			trails, before = without(trails, r.dropped), without(before, r.dropped)
		}
		for cluster, center := range r.centers {
			if !slices.Equal(center, before[cluster]) {
				trails[cluster] = append(trails[cluster], before[cluster])
			}
		}
	}
	return trails
}
