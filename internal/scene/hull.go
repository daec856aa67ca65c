package scene

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/plot"
)

// hull returns the corners of the smallest convex polygon around two or more points, which it reorders (Andrew 1979).
func hull(points []plot.Point) []plot.Point {
	slices.SortFunc(points, func(a, b plot.Point) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	lower := halfHull(points)
	slices.Reverse(points)
	return append(lower, halfHull(points)...)
}

// halfHull goes from the first point to just before the last, and turns only left.
func halfHull(points []plot.Point) (corners []plot.Point) {
	for _, p := range points {
		for len(corners) > 1 && !turnsLeft(corners[len(corners)-2], corners[len(corners)-1], p) {
			corners = corners[:len(corners)-1]
		}
		corners = append(corners, p)
	}
	return corners[:len(corners)-1]
}

func turnsLeft(a, b, c plot.Point) bool { return (b.X-a.X)*(c.Y-a.Y) > (b.Y-a.Y)*(c.X-a.X) }
