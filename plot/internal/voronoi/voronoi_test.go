package voronoi

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot/spec"
)

// anySites lie on whole numbers, so that they often line up, tie or coincide.
var anySites = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) spec.Point {
	return spec.Point{X: float64(rapid.IntRange(-6, 6).Draw(t, "x")), Y: float64(rapid.IntRange(-6, 6).Draw(t, "y"))}
}), 1, 20)

var box = spec.Bounds{Min: spec.Point{X: -5, Y: -4}, Max: spec.Point{X: 5, Y: 4}}

func straight(a, b spec.Point) float64  { return math.Hypot(a.X-b.X, a.Y-b.Y) }
func manhattan(a, b spec.Point) float64 { return math.Abs(a.X-b.X) + math.Abs(a.Y-b.Y) }

func requireNearest(t *rapid.T, sites []spec.Point, owner int, p spec.Point, distance func(a, b spec.Point) float64) {
	for i, s := range sites {
		if distance(s, p) < distance(sites[owner], p)-1e-7 || s == sites[owner] && i < owner {
			t.Fatalf("%v went to site %d, not %d", p, owner, i)
		}
	}
}

func TestScanFindsTheNearestSite(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sites, y, owners := anySites.Draw(t, "sites"), rapid.Float64Range(-8, 8).Draw(t, "y"), make([]int32, 40)
		New(sites, nil).Scan(owners, -5, 0.25, y)
		for i, owner := range owners {
			requireNearest(t, sites, int(owner), spec.Point{X: -5 + 0.25*float64(i), Y: y}, straight)
		}
	})
}

func TestOfEquallyNearSitesTheLowestWins(t *testing.T) {
	squared := func(a, b spec.Point) float64 { return (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y) }
	rapid.Check(t, func(t *rapid.T) {
		sites, y := anySites.Draw(t, "sites"), float64(rapid.IntRange(-16, 16).Draw(t, "y"))/2
		var tenths []spec.Point // which floats cannot hold exactly
		for _, s := range sites {
			tenths = append(tenths, spec.Point{X: s.X / 10, Y: s.Y / 10})
		}
		check := func(d Diagram, unit float64, exact func(a, b spec.Point) float64) {
			owners := make([]int32, 40)
			d.Scan(owners, -5*unit, 0.25*unit, y*unit)
			for i, owner := range owners {
				p := spec.Point{X: -5 + 0.25*float64(i), Y: y}
				want := slices.MinFunc(sites, func(a, b spec.Point) int { return cmp.Compare(exact(a, p), exact(b, p)) })
				if int(owner) != slices.Index(sites, want) {
					t.Fatalf("%v went to site %d, not %v", p, owner, want)
				}
			}
		}
		check(New(sites, nil), 1, squared)
		check(New(tenths, manhattan), 0.1, manhattan)
	})
}

func TestRegionsTileTheBox(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sites := anySites.Draw(t, "sites")
		check := func(d Diagram, distance func(a, b spec.Point) float64, slack float64) {
			covered := 0.0
			for _, region := range d.Regions(box, 101, 83) {
				covered += area(region.Outline, box)
				for _, p := range region.Outline {
					requireNearest(t, sites, region.Site, p, distance)
				}
			}
			if math.Abs(covered-1) > slack {
				t.Fatalf("the regions cover %g of the box", covered)
			}
		}
		check(New(sites, nil), straight, 1e-9)
		check(New(sites, manhattan), manhattan, 0.01)
	})
}

func TestARegionWithinAnotherComesAfterIt(t *testing.T) {
	// The first site counts its distances three times, which leaves it a disc of radius 3/4.
	weighted := func(p, s spec.Point) float64 { return straight(p, s) * (3 - s.X) }
	regions := New([]spec.Point{{}, {X: 2}}, weighted).Regions(box, 100, 80)
	if len(regions) != 2 || regions[1].Site != 0 || math.Abs(80*area(regions[1].Outline, box)-math.Pi*9/16) > 0.02 {
		t.Errorf("regions %v", regions)
	}
}
