package scene

import (
	"slices"

	"github.com/kstep/kstep/plot"
)

// Glide returns the scene with its centroids and regions part of the way (0 to 1) from earlier positions.
func Glide(scene *plot.Scene, from []plot.Point, part float64) *plot.Scene {
	if len(from) != len(scene.Centroids) || len(from) > 0 && !from[0].Finite() {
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
	moving.Outlines = followCentroids(scene, moving.Centroids)
	if scene.Regions != nil {
		moving.Regions = sites
	}
	return &moving
}

// followCentroids returns a scene's outlines, of which each that belongs to a centroid has moved as far as that has.
func followCentroids(scene *plot.Scene, moved []plot.Centroid) []plot.Outline {
	outlines := slices.Clone(scene.Outlines)
	for i, outline := range outlines {
		if outline.Cluster < 0 || outline.Cluster >= len(moved) {
			continue
		}
		from, to := scene.Centroids[outline.Cluster].At, moved[outline.Cluster].At
		outlines[i].Points = make([]plot.Point, len(outline.Points))
		for j, point := range outline.Points {
			outlines[i].Points[j] = plot.Point{X: point.X + (to.X - from.X), Y: point.Y + (to.Y - from.Y)}
		}
	}
	return outlines
}
