package replay

import (
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// history holds every step of a run so far. It keeps few sets of labels, and the moves that lead from each step to
// the next.
type history struct {
	records []record                // by step
	empties []clustering.EmptyEvent // of the whole run

	labels   []int32 // shared with frames, so never changed in place
	labelsAt int     // the step that labels belongs to
}

// record is a copy of a step's report. It has Labels only if it is Relabelled, and only its own iteration's Empties.
type record struct {
	method.Step
	base    int             // the latest step, up to this one, that is Relabelled
	scatter *metric.Scatter // nil until a frame has needed it
}

func (h *history) last() int { return len(h.records) - 1 }

// add records the next step.
func (h *history) add(step method.Step) {
	h.empties = step.Empties
	step.Empties = append([]clustering.EmptyEvent(nil), step.Empties[len(step.Empties)-step.NewEmpties:]...)
	step.Sizes = slices.Clone(step.Sizes)
	r := record{Step: step, base: len(h.records)}
	if step.Relabelled || len(h.records) == 0 {
		r.Labels = slices.Clone(step.Labels)
		h.labels, h.labelsAt = r.Labels, r.base
	} else {
		r.Labels, r.base = nil, h.records[h.last()].base
	}
	if len(h.records) > 0 && slices.EqualFunc(step.Centers, h.records[h.last()].Centers, slices.Equal) {
		r.Centers = h.records[h.last()].Centers
	} else {
		r.Centers = points.Clone(step.Centers)
	}
	h.records = append(h.records, r)
}

// labelsOf returns the labels after a step, by redoing or undoing the steps from the last one asked for.
// If no label differs, it returns the same slice again.
func (h *history) labelsOf(step int) []int32 {
	if base := h.records[step].base; base == step || base != h.records[h.labelsAt].base {
		h.labels, h.labelsAt = h.records[base].Labels, base
	}
	between := h.records[min(step, h.labelsAt)+1 : max(step, h.labelsAt)+1]
	if slices.ContainsFunc(between, func(r record) bool { return len(r.Moves)+len(r.Dropped) > 0 }) {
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
	if len(r.Dropped) > 0 {
		partition.CloseGaps(labels, len(r.Sizes)+len(r.Dropped), r.Dropped)
	}
	for _, m := range r.Moves {
		labels[m.Row] = m.To
	}
}

func (r *record) undo(labels []int32) {
	for _, m := range slices.Backward(r.Moves) {
		labels[m.Row] = m.From
	}
	if len(r.Dropped) > 0 {
		partition.OpenGaps(labels, len(r.Sizes)+len(r.Dropped), r.Dropped)
	}
}

// changed lists the rows whose label at this step differs from what it was when the iteration began.
// It is nil if the iteration labelled them all afresh.
func (h *history) changed(step int) []int32 {
	iteration := h.records[step].Iteration
	if h.records[h.records[step].base].Iteration == iteration {
		return nil
	}
	var moves []partition.Move
	for ; h.records[step].Iteration == iteration; step-- {
		if earlier := h.records[step].Moves; len(moves) == 0 {
			moves = earlier
		} else {
			moves = slices.Concat(earlier, moves)
		}
	}
	return partition.ChangedRows(moves)
}

// trails returns the places where each centre of a step has been before, and which centres took part in the latest
// move.
func (h *history) trails(step int) (trails [][][]float64, shifted []int) {
	first := slices.IndexFunc(h.records[:step+1], func(r record) bool { return r.Centers != nil })
	if first < 0 {
		return [][][]float64{}, nil
	}
	trails = make([][][]float64, len(h.records[first].Centers))
	for at := first + 1; at <= step && len(trails) > 0; at++ {
		before, r := h.records[at-1].Centers, &h.records[at]
		if len(r.Dropped) > 0 {
			trails, before = partition.Without(trails, r.Dropped), partition.Without(before, r.Dropped)
		}
		var moved []int
		for cluster, center := range r.Centers {
			if !slices.Equal(center, before[cluster]) {
				trails[cluster], moved = append(trails[cluster], before[cluster]), append(moved, cluster)
			}
		}
		if moved != nil || len(r.Dropped) > 0 {
			shifted = moved
		}
	}
	return trails, shifted
}
