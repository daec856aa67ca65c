package plot

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"time"
)

// Point is a place in the data's own units.
type Point struct{ X, Y float64 }

// Cell is a place on a canvas, counted from 0 at its top left.
type Cell struct{ Col, Row int }

// Bounds is a rectangle in the data's own units.
type Bounds struct{ Min, Max Point }

// Centroid is a cluster's centre, drawn as a numbered badge.
type Centroid struct {
	At    Point
	Trail []Point // earlier positions, oldest first; the last is marked
	Empty bool    // the cluster has no points: its badge is hollow
}

// moves yields the trail's lines, newest first. Moves shorter than least are joined: a long run ends in hundreds.
func (c Centroid) moves(spotOf func(Point) spot, least float64) iter.Seq2[spot, spot] {
	return func(yield func(from, to spot) bool) {
		to := spotOf(c.At)
		for _, earlier := range slices.Backward(c.Trail) {
			from := spotOf(earlier)
			if math.Abs(from.x-to.x)+math.Abs(from.y-to.y) < least {
				continue
			}
			if !yield(from, to) {
				return
			}
			to = from
		}
	}
}

// Scene is all that one frame shows.
//
// A [Canvas] recognises Labels, Changed, Marked and Shade by the identity of the slice, so that a frame in which
// only centroids move costs nothing per point. To change one of them, pass a new slice; never write to the old one.
type Scene struct {
	Cloud          *Cloud
	XLabel, YLabel string
	// View is the least that must be in sight, for zooming and panning; nil fits the cloud.
	// Centroids never affect the view, so it holds still through a run.
	View *Bounds

	Labels    []int32 // each row's cluster; nil or negative is unassigned
	Slots     []int   // each cluster's palette slot, which is also its badge number less one; nil is its own
	Centroids []Centroid
	Regions   []Point // Voronoi sites, one per cluster; nil draws no regions

	Changed []int32   // rows picked out as just moved
	Marked  []int32   // rows marked as wrong or disagreeing
	Shade   []float64 // each row's chance of being picked next, shown in place of its cluster

	Spokes    bool    // lines from points to their centroids; from a subset if there are many
	GrandMean *Point  // if set, it is marked, with a line from each centroid
	Focus     []int32 // a few rows to ring
	Cursor    *Point

	Title, Caption string        // pictures only
	Legend         []string      // pictures only: a name for each palette slot, listed beside the caption
	Hold           time.Duration // how long a GIF shows the scene, unless it is the last; 0 is 0.9 s
}

const unassigned = -1

// cloud is the scene's cloud, or an empty one.
func (s *Scene) cloud() *Cloud {
	if s.Cloud == nil {
		return &noPoints
	}
	return s.Cloud
}

func (s *Scene) label(row int) int {
	if row >= len(s.Labels) || s.Labels[row] < 0 {
		return unassigned
	}
	return int(s.Labels[row])
}

func (s *Scene) slot(cluster int) int {
	if cluster >= 0 && cluster < len(s.Slots) {
		return s.Slots[cluster]
	}
	return cluster
}

func (s *Scene) badgeNumber(cluster int) string { return strconv.Itoa(s.slot(cluster) + 1) }

// sites are the Voronoi sites; with one column, whatever Y they were given does not count.
func (s *Scene) sites() []Point {
	if !s.cloud().oneColumn {
		return s.Regions
	}
	sites := make([]Point, len(s.Regions))
	for i, site := range s.Regions {
		sites[i].X = site.X
	}
	return sites
}

// eachSpoke visits at most limit rows that have a centroid, always the same ones, from all through the data.
func (s *Scene) eachSpoke(limit int, visit func(row, cluster int)) {
	rows := s.cloud().rows()
	count := min(rows, limit)
	for i := range count {
		// One row from each stretch, at an uneven place in it, since data often repeats with a period.
		from, to := i*rows/count, (i+1)*rows/count
		row := from + int(scramble(i))%(to-from)
		if cluster := s.label(row); cluster != unassigned && cluster < len(s.Centroids) {
			visit(row, cluster)
		}
	}
}

// scramble is a fixed, patternless number below 2³¹ for each i.
func scramble(i int) uint32 {
	h := uint32(i) * 0x9e3779b1
	h = (h ^ h>>15) * 0x85ebca6b
	return (h ^ h>>13) >> 1
}

func (p Point) finite() bool { return finite(p.X) && finite(p.Y) }

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

func clamp[T int | float64](v, low, high T) T { return max(low, min(v, high)) }
