package voronoi

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

// anySites lie on a coarse grid, so that they often line up or coincide.
var anySites = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) Point {
	return Point{float64(rapid.IntRange(-6, 6).Draw(t, "x")), float64(rapid.IntRange(-6, 6).Draw(t, "y"))}
}), 1, 20)

func requireNearest(t *rapid.T, sites []Point, owner int, p Point) {
	distance := func(s Point) float64 { return math.Hypot(s.X-p.X, s.Y-p.Y) }
	for i, s := range sites {
		if distance(s) < distance(sites[owner])-1e-9 || s == sites[owner] && i < owner {
			t.Fatalf("%v went to site %d, not %d", p, owner, i)
		}
	}
}

func TestScanFindsTheNearestSite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sites, y, owners := anySites.Draw(t, "sites"), rapid.Float64Range(-8, 8).Draw(t, "y"), make([]int32, 40)
		New(sites).Scan(owners, -5, 0.25, y)
		for i, owner := range owners {
			requireNearest(t, sites, int(owner), Point{-5 + 0.25*float64(i), y})
		}
	})
}

func TestRegionsTileTheBox(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sites, area := anySites.Draw(t, "sites"), 0.0
		for number := range sites {
			polygon := New(sites).Region(number, Point{-5, -4}, Point{5, 4})
			for i, p := range polygon {
				requireNearest(t, sites, number, p)
				q := polygon[(i+1)%len(polygon)]
				area += (p.X*q.Y - q.X*p.Y) / 2
			}
		}
		if math.Abs(area-80) > 1e-9 {
			t.Fatalf("the regions cover %g of 80", area)
		}
	})
}
