package scene

import (
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// deviations is how many standard deviations an ellipse lies from its mean.
const deviations = 2

// addMixture draws ellipses in place of regions, and shows how sure each point is of its cluster.
func (p *Plane) addMixture(scene *plot.Scene, em *engine.EM, s settings.Settings) {
	scene.Regions = nil
	if s.Overlays.Has(settings.LayerRegions) {
		for cluster := range em.Means {
			scene.Outlines = append(scene.Outlines, plot.Outline{Points: p.ellipse(em.Mixture, cluster), Cluster: cluster})
		}
	}
	if em.Probabilities != nil {
		scene.Probabilities, scene.Kinds = em.Probabilities, kindsBy(em.Probabilities)
	}
}

// kindsBy makes the points hollow that are not sure of their clusters.
func kindsBy(probabilities []float64) []plot.PointKind {
	kinds := make([]plot.PointKind, len(probabilities))
	for row, probability := range probabilities {
		if probability < analysis.Sure {
			kinds[row] = plot.HollowPoint
		}
	}
	return kinds
}

// followCentroids returns a scene's ellipses, each moved as far as its centroid is.
func followCentroids(scene *plot.Scene, moved []plot.Centroid) (ellipses []plot.Outline) {
	for cluster, ellipse := range scene.Outlines {
		from, to := scene.Centroids[cluster].At, moved[cluster].At
		points := make([]plot.Point, len(ellipse.Points))
		for i, point := range ellipse.Points {
			points[i] = plot.Point{X: point.X + (to.X - from.X), Y: point.Y + (to.Y - from.Y)}
		}
		ellipses = append(ellipses, plot.Outline{Points: points, Cluster: cluster})
	}
	return ellipses
}

// ellipse is the shadow of a component on the plane: a circle, stretched by the Cholesky factor of its covariance there.
func (p *Plane) ellipse(m *engine.Mixture, cluster int) []plot.Point {
	const corners = 72
	xx, xy, yy := p.covariance(m, cluster)
	across := math.Sqrt(xx)
	lean := xy / across
	up := math.Sqrt(max(yy-lean*lean, 0))
	center, points := p.Project(m.Means[cluster]), make([]plot.Point, corners)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		points[i] = plot.Point{X: center.X + deviations*across*cos, Y: center.Y + deviations*(lean*cos+up*sin)}
	}
	return points
}

// covariance is a component's, along the two axes that are drawn.
func (p *Plane) covariance(m *engine.Mixture, cluster int) (xx, xy, yy float64) {
	switch {
	case p.Problem.Data.Dims() == 1:
		return m.Between(cluster, 0, 0), 0, 0
	case !p.IsPCA():
		return m.Between(cluster, p.X, p.X), m.Between(cluster, p.X, p.Y), m.Between(cluster, p.Y, p.Y)
	}
	x, y := p.pca.Loadings()
	for i := range x {
		from, to := 0, len(x)
		if m.Covariance.AlongAxes() {
			from, to = i, i+1
		}
		for j := from; j < to; j++ {
			between := m.Between(cluster, i, j)
			xx += x[i] * between * x[j]
			xy += x[i] * between * y[j]
			yy += y[i] * between * y[j]
		}
	}
	return max(xx, math.SmallestNonzeroFloat64), xy, yy
}
