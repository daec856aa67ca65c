package bounds

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// Filter finds the rows that may leave their cluster, where the centres move after every row.
//
// It measures up to SpanRows rows at a time against anchors, which are the centres as they stand before those rows. What it
// proves holds for as long as no centre strays from its anchor by more than a leeway.
type Filter struct {
	centers [][]float64    // the caller's, which move
	anchors *Tracker       // for its single precision, its worker and its keys; its own drift stays 0
	limits  kernel.Centers // its Drift is drift plus twice the leeway
	drift   []float32      // per cluster, a running total of how much the gaps of its points may have shrunk
	leeway  float64
	// discounts holds, per cluster, the share of its points' distances to other centres that does not count.
	discounts []float32

	steps   []float64
	members [][]int32
}

// NewFilter returns a Filter that reads the centres whenever it needs them. There must be two or more.
func NewFilter(points *Points, centers [][]float64) *Filter {
	k, anchors := len(centers), NewTracker(points, 1)
	anchors.Reset(centers)
	f := &Filter{
		centers: centers, anchors: anchors, drift: make([]float32, k), discounts: make([]float32, k),
		limits: kernel.Centers{Drift: slices.Clone(anchors.single.Drift), LabelMask: anchors.single.LabelMask},
		steps:  make([]float64, k), members: make([][]int32, k),
	}
	f.Weigh(slices.Repeat([]float64{1}, k))
	return f
}

// Weigh makes a point's distances to other centres count as weights[its cluster] times as long, which is at most 1.
func (f *Filter) Weigh(weights []float64) {
	const rounding = 0x1p-21 // of this file's single precision
	for cluster, weight := range weights {
		f.discounts[cluster] = float32(1 - weight + rounding)
	}
	clear(f.anchors.keys)
	clear(f.drift)
}

// Holds reports whether a centre that has moved is still within the leeway. If not, the last answers are void.
func (f *Filter) Holds(cluster int32) bool { return f.strayed(int(cluster)) <= f.leeway }

func (f *Filter) strayed(cluster int) float64 {
	return f.anchors.points.distance(f.anchors.centers[cluster], f.centers[cluster])
}

// anchor moves the anchors to the centres, and guesses from how far that is how much leeway the next rows need.
func (f *Filter) anchor() {
	const headroom, fading = 1.5, 0.8
	for cluster := range f.steps {
		f.steps[cluster] = f.strayed(cluster)
	}
	longest := slices.Max(f.steps)
	f.leeway = max(headroom*longest, fading*f.leeway)
	for cluster, step := range f.steps {
		if longest > 0 {
			f.drift[cluster] = raise(f.drift[cluster], step+longest)
		}
		f.limits.Drift[cluster] = raise(f.drift[cluster], 2*f.leeway)
	}
	if longest > 0 {
		f.anchors.setCenters(f.centers)
	}
}

// raise adds to a total, and rounds up.
func raise(total float32, by float64) float32 {
	return math.Nextafter32(float32(float64(total)+float64(by*margin)), float32(math.Inf(1)))
}

// Unsure moves the anchors up, and lists those of the rows from from on, counted from there, whose own centre is not proven
// to be the nearest. Only they may change their labels. The next call overwrites the list.
func (f *Filter) Unsure(from int, labels []int32) []int32 {
	const roundDown = 1 - 0x1p-22
	f.anchor()
	w, keys, mask := f.anchors.workers[0], f.anchors.keys[from:][:len(labels)], f.limits.LabelMask
	w.Expired(&f.limits, keys)
	f.anchors.rank(w, from, keys)
	unsure, needed := w.Rows[:0], raise(0, 2*f.leeway)
	ranked, reach, discounts, drift := w.Keys[:len(w.Rows)], w.Reach[:len(w.Rows)], f.discounts, f.drift
	for i, row := range w.Rows {
		nearest := ranked[i] & mask
		if gap := discounted(ranked[i]&^mask, reach[i], discounts[nearest]); int32(nearest) == labels[row] && gap > needed {
			keys[row] = math.Float32bits((gap+drift[nearest])*roundDown)&^mask | nearest
		} else {
			keys[row], unsure = 0, append(unsure, row)
		}
	}
	return unsure
}

// discounted is what is left of the gap in a key when the farther of its two distances is discounted.
func discounted(gapBits uint32, reach, discount float32) float32 {
	gap := math.Float32frombits(gapBits)
	return gap - float32(discount*(reach+gap))
}

// Unproven is what RunnersUp gives a row for which it has no answer.
const Unproven = -1

// RunnersUp calls Unsure, and gives each row that is sure its second nearest centre, if that is proven to be nearer
// than the third. It ranks each cluster's rows with their own centre out of the way.
func (f *Filter) RunnersUp(out []int32, from int, labels []int32) {
	const farAway = kernel.MaxCoordinate * 0x1p18
	clear(out)
	for _, row := range f.Unsure(from, labels) {
		out[row] = Unproven
	}
	for row, own := range labels {
		if out[row] != Unproven {
			f.members[own] = append(f.members[own], int32(row))
		}
	}
	t, w, mask, needed := f.anchors, f.anchors.workers[0], f.limits.LabelMask, raise(0, 2*f.leeway)
	for own, rows := range f.members {
		w.Rows, f.members[own] = append(w.Rows[:0], rows...), rows[:0]
		t.single.Set(own, 0, farAway)
		t.rank(w, from, t.keys[from:])
		t.single.Set(own, 0, float32((t.centers[own][0]-t.points.origin[0])*t.points.scale))
		for i, row := range rows {
			out[row] = Unproven
			if discounted(w.Keys[i]&^mask, w.Reach[i], f.discounts[own]) > needed {
				out[row] = int32(w.Keys[i] & mask)
			}
		}
	}
}
