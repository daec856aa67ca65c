package scene

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Bare returns the points alone, with the bulk of them in view.
func (p *Plane) Bare() *plot.Scene {
	return &plot.Scene{
		Cloud: p.cloud, XLabel: p.xLabel, YLabel: p.yLabel, Note: p.note, View: p.cloud.Bulk(), RowNames: p.rowNames(),
	}
}

// rowNames is nil unless the rows have names, and are few enough to show them.
func (p *Plane) rowNames() (names []string) {
	const mostNamed = 30
	if rows := p.Problem.Data.Rows(); rows <= mostNamed && p.Problem.HasNames() {
		for row := range rows {
			names = append(names, p.Problem.RowName(row))
		}
	}
	return names
}

// Points returns the points with their labels and the zoom that the settings ask for. A method draws the rest.
func (p *Plane) Points(frame *engine.Frame, s settings.Settings) *plot.Scene {
	scene := p.Bare()
	scene.View, scene.Points, scene.Labels = cmp.Or(s.Zoom, scene.View), s.Points.InPlot(), frame.Labels
	if p.ShowsTruth(s) {
		truth := p.Problem.Matrix.Truth
		scene.Labels, scene.Legend = truth.Labels, truth.Names
		scene.Note = strings.TrimSuffix("true groups, not clusters, "+p.note, ", ")
	}
	return scene
}

// AddCenters draws a frame's centres, with the overlays that the settings ask for.
func (p *Plane) AddCenters(scene *plot.Scene, frame *engine.Frame, s settings.Settings) {
	scene.Centroids = p.centroids(frame, s.Overlays.Has(settings.LayerTrails))
	if p.Layout != nil {
		for cluster, place := range p.nearestRows(frame, s.Distance) {
			scene.Centroids[cluster].At = place
		}
	}
	for cluster, name := range s.Names.At(frame) {
		scene.Centroids[cluster].Name = name
	}
	if s.Overlays.Has(settings.LayerRegions) && p.IsWhole() && frame.Phase != engine.PhasePick {
		scene.Regions, scene.Distance = p.ProjectAll(frame.Centers), onPlane(s.ToCenters())
	}
	if s.Overlays.Has(settings.LayerChanged) {
		scene.Changed = frame.Changed
	}
	if s.Overlays.Has(settings.LayerBetween) && !p.Problem.IsGiven() {
		mean := p.Project(p.Problem.Data.Mean())
		scene.GrandMean = &mean
	}
	scene.Spokes = s.Overlays.Has(settings.LayerWithin) && frame.Labels != nil
}

// KeepTrue takes out of a scene whatever has no meaning if the plane PlacesOnlyRows: every line and area, the note on
// them, and centres that have no place.
func (p *Plane) KeepTrue(scene *plot.Scene) {
	if !p.ofRows {
		return
	}
	scene.Regions, scene.Outlines, scene.GrandMean, scene.Spokes, scene.Note = nil, nil, nil, false, p.note
	for i := range scene.Centroids {
		scene.Centroids[i].Trail = nil
	}
	if !slices.ContainsFunc(scene.Centroids, func(c plot.Centroid) bool { return c.At.Finite() }) {
		scene.Centroids = nil
	}
}

// onPlane measures drawn points. It is nil for the straight line, which the plot knows best.
func onPlane(distance engine.Distance) func(a, b plot.Point) float64 {
	if distance == engine.Euclidean {
		return nil
	}
	return func(a, b plot.Point) float64 { return distance.Between([]float64{a.X, a.Y}, []float64{b.X, b.Y}) }
}

// ShowsTruth reports whether a state colours the points by their true groups, and so shows nothing of the run.
func (p *Plane) ShowsTruth(s settings.Settings) bool {
	return p.Problem.Matrix.Truth != nil && s.Overlays.Has(settings.LayerTruth)
}

func (p *Plane) centroids(frame *engine.Frame, withTrails bool) []plot.Centroid {
	centroids := make([]plot.Centroid, len(frame.Centers))
	for cluster, center := range frame.Centers {
		centroids[cluster] = plot.Centroid{At: p.Project(center), Empty: cluster < len(frame.Sizes) && frame.Sizes[cluster] == 0}
		if withTrails && cluster < len(frame.Trails) {
			centroids[cluster].Trail = p.ProjectAll(frame.Trails[cluster])
			centroids[cluster].Still = frame.End != engine.Running || !slices.Contains(frame.Shifted, cluster)
		}
	}
	return centroids
}

// Ring rings a fitted row. If the view leaves out a few far points and this is one, it shows them all. The user's own zoom stays.
func (p *Plane) Ring(scene *plot.Scene, row int, s settings.Settings) {
	scene.Focus = []int32{int32(row)}
	at, view := p.Row(row), scene.View
	if s.Zoom == nil && view != nil && (at.X < view.Min.X || at.X > view.Max.X || at.Y < view.Min.Y || at.Y > view.Max.Y) {
		scene.View = nil
	}
}
