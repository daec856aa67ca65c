// Package voronoi divides the plane by nearest site: line by line for a screen, or as polygons for a picture.
package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/plot/spec"
)

// Diagram gives each place to its nearest site. Of equally near sites, the one with the lowest number has it.
type Diagram interface {
	// Scan sets owners[i] to the number of the site nearest to (left + i·step, y), or to -1 if there is none.
	Scan(owners []int32, left, step, y float64)
	// Regions are the polygons within a box, in the order in which to paint them.
	// Where they cannot be worked out exactly, they are traced on a lattice of cols × rows squares.
	Regions(box spec.Bounds, cols, rows int) []Region
}

// Owner is the number of the site nearest to a place, or -1 if there is none.
func Owner(d Diagram, p spec.Point) int32 {
	var owner [1]int32
	d.Scan(owner[:], p.X, 1, p.Y)
	return owner[0]
}

// Region is a polygon that belongs to one site.
type Region struct {
	Site    int
	Outline []spec.Point
}

type site struct {
	spec.Point
	number int32
}

// New makes the diagram of sites, leaving out any that is not a finite place. A nil distance is the Euclidean one.
func New(places []spec.Point, distance func(a, b spec.Point) float64) Diagram {
	sites := make([]site, 0, len(places))
	for i, p := range places {
		if math.Abs(p.X)+math.Abs(p.Y) < math.Inf(1) {
			sites = append(sites, site{p, int32(i)})
		}
	}
	if distance != nil {
		return general{sites, distance}
	}
	slices.SortStableFunc(sites, func(a, b site) int { return cmp.Compare(a.X, b.X) })
	return &euclidean{sites: sites}
}
