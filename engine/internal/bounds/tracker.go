package bounds

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// SpanRows is the most rows that one call of Assign or Reassign takes.
const SpanRows = 16384

// Tracker follows the nearest centre of every point while the centres move.
// Between calls of Reset or MoveTo, different workers may assign different rows at once.
type Tracker struct {
	points   *Points
	keys     []uint32 // per row, its label and a bound on its gap: see kernel.Centers
	workers  []*worker
	nearest  Search  // nil if the distance is Euclidean
	leastGap float64 // see Doubting

	centers  [][]float64
	byColumn [][]float64 // the centres, padded for kernel.Nearer
	noLimit  []float64
	single   *kernel.Centers
	// outOfRange says that a centre is too far away for single precision, so that no bound holds.
	outOfRange bool
	stale      bool // the bounds in the keys are out of date, so every row must be measured
	drift      drift
}

// worker is one goroutine's scratch space.
type worker struct {
	kernel.Batch
	moves     []Move
	point     []float64
	distances []float64
	radii     []float32 // per cluster, how far from its centre a point was seen since the centres last moved
	measured  int       // how many rows were measured since then
}

// Move is a point's change of cluster.
type Move = kernel.Move

// NewTracker returns a Tracker for so many workers. Call Reset before using it.
func NewTracker(points *Points, workers int) *Tracker {
	t := &Tracker{points: points, keys: make([]uint32, points.rows)}
	dims := len(points.columns)
	for range workers {
		t.workers = append(t.workers, &worker{
			Batch: kernel.NewBatch(min(points.rows, SpanRows), dims), point: make([]float64, dims),
		})
	}
	return t
}

// Search finds the centre that is nearest to a point.
type Search func(point []float64, centers [][]float64) (cluster int, squared float64)

// Settling leaves the close calls to the plain search of another distance than the Euclidean, and returns t.
func (t *Tracker) Settling(nearest Search) *Tracker {
	t.nearest = nearest
	return t
}

// Doubting makes a close call of every point whose two nearest centres may differ by no more than gap, and returns t.
func (t *Tracker) Doubting(gap float64) *Tracker {
	t.leastGap = gap * t.points.scale
	return t
}

// Reset starts afresh with a copy of any centres. Every row must then be assigned or reassigned.
func (t *Tracker) Reset(centers [][]float64) {
	k, dims := len(centers), len(t.points.columns)
	if k != len(t.centers) {
		padded := kernel.RoundUp(k, kernel.NearerRows)
		t.centers, t.byColumn = matrix[float64](k, dims), matrix[float64](dims, padded)
		t.noLimit = slices.Repeat([]float64{math.Inf(1)}, padded)
		t.single = kernel.NewCenters(k, dims, t.points.blocks)
		for _, w := range t.workers {
			w.distances = make([]float64, padded)
			w.radii = make([]float32, k, k+cacheLineFloats)
		}
	}
	clear(t.single.Drift)
	for _, w := range t.workers {
		clear(w.radii)
	}
	t.drift.reset(k)
	t.setCenters(centers)
	t.stale = true
}

// cacheLineFloats is the padding after each worker's radii, so that no two workers write to one cache line.
const cacheLineFloats = 16

// MoveTo moves the centres. Every row must be reassigned before the next move.
func (t *Tracker) MoveTo(centers [][]float64) {
	measured := 0
	for _, w := range t.workers {
		t.drift.widen(w.radii)
		clear(w.radii)
		measured, w.measured = measured+w.measured, 0
	}
	if !t.outOfRange { // otherwise no key holds a bound
		t.drift.add(t.single.Drift, t.points, t.centers, centers)
	}
	if measured > t.points.rows/2 && t.drift.tooLarge(t.single.Drift) {
		t.Reset(centers)
		return
	}
	t.setCenters(centers)
	t.stale = t.outOfRange
}

