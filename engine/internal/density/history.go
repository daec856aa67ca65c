package density

import (
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
)

// history records how the clusters grew, so that the steps can be shown afterwards. It lists each row at most once, so
// its memory does not depend on eps.
type history struct {
	by    []int32 // for each row, the core row that brought it in, or notReached
	order []int32 // the rows that were reached, wave by wave
	waves []wave
	seeds []int32 // each cluster's first core row

	joined int // how many rows the present wave has so far
	report parallel.Progress
}

const notReached = -1

// wave is one step of a cluster's growth. Its rows are those of history.order from the end of the wave before up to
// end.
type wave struct{ cluster, number, end int32 }

func newHistory(rows int, report parallel.Progress) *history {
	return &history{by: slices.Repeat([]int32{notReached}, rows), order: make([]int32, 0, rows), report: report}
}

func (h *history) reached(row int32) bool { return h.by[row] != notReached }

func (h *history) beginCluster(seed int32) { h.seeds = append(h.seeds, seed) }

func (h *history) join(rows []int32, by int32) {
	for _, row := range rows {
		h.by[row] = by
	}
	h.order = append(h.order, rows...)
	const reportEvery = 256 // rows
	if h.joined += len(rows); len(h.order)%reportEvery < len(rows) {
		h.report(len(h.order), len(h.by))
	}
}

// endWave records a wave, unless it is empty, and returns its rows.
func (h *history) endWave() []int32 {
	rows := h.order[len(h.order)-h.joined:]
	if len(rows) == 0 {
		return nil
	}
	w := wave{cluster: int32(len(h.seeds) - 1), number: 1, end: int32(len(h.order))}
	if last := len(h.waves) - 1; last >= 0 && h.waves[last].cluster == w.cluster {
		w.number = h.waves[last].number + 1
	}
	h.waves, h.joined = append(h.waves, w), 0
	return rows
}

// rowsOf returns the rows of the waves first..end-1.
func (h *history) rowsOf(first, end int) []int32 {
	var from int32
	if first > 0 {
		from = h.waves[first-1].end
	}
	return slices.Clip(h.order[from:h.waves[end-1].end])
}
