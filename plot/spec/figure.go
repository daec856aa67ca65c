package spec

import (
	"image"
	"time"
)

// Format is a kind of still picture, spelled as the extension of its files.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PDF Format = "pdf"
	PNG Format = "png"
)

// Figure is one picture: panels under a title and over a caption. The panels come in the order of the fields.
type Figure struct {
	Title, Caption string
	// Description says what the figure shows, for a reader who cannot see it. SVG and PDF hold it.
	Description string

	Scenes      []*Scene // beside other panels, a scene is headed by its own Title
	Key         bool     // explain the marks of the scenes
	Charts      []Chart
	Trees       []Dendrogram
	Silhouettes []Silhouette
	Bars        []Bars
	Images      []image.Image
	HeatMaps    []HeatMap
	Profiles    []Profiles

	// Envelope, if set, lends this figure its layout and its axes, so that the frames of a run hold still.
	Envelope *Figure
	// Hold is how long a GIF shows the figure, unless it is the last; 0 is 0.9 s.
	Hold time.Duration
}

// Panels counts the figure's panels.
func (f Figure) Panels() int {
	return len(f.Scenes) + len(f.Charts) + len(f.Trees) + len(f.Silhouettes) + len(f.Bars) + len(f.Images) +
		len(f.HeatMaps) + len(f.Profiles)
}

// Silhouette is a band for each cluster, as thick as the cluster is large, of its points' silhouette widths.
type Silhouette struct {
	Bands []Band
	Mean  float64
}

// Band is one cluster of a Silhouette.
type Band struct {
	Name, Note string    // written before and after it
	Widths     []float64 // highest first
}

// Bars is a chart of bars that run across, from 0.
type Bars struct {
	Title string
	Bars  []Bar
	Full  float64 // the value of a bar that fills the chart
}

// Bar is one of Bars.
type Bar struct {
	Name, Note string // written before and after it
	Value      float64
	Marked     bool // it stands out
}
