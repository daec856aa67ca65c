package bounds

import (
	"cmp"
	"math"
	"slices"
)

// drift works out how much a move of the centres can shrink the gaps in each cluster: by as much as the cluster's
// own centre moved, plus the most that any other centre moved. Another centre does not count if it ends so far from the cluster that
// it leaves every point a wider gap than the point had before.
//
// All lengths are in the units of the single-precision copy.
type drift struct {
	radii      []float64 // per cluster, a bound on the distance from its centre of the points that have a gap
	neighbour  []int     // per cluster, another that is close by; no gap is wider than the distance to it
	moves      int
	nextSearch int // for neighbours
	steps      []float64
	// forgotRadii says that some radius has been set to 0, to be measured anew from all of its points.
	forgotRadii bool
	movers      []int // longest step first
}

// margin covers the rounding in this file's arithmetic, and in the plain search's.
const margin = 1 + 0x1p-20

func (d *drift) reset(k int) {
	*d = drift{radii: make([]float64, k), neighbour: make([]int, k), steps: make([]float64, k), movers: d.movers, forgotRadii: true}
}

// tooLarge reports whether the totals have grown so large that keys no longer resolve steps like the last.
func (d *drift) tooLarge(totals []float32) bool {
	return float64(slices.Max(totals)) > 1024*slices.Max(d.steps)
}

func (d *drift) widen(radii []float32) {
	for cluster, radius := range radii {
		d.radii[cluster] = max(d.radii[cluster], float64(radius))
	}
}

// add raises each cluster's total by what the move from before to after may cost its gaps.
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

	// Telling which centres count compares centres in pairs, which pays only if there are many more points.
	comparisons := p.rows / 512 // per cluster
	local := k >= 8 && 32*k <= p.rows && comparisons >= 4
	d.moves++
	if local && d.moves >= d.nextSearch { // ever more rarely, as the centres settle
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
		horizon := (2*d.radii[cluster] + widestGap) * margin
		for i, other := range d.movers {
			if other != cluster && (!local || i >= comparisons || p.distance(after[cluster], after[other]) <= horizon) {
				loss += d.steps[other]
				break
			}
		}
		if loss >= widestGap { // every point will be measured again
			loss, d.radii[cluster], d.forgotRadii = widestGap, 0, true
		}
		if loss > 0 {
			totals[cluster] = math.Nextafter32(float32(float64(totals[cluster])+loss*margin), math.MaxFloat32)
		}
	}
}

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
