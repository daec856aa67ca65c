package bounds

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// Elkan does a Tracker's job on wide data. Distances cost so much there that it pays to keep, for each point, an
// upper bound on the distance to its own centre and a lower bound on that to every centre (after Elkan 2003, "Using
// the triangle inequality to accelerate k-means"). A point is measured only against the centres that these leave in doubt.
//
// All lengths are in the units of the single-precision copy.
type Elkan struct {
	points  *Points
	workers []*elkanWorker

	labels []int32
	upper  []float32 // per row
	lower  []float32 // per row, and in it per cluster

	centers []dotCenter
	steps   []float32 // per cluster, a bound on its last move
}

// elkanWorker is one goroutine's scratch space.
type elkanWorker struct {
	moves []Move
	// queue lists the rows in doubt, each below its label so that they sort by that.
	queue []uint64
	// rivalBits has, for each row of a span, a bit for each centre that may be its nearest.
	rivalBits []uint64
	from      int // the span's first row
	rivals    []int32
	products  [][]float32 // per row being measured, and in it per rival
	point     []float64
}

// wideDims is the number of columns from which Elkan is the quicker. Vectors speed up a Tracker more, since
// Elkan's bounds take the same time without them.
var wideDims = min(8+24*kernel.DotLanes(), 256)

// ElkanBytes is the memory that Elkan needs for a row, or 0 if the data is too narrow for it or the bounds too many.
func ElkanBytes(rows, dims, k int) int {
	const alwaysAffordable = 4 << 20
	if dims < wideDims || 2*k > dims && rows*k > alwaysAffordable {
		return 0
	}
	return 4 * (k + 2)
}

// NewElkan returns an Elkan for so many workers. Call Reset before using it.
func NewElkan(points *Points, workers int) *Elkan {
	e := &Elkan{points: points, labels: make([]int32, points.rows), upper: make([]float32, points.rows)}
	for range workers {
		e.workers = append(e.workers, &elkanWorker{point: make([]float64, len(points.columns))})
	}
	return e
}

// Reset is as for a Tracker.
func (e *Elkan) Reset(centers [][]float64) {
	k := len(centers)
	e.centers, e.steps = e.points.newDotCenters(centers), make([]float32, k)
	e.lower = slices.Grow(e.lower[:0], e.points.rows*k)[:e.points.rows*k]
	for row := range e.upper {
		e.Relabel(row, 0)
	}
	for _, w := range e.workers {
		w.products = matrix[float32](kernel.DotPoints, kernel.RoundUp(k, kernel.DotCenters))
	}
}

// MoveTo is as for a Tracker.
func (e *Elkan) MoveTo(centers [][]float64) {
	for cluster, center := range centers {
		e.steps[cluster] = 0
		if c := &e.centers[cluster]; !slices.Equal(c.exact, center) {
			e.steps[cluster] = float32(e.points.distance(c.exact, center)*margin + e.points.underflow())
			c.set(e.points, center)
		}
	}
}

// Relabel is as for a Tracker.
func (e *Elkan) Relabel(row int, label int32) {
	e.labels[row], e.upper[row] = label, float32(math.Inf(1))
}

// Assign is as for a Tracker.
func (e *Elkan) Assign(worker, from int, labels []int32) {
	e.Reassign(worker, from, from+len(labels))
	copy(labels, e.labels[from:])
}

// Reassign is as for a Tracker.
func (e *Elkan) Reassign(worker, from, to int) []Move {
	w := e.workers[worker]
	size := (to - from) * e.words()
	w.from, w.moves, w.queue, w.rivalBits = from, w.moves[:0], w.queue[:0], slices.Grow(w.rivalBits[:0], size)[:size]
	for row := from; row < to; row++ {
		if e.loosen(row, w.rivalBits[(row-from)*e.words():]) > 1 {
			w.moves = append(w.moves, Move{Row: int32(row), From: e.labels[row]})
			w.queue = append(w.queue, uint64(e.labels[row])<<32|uint64(row))
		}
	}
	// Points are measured a few at a time, and those of one cluster have much the same rivals.
	slices.Sort(w.queue)
	for i := 0; i < len(w.queue); i += kernel.DotPoints {
		e.measure(w, w.queue[i:])
	}
	for i, m := range w.moves {
		w.moves[i].To = e.labels[m.Row]
	}
	return slices.DeleteFunc(w.moves, func(m Move) bool { return m.From == m.To })
}

func rowOf(queued uint64) int { return int(uint32(queued)) }

// words is the length of one row's rivalBits.
func (e *Elkan) words() int { return (len(e.steps) + 63) / 64 }

func (e *Elkan) lowerOf(row int) []float32 { return e.lower[row*len(e.steps):][:len(e.steps)] }

// loosen widens a row's bounds by the centres' steps, and marks and counts the centres that may now be its nearest.
func (e *Elkan) loosen(row int, rivalBits []uint64) (rivals int) {
	const roundUp = 1 + 0x1p-22
	e.upper[row] = (e.upper[row] + e.steps[e.labels[row]]) * roundUp
	lower := e.lowerOf(row)
	for word := range e.words() {
		rivalBits[word] = loosenLower(lower[64*word:], e.steps[64*word:min(64*word+64, len(lower))], e.upper[row])
		rivals += bits.OnesCount64(rivalBits[word])
	}
	return rivals
}

// loosenLower takes each step from its bound, and returns a bit for each that ends at upper or below.
func loosenLower(lower, steps []float32, upper float32) (rivalBits uint64) {
	const roundDown = 1 - 0x1p-22
	lower = lower[:len(steps)]
	for i := len(steps) - 1; i >= 0; i-- {
		bound, bit := lower[i]*roundDown-steps[i], uint64(0)
		if bound <= upper {
			bit = 1
		}
		lower[i], rivalBits = bound, 2*rivalBits+bit
	}
	return rivalBits
}

// findRivals lists, in order, the centres that may be the nearest to any of some rows.
func (e *Elkan) findRivals(w *elkanWorker, rows []uint64) {
	w.rivals = w.rivals[:0]
	for word := range e.words() {
		var union uint64
		for _, queued := range rows {
			union |= w.rivalBits[(rowOf(queued)-w.from)*e.words()+word]
		}
		for ; union != 0; union &= union - 1 {
			w.rivals = append(w.rivals, int32(64*word+bits.TrailingZeros64(union)))
		}
	}
}