func (t *Tracker) setCenters(centers [][]float64) {
	p := t.points
	t.outOfRange = false
	for cluster, center := range centers {
		copy(t.centers[cluster], center)
		for j, value := range center {
			t.byColumn[j][cluster] = value
			scaled := (value - p.origin[j]) * p.scale
			t.single.Set(cluster, j, float32(scaled))
			t.outOfRange = t.outOfRange || math.Abs(scaled) > kernel.MaxCoordinate
		}
		// Rounding to float32 moves a point or a centre by up to 2^-24 of its distance from the origin, and a gap
		// involves four such errors. Rank allows for the part that grows with the distance between point and centre.
		// Slack allows for the rest, which grows with the centre's distance from the origin.
		t.single.Slack[cluster] = float32(4.1*0x1p-24*p.distance(center, p.origin) + p.underflow() + t.leastGap)
	}
}

// Relabel tells the Tracker that a row has been put in a cluster whose centre may not be its nearest.
func (t *Tracker) Relabel(row int, label int32) { t.keys[row] = uint32(label) }

// Assign sets labels[i] to the nearest centre of row from+i.
func (t *Tracker) Assign(worker, from int, labels []int32) {
	w, keys, mask := t.workers[worker], t.keys[from:from+len(labels)], t.single.LabelMask
	w.All(len(labels))
	t.rank(w, from, keys)
	w.widenRadii(mask)
	for i, key := range w.Keys {
		if key <= mask {
			key = t.search(w, from+i)
		}
		keys[i], labels[i] = key, int32(key&mask)
	}
}

// Reassign finds the nearest centre of rows from..to-1, and lists the rows whose label changes. The worker's next call
// overwrites the list.
func (t *Tracker) Reassign(worker, from, to int) []Move {
	w, keys, mask := t.workers[worker], t.keys[from:to], t.single.LabelMask
	if t.stale {
		w.All(to - from)
	} else {
		w.Expired(t.single, keys)
	}
	t.rank(w, from, keys)
	if t.drift.forgotRadii {
		w.widenRadii(mask)
	}
	moves := w.moves[:0]
	for word, notable := range w.Notable {
		for ; notable != 0; notable &= notable - 1 {
			i := 64*word + bits.TrailingZeros64(notable)
			row := int(w.Rows[i])
			if w.Keys[i] <= mask {
				w.Keys[i] = t.search(w, from+row)
			}
			old, label := keys[row]&mask, w.Keys[i]&mask
			if w.Reach[i] > w.radii[label] {
				w.radii[label] = w.Reach[i]
			}
			if old != label {
				moves = append(moves, Move{Row: int32(from + row), From: int32(old), To: int32(label)})
			}
		}
	}
	w.storeKeys(keys)
	w.moves = moves
	return moves
}

// rank measures the rows that w.Rows lists, as offsets from row from, in float32. It leaves their new keys in w.Keys.
func (t *Tracker) rank(w *worker, from int, oldKeys []uint32) {
	w.measured += len(w.Rows)
	if t.outOfRange {
		w.Abstain()
	} else {
		w.Rank(t.single, t.points.values[from*len(t.points.columns):], oldKeys)
	}
}

func (w *worker) widenRadii(mask uint32) {
	reach, radii := w.Reach[:len(w.Keys)], w.radii
	for i, key := range w.Keys {
		if key > mask && reach[i] > radii[key&mask] {
			radii[key&mask] = reach[i]
		}
	}
}

func (w *worker) storeKeys(keys []uint32) {
	newKeys := w.Keys[:len(w.Rows)]
	for i, row := range w.Rows {
		keys[row] = newKeys[i]
	}
}

// search is the plain search. It returns the centre with the least squared distance in float64, the first of equals,
// as a key that claims no gap.
func (t *Tracker) search(w *worker, row int) uint32 {
	for j, column := range t.points.columns {
		w.point[j] = column[row]
	}
	if t.nearest != nil {
		nearest, _ := t.nearest(w.point, t.centers)
		return uint32(nearest)
	}
	kernel.Nearer(w.distances, t.noLimit, t.byColumn, 0, w.point)
	nearest, least := 0, w.distances[0]
	for cluster, distance := range w.distances[:len(t.centers)] {
		if distance < least {
			nearest, least = cluster, distance
		}
	}
	return uint32(nearest)
}

func matrix[T float32 | float64](rows, columns int) [][]T {
	return slices.Collect(slices.Chunk(kernel.Aligned[T](rows*columns), columns))
}
