// Package scene is what the terminal and the pictures both draw of a clustering, and which part of it is in sight.
package scene

import (
	"iter"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/voronoi"
)

// Centroid is a cluster's centre, drawn as a numbered badge.
type Centroid struct {
	At    geom.Point
	Trail []geom.Point // earlier positions, oldest first; the last is marked
	Empty bool         // the cluster has no points: its badge is hollow
	Name  string
}

// Moves yields the trail's lines, newest first. Moves shorter than least are joined: a long run ends in hundreds.
func (c Centroid) Moves(posOf func(geom.Point) geom.Pos, least float64) iter.Seq2[geom.Pos, geom.Pos] {
	return func(yield func(from, to geom.Pos) bool) {
		to := posOf(c.At)
		for _, earlier := range slices.Backward(c.Trail) {
			from := posOf(earlier)
			if math.Abs(from.X-to.X)+math.Abs(from.Y-to.Y) < least {
				continue
			}
			if !yield(from, to) {
				return
			}
			to = from
		}
	}
}

// Scene is all that one frame shows; plot.Scene documents the fields.
type Scene struct {
	Cloud          *Cloud
	XLabel, YLabel string
	View           *geom.Bounds
	Markers, Dots  bool // at most one is set
	Note           string
	RowNames       []string

	Labels    []int32
	Kinds     []Kind
	Slots     []int
	Centroids []Centroid
	Regions   []geom.Point
	Distance  func(a, b geom.Point) float64

	Changed []int32
	Marked  []int32
	Shade   []float64

	Probabilities []float64

	Outlines  []Outline
	Spokes    bool
	GrandMean *geom.Point
	Focus     []int32
	Cursor    *geom.Point

	Title, Caption string
	Legend         []string
	Hold           time.Duration
}

// Unassigned is the label of a row that is in no cluster.
const Unassigned = -1

// Points is the scene's cloud, or an empty one.
func (s *Scene) Points() *Cloud {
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
	if !s.Points().OneColumn {
		return voronoi.New(s.Regions, s.Distance)
	}
	sites := make([]geom.Point, len(s.Regions))
	for i, site := range s.Regions {
		sites[i].X = site.X
	}
	if s.Distance == nil {
		return voronoi.New(sites, nil)
	}
	return voronoi.New(sites, func(a, b geom.Point) float64 { return s.Distance(geom.Point{X: a.X}, b) })
}

// EachSpoke visits at most limit rows that have a centroid.
func (s *Scene) EachSpoke(limit int, visit func(row, cluster int)) {
	eachOfSample(s.Points().Rows(), limit, func(row int) {
		if cluster := s.Label(row); cluster != Unassigned && cluster < len(s.Centroids) {
			visit(row, cluster)
		}
	})
}

// MostSpokes is about as many spokes as can be told apart.
const MostSpokes = 400
