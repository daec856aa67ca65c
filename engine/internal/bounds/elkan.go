package bounds

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// Elkan does a Tracker's job on wide data. Distances cost so much there that it pays to keep, for each point, an
// upper bound on the distance to its own centre and a lower bound on that to every centre (after Elkan 2003, "Using
// the triangle inequality to accelerate k-means"). A point is measured only against the centres that these leave in
// doubt.
//
// All lengths are in the units of the single-precision copy.
type Elkan struct {
	points  *Points
	workers []*elkanWorker

	labels []int32
	upper  []float32 // per row
	lower  []float32 // len(steps) bounds for each row, one row after another

	centers [][]float64
	// These are per cluster, and padded for kernel.Rivals.
	steps, noSteps          []float32 // a bound on its last move, or NaN in the padding; zeros
	lowSquares, highSquares []float32 // the ends of its centre's squared length
	// A row is measured in short vectors first, if there are any, and in float32 if it is still in doubt.
	short, single precision
	untaken       []float32 // a worker's products before any is taken, which are NaN
}

// elkanWorker is one goroutine's scratch space.
type elkanWorker struct {
	moves []Move
	// doubts lists, per cluster, the rows whose label is in doubt. They then join the queue of one precision.
	doubts                  [][]int32
	shortQueue, singleQueue []int32
	// rivalBits has, for each row that the call covers, a bit for each rival: a centre that may be its nearest.
	rivalBits []uint64
	from      int // the first row that the call covers
	rivals    []int32
	products  []float32 // of each of the rows being measured, with every centre
	point     []float64
}

// wideDims is the number of columns from which Elkan is quicker than a Tracker. It rises with the width of the
// processor's vectors, which speed up a Tracker's distances but not the upkeep of Elkan's bounds.
var wideDims = min(8+24*kernel.DotLanes(), 256)

// ElkanBytes is the memory that Elkan needs for each row. It is 0 if Elkan should not be used: because the data has
// too few columns, or because the bounds would be large, and take more memory than half the copy of the data.
func ElkanBytes(rows, dims, k int) int {
	const alwaysAffordable = 4 << 20
	if dims < wideDims || 2*k > dims && rows*k > alwaysAffordable {
		return 0
	}
	return 4 * (kernel.RoundUp(k, kernel.DotLanes()) + 2)
}

// NewElkan returns an Elkan for so many workers. Call Reset before using it.
func NewElkan(points *Points, workers int) *Elkan {
	e := &Elkan{points: points, labels: make([]int32, points.rows), upper: make([]float32, points.rows)}
	for range workers {
		e.workers = append(e.workers, &elkanWorker{point: make([]float64, len(points.columns))})
	}
	return e
}

// Reset starts afresh with a copy of the centres. Every row must then be assigned or reassigned.
func (e *Elkan) Reset(centers [][]float64) {
	k, padded := len(centers), kernel.RoundUp(len(centers), kernel.DotLanes())
	e.centers, e.noSteps = matrix[float64](k, len(e.points.columns)), make([]float32, padded)
	e.lowSquares, e.highSquares = make([]float32, padded), make([]float32, padded)
	e.short, e.single = e.points.newPrecisions(k, padded)
	e.untaken = slices.Repeat([]float32{float32(math.NaN())}, kernel.DotPoints*padded)
	e.steps = slices.Clone(e.untaken[:padded])
	for cluster, center := range centers {
		e.setCenter(cluster, center)
		e.steps[cluster] = 0
	}
	clear(e.lower) // an earlier run's bounds no longer hold
	e.lower = slices.Grow(e.lower[:0], e.points.rows*padded)[:e.points.rows*padded]
	for row := range e.upper {
		e.Relabel(row, 0)
	}
	for _, w := range e.workers {
		w.doubts, w.products = make([][]int32, k), kernel.Aligned[float32](len(e.untaken))
	}
}

