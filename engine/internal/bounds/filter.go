package bounds

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
)

// Filter finds the rows that may leave their cluster, for the algorithms that move the centres after every row.
//
// It measures up to SpanRows rows at a time against anchors, which are copies of the centres as they stand before
// those rows. A row is proven to stay if its gap is more than twice the leeway. The proof holds for as long as no
// centre moves farther than the leeway from its anchor.
type Filter struct {
	centers [][]float64    // the caller's own slices, which it moves
	anchors *Tracker       // measures rows against the anchors, and holds the keys; its own drift stays 0
	limits  kernel.Centers // for finding the keys that have expired: its Drift is drift plus twice the leeway
	drift   []float32      // per cluster, a running total of how much the gaps of its points may have shrunk
	leeway  float64
	// discounts holds, per cluster, 1 less the weight that Weigh was given, with an allowance for rounding.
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

// Weigh makes the filter multiply a point's distances to other centres by weights[its cluster], which is at most 1.
// Hartigan-Wong needs that, since it may move a point to a centre that is not the nearest. All rows are measured anew.
func (f *Filter) Weigh(weights []float64) {
	const rounding = 0x1p-21 // covers the float32 arithmetic of discounted
	for cluster, weight := range weights {
		f.discounts[cluster] = float32(1 - weight + rounding)
	}
	clear(f.anchors.keys)
	clear(f.drift)
}

// Holds reports whether a centre that has moved is still within the leeway of its anchor. If not, the answers of the
// last call of Unsure or RunnersUp can no longer be trusted.
func (f *Filter) Holds(cluster int32) bool { return f.strayed(int(cluster)) <= f.leeway }

func (f *Filter) strayed(cluster int) float64 {
	return f.anchors.points.distance(f.anchors.centers[cluster], f.centers[cluster])
}

// anchor moves the anchors to the centres, and adds those steps to the drift. It sets the leeway somewhat above the
// longest step, as a guess at how far the centres will move during the next rows.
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

// Unsure takes the labels of the rows that begin at row from, and returns the indices in labels of those whose own
// centre is not proven to be the nearest. Only those may change their labels. The next call overwrites the list.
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

// discounted returns what is left of a gap once the distance to the other centre, which is reach + gap, has been
// shortened by the fraction discount.
func discounted(gapBits uint32, reach, discount float32) float32 {
	gap := math.Float32frombits(gapBits)
	return gap - float32(discount*(reach+gap))
}

// Unproven is what RunnersUp gives a row for which it has no answer.
const Unproven = -1

// RunnersUp sets out[i] to the second nearest centre of row from+i, if the row is proven to stay and that centre is
// proven to be nearer than the third. Otherwise it sets Unproven. To find the second nearest, it moves each cluster's
// own centre far away in turn, and ranks that cluster's rows again.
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
