// Package spec describes what there is to draw, and in what look.
//
// Package plot does the drawing. It has a name of its own for each type here, so a program need not import this
// package.
package spec

import (
	"github.com/kstep/kstep/internal/num"
)

// Point is a place in the data's own units.
type Point struct{ X, Y float64 }

// Finite reports whether both coordinates are finite.
func (p Point) Finite() bool { return num.Finite(p.X) && num.Finite(p.Y) }

// Cell is a place on a canvas, counted from 0 at its top left.
type Cell struct{ Col, Row int }

// Bounds is a rectangle in the data's own units.
type Bounds struct{ Min, Max Point }

// Centroid is a cluster's centre, drawn as a numbered badge.
type Centroid struct {
	At    Point
	Trail []Point // earlier positions, oldest first; the last is marked
	Still bool    // it has not just moved, so its last position is not marked
	Empty bool    // the cluster has no points: its badge is hollow
	Name  string  // written beside the badge, where there is room
}

// JustMoved reports whether the centroid has a previous place to mark.
func (c Centroid) JustMoved() bool { return len(c.Trail) > 0 && !c.Still }

// PointStyle is how points are drawn.
type PointStyle int

// The styles. One column is always drawn as markers, and a picture shows only the density of very many points.
const (
	AutoPoints   PointStyle = iota // markers, or dots if there are thousands
	MarkerPoints                   // each cluster's shape, a cell to a point
	DotPoints                      // fine dots, eight places to a cell
)

// PointKind is how firmly a point belongs to its cluster.
type PointKind int8

// The kinds, the firmest first. They differ in shape, so they need no colour.
const (
	CorePoint PointKind = iota - 1 // solid, and large even while it is in no cluster
	SolidPoint
	HollowPoint // not a core point: at most at the border of a cluster
	NoisePoint  // known to be in no cluster: a small cross
)

// Outline is a closed curve, such as a circle or an ellipse. With one column it is a line below the points.
type Outline struct {
	Points  []Point
	Cluster int // whose colour it has; a negative one is the accent
}

// Scene is all that one frame shows.
//
// A canvas recognises Labels, Kinds, Changed, Marked, Shade and Probabilities by the identity of the slice, so that
// a frame in which only centroids move costs nothing per point. To change one of them, pass a new slice; never write
// to the old one.
type Scene struct {
	Cloud          *Cloud
	XLabel, YLabel string
	// View is the least that must be in sight, for zooming and panning; nil fits the cloud.
	// Centroids never affect the view, so it holds still through a run.
	// Points out of view are marked at the edge, and counted.
	View   *Bounds
	Points PointStyle
	Note   string // a few words above the plot, without which it would be misread
	// RowNames has a name for each of a few points, which is written next to it where there is room.
	RowNames []string

	Labels    []int32     // each row's cluster; nil or negative is unassigned
	Kinds     []PointKind // each row's kind; nil is all solid
	Slots     []int       // each cluster's palette slot, and its badge number less one; nil keeps them in order
	Centroids []Centroid
	Regions   []Point // Voronoi sites, one per cluster; nil draws no regions
	// Distance decides which site a place belongs to; nil is the Euclidean distance, which is much the fastest.
	// Of equally near sites, the one with the lowest number has the place.
	Distance func(a, b Point) float64

	Changed []int32 // rows picked out as just moved
	Leaving []int32 // terminal only: rows that will change cluster next
	Marked  []int32 // rows marked as wrong or disagreeing
	// Joined says that the changed rows had no cluster before.
	Joined bool
	// BoxesMarked has a terminal show the marked rows' clusters, in boxes, where it would draw crosses.
	BoxesMarked bool
	// Probabilities holds how likely each row's cluster is. From 1 down to a half, its colour fades to grey.
	Probabilities []float64
	Shade         []float64 // each row's chance of being picked next, shown in place of its cluster

	Outlines  []Outline
	Spokes    bool    // lines from points to their centroids; from a subset if there are many
	GrandMean *Point  // if set, it is marked, with a line from each centroid
	Focus     []int32 // a few rows to ring
	Cursor    *Point

	Title, Caption string   // pictures only
	Legend         []string // pictures only: a name for each palette slot, listed beside the caption
}