// MoveTo moves the centres, and records how far each went. Every row must be reassigned before the next move.
func (e *Elkan) MoveTo(centers [][]float64) {
	for cluster, center := range centers {
		e.steps[cluster] = 0
		if old := e.centers[cluster]; !slices.Equal(old, center) {
			e.steps[cluster] = float32(e.points.distance(old, center)*margin + e.points.underflow())
			e.setCenter(cluster, center)
		}
	}
}

// Relabel puts a row in a cluster whose centre may not be its nearest, so the row will be measured again.
func (e *Elkan) Relabel(row int, label int32) {
	e.labels[row], e.upper[row] = label, float32(math.Inf(1))
}

// Assign sets labels[i] to the nearest centre of row from+i.
func (e *Elkan) Assign(worker, from int, labels []int32) {
	e.Reassign(worker, from, from+len(labels))
	copy(labels, e.labels[from:])
}

// Reassign finds the nearest centre of rows from..to-1, and lists the rows whose label changes. The worker's next call
// overwrites the list.
func (e *Elkan) Reassign(worker, from, to int) []Move {
	w := e.workers[worker]
	e.loosen(w, from, to)
	// A few rows are measured at a time, against all their rivals. Rows of one cluster share most of their rivals, so
	// going by cluster wastes the fewest products.
	w.shortQueue, w.singleQueue = w.shortQueue[:0], w.singleQueue[:0]
	for cluster, rows := range w.doubts {
		for _, row := range rows {
			if e.suitsShort(row) {
				w.shortQueue = append(w.shortQueue, row)
			} else {
				w.singleQueue = append(w.singleQueue, row)
			}
		}
		w.doubts[cluster] = rows[:0]
	}
	e.measure(w, &e.short, w.shortQueue, func(row int32) { w.singleQueue = append(w.singleQueue, row) })
	e.measure(w, &e.single, w.singleQueue, func(row int32) { e.search(w, int(row)) })
	for i, m := range w.moves {
		w.moves[i].To = e.labels[m.Row]
	}
	return slices.DeleteFunc(w.moves, func(m Move) bool { return m.From == m.To })
}

// words is how many uint64s of rivalBits each row has.
func (e *Elkan) words() int { return (len(e.steps) + 63) / 64 }

func (e *Elkan) lowerOf(row int) []float32 { return e.lower[row*len(e.steps):][:len(e.steps)] }

func (e *Elkan) rivalsOf(w *elkanWorker, row int) []uint64 {
	return w.rivalBits[(row-w.from)*e.words():][:e.words()]
}

// loosen widens the bounds of rows from..to-1 by the centres' steps, and marks their rivals. It lists in w.moves and
// w.doubts the rows that have a rival besides their own centre.
func (e *Elkan) loosen(w *elkanWorker, from, to int) {
	const roundUp = 1 + 0x1p-22
	size := (to - from) * e.words()
	w.from, w.moves, w.rivalBits = from, w.moves[:0], slices.Grow(w.rivalBits[:0], size)[:size]
	for row := from; row < to; row++ {
		label := e.labels[row]
		e.upper[row] = (e.upper[row] + e.steps[label]) * roundUp
		if kernel.Rivals(e.rivalsOf(w, row), e.lowerOf(row), e.steps, e.upper[row], nil) > 1 {
			w.moves = append(w.moves, Move{Row: int32(row), From: label})
			w.doubts[label] = append(w.doubts[label], int32(row))
		}
	}
}

// findRivals lists, in order, the centres that are rivals for any of some rows. The next call overwrites the list.
func (e *Elkan) findRivals(w *elkanWorker, rows ...int32) []int32 {
	rivals, words := w.rivals[:0], e.words()
	for word := range words {
		var union uint64
		for _, row := range rows {
			union |= w.rivalBits[(int(row)-w.from)*words+word]
		}
		for ; union != 0; union &= union - 1 {
			rivals = append(rivals, int32(64*word+bits.TrailingZeros64(union)))
		}
	}
	w.rivals = rivals
	return rivals
}
