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
	lower  []float32 // k bounds for each row, one row after another

	centers []dotCenter
	steps   []float32 // per cluster, a bound on its last move
}

// elkanWorker is one goroutine's scratch space.
type elkanWorker struct {
	moves []Move
	// queue lists the rows whose label is in doubt. Each entry is label<<32 | row, so that sorting groups them by
	// label.
	queue []uint64
	// rivalBits has, for each row that the call covers, a bit for each rival: a centre that may be its nearest.
	rivalBits []uint64
	from      int // the first row that the call covers
	rivals    []int32
	products  [][]float32 // products[i][j] is the dot product of the i-th row being measured with rival j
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

// Reset starts afresh with a copy of the centres. Every row must then be assigned or reassigned.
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

// MoveTo moves the centres, and records how far each went. Every row must be reassigned before the next move.
func (e *Elkan) MoveTo(centers [][]float64) {
	for cluster, center := range centers {
		e.steps[cluster] = 0
		if c := &e.centers[cluster]; !slices.Equal(c.exact, center) {
			e.steps[cluster] = float32(e.points.distance(c.exact, center)*margin + e.points.underflow())
			c.set(e.points, center)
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
	size := (to - from) * e.words()
	w.from, w.moves, w.queue, w.rivalBits = from, w.moves[:0], w.queue[:0], slices.Grow(w.rivalBits[:0], size)[:size]
	for row := from; row < to; row++ {
		if e.loosen(row, w.rivalBits[(row-from)*e.words():]) > 1 {
			w.moves = append(w.moves, Move{Row: int32(row), From: e.labels[row]})
			w.queue = append(w.queue, uint64(e.labels[row])<<32|uint64(row))
		}
	}
	// A few rows are measured at a time, against all their rivals. Rows of one cluster share most of their rivals, so
	// sorting by label wastes the fewest products.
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

// words is how many uint64s of rivalBits each row has.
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

// loosenLower subtracts each centre's step from its lower bound. It returns a bit for each centre whose bound is then
// at most upper, and which may therefore be the nearest.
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
