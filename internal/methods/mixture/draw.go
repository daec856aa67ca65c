package mixture

import (
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// deviations is how many standard deviations an ellipse lies from its mean.
const deviations = 2

// Draw has ellipses in place of regions, and shows how sure each point is of its cluster.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	start.Draw(drawn, plane, m)
	em := m.EM
	if em == nil {
		return
	}
	drawn.Regions = nil
	if m.Settings.Overlays.Has(settings.LayerRegions) && !plane.PlacesOnlyRows() && !plane.IsMap() {
		for cluster := range em.Means {
			drawn.Outlines = append(drawn.Outlines, plot.Outline{Points: ellipse(plane, em.Mixture, cluster), Cluster: cluster})
		}
	}
	if em.Probabilities != nil {
		drawn.Probabilities, drawn.Kinds = em.Probabilities, kindsBy(em.Probabilities)
	}
}

// kindsBy makes the points hollow that are not sure of their clusters.
func kindsBy(probabilities []float64) []plot.PointKind {
	kinds := make([]plot.PointKind, len(probabilities))
	for row, probability := range probabilities {
		if probability < Sure {
			kinds[row] = plot.HollowPoint
		}
	}
	return kinds
}

// ellipse is the shadow of a component on the plane: a circle, stretched by the Cholesky factor of its covariance there.
func ellipse(plane *scene.Plane, m *engine.Mixture, cluster int) []plot.Point {
	const corners = 72
	xx, xy, yy := drawnCovariance(plane, m, cluster)
	across := math.Sqrt(xx)
	lean := xy / across
	up := math.Sqrt(max(yy-lean*lean, 0))
	center, points := plane.Project(m.Means[cluster]), make([]plot.Point, corners)
	for i := range points {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / corners)
		points[i] = plot.Point{X: center.X + deviations*across*cos, Y: center.Y + deviations*(lean*cos+up*sin)}
	}
	return points
}

// drawnCovariance is a component's, along the two axes that are drawn.
func drawnCovariance(plane *scene.Plane, m *engine.Mixture, cluster int) (xx, xy, yy float64) {
	switch {
	case plane.Problem.Data.Dims() == 1:
		return m.Between(cluster, 0, 0), 0, 0
	case !plane.IsPCA():
		return m.Between(cluster, plane.X, plane.X), m.Between(cluster, plane.X, plane.Y), m.Between(cluster, plane.Y, plane.Y)
	}
	x, y := plane.Loadings()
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
