package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/plot/spec"
)

// general is the diagram of any distance. It assumes nothing of it, and so measures to every site.
type general struct {
	sites    []site // by number
	distance func(a, b spec.Point) float64
}

// tolerance is the share by which a later site must be nearer. Under the Manhattan distance whole areas are
// equally near to two sites, and rounding would speckle them.
const tolerance = 1e-9

func (d general) nearest(p spec.Point) int32 {
	owner, toBeat := int32(-1), math.Inf(1)
	for _, s := range d.sites {
		if distance := d.distance(p, s.Point); distance < toBeat {
			owner, toBeat = s.number, distance-tolerance*math.Abs(distance)
		}
	}
	return owner
}

func (d general) Scan(owners []int32, left, step, y float64) {
	for i := range owners {
		owners[i] = d.nearest(spec.Point{X: left + float64(i)*step, Y: y})
	}
}

// Regions are the largest first, so that one which lies within another is painted over it.
func (d general) Regions(box spec.Bounds, cols, rows int) []Region {
	regions := newLattice(d, box, cols, rows).trace()
	regions = slices.DeleteFunc(regions, func(r Region) bool { return !(area(r.Outline, box) > 0) }) // a hole's edge runs clockwise
	slices.SortStableFunc(regions, func(a, b Region) int { return cmp.Compare(area(b.Outline, box), area(a.Outline, box)) })
	return regions
}

// area is a polygon's share of a box, negative if it runs clockwise.
func area(polygon []spec.Point, box spec.Bounds) float64 {
	total := 0.0
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		total += (p.X - q.X) / (box.Max.X - box.Min.X) * (((p.Y+q.Y)/2 - box.Min.Y) / (box.Max.Y - box.Min.Y))
	}
	return total
}
