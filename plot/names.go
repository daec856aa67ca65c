package plot

import "github.com/kstep/kstep/plot/spec"

// Scene is all that one frame shows: a [Cloud], its labels, centroids and overlays.
type Scene = spec.Scene

// Namer says what to write at a whole number along an axis: see [spec.Cloud.Named].
type Namer = spec.Namer

// Cloud is a set of points. It is immutable, and safe to share.
type Cloud = spec.Cloud

// Point is a place X, Y in the data's own units.
type Point = spec.Point

// Bounds is a rectangle from Min to Max, in the data's own units.
type Bounds = spec.Bounds

// Cell is a place Col, Row on a canvas, counted from 0 at its top left.
type Cell = spec.Cell

// Centroid is a cluster's centre, drawn as a numbered badge.
type Centroid = spec.Centroid

// Outline is a closed curve, such as a circle or an ellipse.
type Outline = spec.Outline

// PointStyle is how points are drawn.
type PointStyle = spec.PointStyle

// PointKind is how firmly a point belongs to its cluster.
type PointKind = spec.PointKind

// Merge joins two clusters of a [Dendrogram], Left and Right, at a Height.
type Merge = spec.Merge

// Look describes the terminal and the room. The zero value is a dark terminal with true colour.
type Look = spec.Look

// Background is what a plot is drawn on.
type Background = spec.Background

// Depth is how many colours a terminal has.
type Depth = spec.Depth

// Role is what a colour is for.
type Role = spec.Role

// NewCloud makes a cloud of the points (x[i], y[i]). It keeps the slices, which must not change afterwards.
// If y is nil and x is not, the data has one column, and is drawn as a stacked dot plot.
func NewCloud(x, y []float64) *Cloud { return spec.NewCloud(x, y) }

// The values of [spec.PointStyle].
const (
	AutoPoints   PointStyle = spec.AutoPoints
	MarkerPoints PointStyle = spec.MarkerPoints
	DotPoints    PointStyle = spec.DotPoints
)

// The values of [spec.PointKind].
const (
	CorePoint   PointKind = spec.CorePoint
	SolidPoint  PointKind = spec.SolidPoint
	HollowPoint PointKind = spec.HollowPoint
	NoisePoint  PointKind = spec.NoisePoint
)

// The values of [spec.Background].
const (
	Dark  Background = spec.Dark
	Light Background = spec.Light
)

// The values of [spec.Depth].
const (
	TrueColor Depth = spec.TrueColor
	Colors256 Depth = spec.Colors256
	Colors16  Depth = spec.Colors16
	NoColor   Depth = spec.NoColor
)

// The values of [spec.Role].
const (
	Text      Role = spec.Text
	Muted     Role = spec.Muted
	Accent    Role = spec.Accent
	Warning   Role = spec.Warning
	Good      Role = spec.Good
	Faint     Role = spec.Faint
	Selection Role = spec.Selection
)
