// Package scene is what the terminal and the pictures both draw of a clustering, and which part of it is in sight.
package scene

import (
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/voronoi"
	"github.com/kstep/kstep/plot/spec"
)

// Moves yields the lines of a centroid's trail, newest first. It joins those that are shorter than least, since a long
// run ends in hundreds of tiny moves. On a map, a move across the seam leaves by one side and comes in by the other.
func (s *Scene) Moves(c spec.Centroid, posOf func(spec.Point) geom.Pos, least float64) iter.Seq2[geom.Pos, geom.Pos] {
	_, isMap := s.Data().Map()
	return func(yield func(from, to geom.Pos) bool) {
		later := c.At
		for _, earlier := range slices.Backward(c.Trail) {
			from, to := posOf(earlier), posOf(later)
			if math.Abs(from.X-to.X)+math.Abs(from.Y-to.Y) < least {
				continue
			}
			if isMap && math.Abs(later.X-earlier.X) > 180 {
				turn := math.Copysign(360, later.X-earlier.X)
				if !yield(posOf(spec.Point{X: earlier.X + turn, Y: earlier.Y}), to) {
					return
				}
				to = posOf(spec.Point{X: later.X - turn, Y: later.Y})
			}
			if !yield(from, to) {
				return
			}
			later = earlier
		}
	}
}

// Scene is a scene, with the look-ups that the terminal and the pictures share.
type Scene spec.Scene

// Unassigned is the label of a row that is in no cluster.
const Unassigned = -1

var noPoints spec.Cloud

// Data is the scene's cloud, or an empty one.
func (s *Scene) Data() *spec.Cloud {
	if s.Cloud == nil {
		return &noPoints
	}
	return s.Cloud
}

// Label is a row's cluster, or Unassigned.
func (s *Scene) Label(row int) int {
	if row >= len(s.Labels) || s.Labels[row] < 0 {
		return Unassigned
	}
	return int(s.Labels[row])
}

// Slot is a cluster's place in the palette.
func (s *Scene) Slot(cluster int) int {
	if cluster >= 0 && cluster < len(s.Slots) {
		return s.Slots[cluster]
	}
	return cluster
}

// BadgeNumber is the text on a cluster's badge.
func (s *Scene) BadgeNumber(cluster int) string { return strconv.Itoa(s.Slot(cluster) + 1) }

// Diagram divides the plane among the sites of Regions. With one column, Y does not count.
func (s *Scene) Diagram() voronoi.Diagram {
	if !s.Data().OneColumn() {
		return voronoi.New(s.Regions, s.Distance)
	}
	sites := make([]spec.Point, len(s.Regions))
	for i, site := range s.Regions {
		sites[i].X = site.X
	}
	if s.Distance == nil {
		return voronoi.New(sites, nil)
	}
	return voronoi.New(sites, func(a, b spec.Point) float64 { return s.Distance(spec.Point{X: a.X}, b) })
}

// EachSpoke visits at most limit rows that have a centroid.
func (s *Scene) EachSpoke(limit int, visit func(row, cluster int)) {
	for _, row := range s.Data().Sample(limit) {
		if cluster := s.Label(row); cluster != Unassigned && cluster < len(s.Centroids) {
			visit(row, cluster)
		}
	}
}

// MostSpokes is about as many spokes as can be told apart.
const MostSpokes = 400
