package scene

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Bare returns the points alone, with the bulk of them in view.
func (p *Plane) Bare() *plot.Scene {
	return &plot.Scene{Cloud: p.cloud, XLabel: p.xLabel, YLabel: p.yLabel, View: p.cloud.Bulk(), RowNames: p.rowNames()}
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

// Scene returns a frame with the overlays and zoom that the settings ask for.
func (p *Plane) Scene(frame *engine.Frame, s settings.Settings) *plot.Scene {
	scene := p.Bare()
	scene.View, scene.Points = cmp.Or(s.Zoom, scene.View), s.Points.InPlot()
	if p.ShowsTruth(s) {
		// The colours now mean groups, so nothing that is coloured by cluster can stay.
		truth := p.Problem.Matrix.Truth
		scene.Labels, scene.Legend, scene.Note = truth.Labels, truth.Names, "true groups, not clusters"
		return scene
	}
	scene.Labels, scene.Shade = frame.Labels, frame.Chances
	if frame.Merging != nil {
		p.addMerging(scene, frame)
		return scene
	}
	if frame.Density != nil {
		p.addDensity(scene, frame, s)
		return scene
	}
	scene.Centroids = p.centroids(frame, s.Overlays.Has(settings.LayerTrails))
	for cluster, name := range s.Names.At(frame) {
		scene.Centroids[cluster].Name = name
	}
	if s.Overlays.Has(settings.LayerRegions) && p.IsWhole() && frame.Phase != engine.PhasePick {
		scene.Regions, scene.Distance = p.ProjectAll(frame.Centers), onPlane(s.Distance)
	}
	if s.Overlays.Has(settings.LayerChanged) {
		scene.Changed = frame.Changed
	}
	if s.Overlays.Has(settings.LayerBetween) && !p.Problem.IsGiven() {
		mean := p.Project(p.Problem.Data.Mean())
		scene.GrandMean = &mean
	}
	scene.Spokes = s.Overlays.Has(settings.LayerWithin) && frame.Labels != nil
	scene.Focus = focus(frame)
	if frame.Medoids != nil {
		p.addMedoids(scene, frame, s)
	}
	if frame.EM != nil {
		p.addMixture(scene, frame.EM, s)
	}
	return scene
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
		}
	}
	return centroids
}

// focus returns the rows that the narration names.
func focus(frame *engine.Frame) []int32 {
	var rows []int32
	if frame.Chances != nil && len(frame.Centers) > 0 {
		rows = append(rows, int32(slices.Index(frame.Chances, slices.Max(frame.Chances))))
	}
	if frame.Transfer != nil {
		rows = append(rows, int32(frame.Transfer.Row))
	}
	for _, empty := range frame.Empties {
		if empty.Row >= 0 {
			rows = append(rows, int32(empty.Row))
		}
	}
	return rows
}

// Glide returns the scene with its centroids and regions part of the way (0 to 1) from earlier positions.
func Glide(scene *plot.Scene, from []plot.Point, part float64) *plot.Scene {
	if len(from) != len(scene.Centroids) {
		return scene
	}
	eased := part * part * (3 - 2*part)
	moving := *scene
	moving.Centroids = make([]plot.Centroid, len(from))
	sites := make([]plot.Point, len(from))
	for i, centroid := range scene.Centroids {
		centroid.At.X = from[i].X + eased*(centroid.At.X-from[i].X)
		centroid.At.Y = from[i].Y + eased*(centroid.At.Y-from[i].Y)
		moving.Centroids[i], sites[i] = centroid, centroid.At
	}
	if scene.Probabilities != nil {
		moving.Outlines = followCentroids(scene, moving.Centroids)
	}
	if scene.Regions != nil {
		moving.Regions = sites
	}
	return &moving
}
