// Package voronoi divides the plane by nearest site: line by line for a screen, or as polygons for a picture.
package voronoi

import (
	"cmp"
	"math"
	"slices"
)

// Point is a place in the plane.
type Point struct{ X, Y float64 }

type site struct {
	Point
	number int32
}

// Diagram is a set of sites. Of two on one place, the first owns the region.
type Diagram struct {
	sites []site // from left to right
	runs  []run
}

// run is the stretch of a line that one site owns.
type run struct {
	site
	from float64
}

// New makes the diagram of sites, leaving out any that is not a finite place.
func New[P ~struct{ X, Y float64 }](sites []P) *Diagram {
	d := &Diagram{sites: make([]site, 0, len(sites))}
	for i, s := range sites {
		if p := Point(s); math.Abs(p.X)+math.Abs(p.Y) < math.Inf(1) {
			d.sites = append(d.sites, site{p, int32(i)})
		}
	}
	slices.SortStableFunc(d.sites, func(a, b site) int { return cmp.Compare(a.X, b.X) })
	return d
}

// Scan sets owners[i] to the number of the site nearest to (left + i·step, y), or to -1 if there are no sites.
// It takes the lower envelope of the sites' parabolas (Felzenszwalb and Huttenlocher, 2012,
// "Distance Transforms of Sampled Functions"), so the time is that of the sites plus that of the line.
func (d *Diagram) Scan(owners []int32, left, step, y float64) {
	runs := d.runs[:0]
	for _, s := range d.sites {
		from := math.Inf(-1)
		for len(runs) > 0 {
			top := runs[len(runs)-1]
			from = crossing(top.Point, s.Point, y)
			if from > top.from {
				break
			}
			runs, from = runs[:len(runs)-1], math.Inf(-1)
		}
		if from < math.Inf(1) {
			runs = append(runs, run{s, from})
		}
	}
	d.runs = runs

	owner, done := int32(-1), 0
	for _, r := range runs {
		until := int(min(max(math.Ceil((r.from-left)/step), float64(done)), float64(len(owners))))
		fill(owners[done:until], owner)
		owner, done = r.number, until
	}
	fill(owners[done:], owner)
}

// crossing is the x beyond which b, which is not left of a, is the nearer on the line at y.
func crossing(a, b Point, y float64) float64 {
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

// Region is the polygon, within the box from low to high, that is nearest to one site. It may be empty.
func (d *Diagram) Region(number int, low, high Point) []Point {
	at := slices.IndexFunc(d.sites, func(s site) bool { return int(s.number) == number })
	if at < 0 {
		return nil
	}
	own := d.sites[at]
	polygon := []Point{low, {high.X, low.Y}, high, {low.X, high.Y}}
	var spare []Point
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
func keepNearer(kept, polygon []Point, own, other Point) []Point {
	length := math.Hypot(other.X-own.X, other.Y-own.Y)
	dx, dy := (other.X-own.X)/length, (other.Y-own.Y)/length
	beyond := func(p Point) float64 { return (p.X-own.X)*dx + (p.Y-own.Y)*dy - length/2 }
	for i, p := range polygon {
		q := polygon[(i+1)%len(polygon)]
		a, b := beyond(p), beyond(q)
		if a <= 0 {
			kept = append(kept, p)
		}
		if a < 0 && b > 0 || a > 0 && b < 0 {
			share := a / (a - b)
			kept = append(kept, Point{p.X + share*(q.X-p.X), p.Y + share*(q.Y-p.Y)})
		}
	}
	return kept
}
