package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

// euclidean is the diagram of the straight-line distance, whose regions are convex.
type euclidean struct {
	sites []site // from left to right
	runs  []run
}

// run is the stretch of a line that one site owns.
type run struct {
	site
	from float64
}

// Scan takes the lower envelope of the sites' parabolas (Felzenszwalb and Huttenlocher, 2012,
// "Distance Transforms of Sampled Functions"), so the time is that of the sites plus that of the line.
func (d *euclidean) Scan(owners []int32, left, step, y float64) {
	runs := d.runs[:0]
	for _, s := range d.sites {
		from := math.Inf(-1)
		for len(runs) > 0 {
			top := runs[len(runs)-1]
			from = crossing(top.Point, s.Point, y)
			if from > top.from || from == top.from && top.number < s.number && from > math.Inf(-1) {
				break
			}
			runs, from = runs[:len(runs)-1], math.Inf(-1)
		}
		if from < math.Inf(1) {
			runs = append(runs, run{s, from})
		}
	}
	d.runs = runs

	owner, done := int32(-1), 0 // the places before done have been given out, the last of them to owner
	for i, r := range runs {
		last := math.Inf(1)
		if i+1 < len(runs) {
			last = (runs[i+1].from - left) / step
		}
		count := float64(len(owners))
		from, to := int(geom.Clamp(math.Ceil((r.from-left)/step), 0, count)), int(geom.Clamp(math.Floor(last)+1, 0, count))
		if from < done && owner < r.number {
			from++ // a place on the border stays with the lower number
		}
		if from < to {
			fill(owners[from:to], r.number)
			owner, done = r.number, to
		}
	}
	fill(owners[done:], owner)
}

// crossing is the x beyond which b, which is not left of a, is the nearer on the line at y.
func crossing(a, b spec.Point, y float64) float64 {
	x := a.X/2 + b.X/2 + (a.Y-b.Y)*((y-a.Y)+(y-b.Y))/(2*math.Abs(b.X-a.X))
	if math.IsNaN(x) {
		return math.Inf(1)
	}
	return x
}

func fill(owners []int32, owner int32) {
	for i := range owners {
		owners[i] = owner
	}
}

func (d *euclidean) Regions(box spec.Bounds, _, _ int) []Region {
	regions := make([]Region, len(d.sites))
	for i, s := range d.sites {
		regions[i] = Region{int(s.number), d.outline(s, box.Min, box.Max)}
	}
	slices.SortFunc(regions, func(a, b Region) int { return cmp.Compare(a.Site, b.Site) })
	return regions
}

// outline is the polygon, within the box from low to high, that is nearest to one site. It may be empty.
func (d *euclidean) outline(own site, low, high spec.Point) []spec.Point {
	polygon := []spec.Point{low, {X: high.X, Y: low.Y}, high, {X: low.X, Y: high.Y}}
	var spare []spec.Point
	for _, other := range d.sites {
		switch {
		case other.Point != own.Point:
			polygon, spare = keepNearer(spare[:0], polygon, own.Point, other.Point), polygon
		case other.number < own.number:
			return nil
		}
	}
	return polygon
}

// keepNearer appends the part of a convex polygon that is nearer to own than to other.
func keepNearer(kept, polygon []spec.Point, own, other spec.Point) []spec.Point {
	length := math.Hypot(other.X-own.X, other.Y-own.Y)
	dx, dy := (other.X-own.X)/length, (other.Y-own.Y)/length
	beyond := func(p spec.Point) float64 { return (p.X-own.X)*dx + (p.Y-own.Y)*dy - length/2 }
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		a, b := beyond(p), beyond(q)
		if a <= 0 {
			kept = append(kept, p)
		}
		if a < 0 && b > 0 || a > 0 && b < 0 {
			share := a / (a - b)
			kept = append(kept, spec.Point{X: p.X + share*(q.X-p.X), Y: p.Y + share*(q.Y-p.Y)})
		}
	}
	return kept
}
