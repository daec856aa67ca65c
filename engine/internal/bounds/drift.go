package bounds

import (
	"cmp"
	"math"
	"slices"
)

// drift works out how much a move of the centres can shrink the gaps of each cluster's points. By the triangle
// inequality, that is at most the step of the cluster's own centre plus the longest step of any other. Another centre
// is left out of that if it ends so far from the cluster that it cannot narrow any point's gap.
//
// All lengths are in the units of the single-precision copy.
type drift struct {
	radii      []float64 // per cluster, how far from its centre any point with a gap can be
	neighbour  []int     // per cluster, a nearby one; no gap exceeds the distance between their centres
	moves      int       // how many times the centres have moved
	nextSearch int       // the move at which the neighbours are next renewed
	steps      []float64 // per cluster, how far its centre moved last time
	// forgotRadii says that some radius has been reset to 0, so the next assignment must measure it from every point.
	forgotRadii bool
	movers      []int // the clusters whose centres moved, the longest step first
}

// margin is a factor that rounds a bound up by more than the rounding error of this package and of the plain search.
const margin = 1 + 0x1p-20

func (d *drift) reset(k int) {
	*d = drift{radii: make([]float64, k), neighbour: make([]int, k), steps: make([]float64, k), movers: d.movers, forgotRadii: true}
}

// tooLarge reports whether the running totals of drift have grown so large that adding a step like the last would be
// lost to the rounding of float32. The caller then starts the totals afresh.
func (d *drift) tooLarge(totals []float32) bool {
	return float64(slices.Max(totals)) > 1024*slices.Max(d.steps)
}

// widen raises each radius to what a worker has seen.
func (d *drift) widen(radii []float32) {
	for cluster, radius := range radii {
		d.radii[cluster] = max(d.radii[cluster], float64(radius))
	}
}

// add raises each cluster's running total by the most that its gaps can shrink as the centres move from before to
// after.
func (d *drift) add(totals []float32, p *Points, before, after [][]float64) {
	k := len(after)
	d.movers, d.forgotRadii = d.movers[:0], false
	for cluster := range k {
		d.steps[cluster] = p.distance(before[cluster], after[cluster])
		if d.steps[cluster] > 0 {
			d.movers = append(d.movers, cluster)
		}
	}
	slices.SortFunc(d.movers, func(a, b int) int { return cmp.Compare(d.steps[b], d.steps[a]) })

	// Leaving out far centres means measuring pairs of centres, which pays only if there are many more points than
	// centres. comparisons is how many such distances each cluster may measure.
	comparisons := p.rows / 512
	local := k >= 8 && 32*k <= p.rows && comparisons >= 4
	d.moves++
	// Neighbours change less as the centres settle, so they are renewed ever more rarely.
	if local && d.moves >= d.nextSearch {
		d.findNeighbours(p, before)
		d.nextSearch = 4 * d.moves
	}
	for cluster := range k {
		d.radii[cluster] += d.steps[cluster]
		widestGap := 0x1p64 // more than any distance in range
		if local {
			widestGap = p.distance(before[cluster], before[d.neighbour[cluster]])
		}
		loss := d.steps[cluster]
		// A centre beyond the horizon is farther from each of the cluster's points than its own is, by more than any
		// gap.
		horizon := (2*d.radii[cluster] + widestGap) * margin
		for i, other := range d.movers {
			if other != cluster && (!local || i >= comparisons || p.distance(after[cluster], after[other]) <= horizon) {
				loss += d.steps[other]
				break
			}
		}
		// If the loss uses up every gap, all the cluster's points will be measured again, which renews its radius.
		if loss >= widestGap {
			loss, d.radii[cluster], d.forgotRadii = widestGap, 0, true
		}
		if loss > 0 {
			totals[cluster] = math.Nextafter32(float32(float64(totals[cluster])+loss*margin), math.MaxFloat32)
		}
	}
}

// findNeighbours gives each centre the nearest other one.
func (d *drift) findNeighbours(p *Points, centers [][]float64) {
	least := slices.Repeat([]float64{math.Inf(1)}, len(centers))
	for a := range centers {
		for b := range a {
			distance := p.distance(centers[a], centers[b])
			if distance < least[a] {
				least[a], d.neighbour[a] = distance, b
			}
			if distance < least[b] {
				least[b], d.neighbour[b] = distance, a
			}
		}
	}
}
