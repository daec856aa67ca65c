package spectral

import (
	"fmt"
	"math"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/methods/kmeans"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Draw shows the graph and the result on the data's own axes, and the steps between them on the eigenvectors.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	switch {
	case m.End != engine.Running:
	case m.Step == 0:
		addLinks(drawn, m.Embedded.Links)
	case m.Step < clustering.EmbeddedStep:
		drawn.Cloud = scene.Remember(plane, onTheWay{m.Embedded.Embedding, m.Step}, func() *plot.Cloud {
			return between(drawn.Cloud, m.Embedded.Vectors, float64(m.Step)/clustering.EmbeddedStep)
		})
		drawn.XLabel, drawn.YLabel, drawn.Note, drawn.View = "on the way to the eigenvectors", "", "", nil
		addLinks(drawn, m.Embedded.Links)
	default:
		drawEigenvectors(drawn, plane, m)
	}
}

// onTheWay is a step of the points' move.
type onTheWay struct {
	*engine.Embedding
	step int
}

// addLinks draws each link as a line or, of very many, an even sample.
func addLinks(drawn *plot.Scene, links [][2]int32) {
	const most = 4000
	if drawn.Cloud.OneColumn() { // all the lines would lie on each other
		return
	}
	count := min(len(links), most)
	for i := range count {
		link := links[i*len(links)/count]
		ends := []plot.Point{drawn.Cloud.At(int(link[0])), drawn.Cloud.At(int(link[1]))}
		drawn.Outlines = append(drawn.Outlines, plot.Outline{Points: ends, Cluster: engine.NoCluster})
	}
	if count < len(links) {
		drawn.Note = text.Int(count) + " of " + text.Count(len(links), "link")
	}
}

// between puts the rows a share of the way from a cloud to the first two vectors. The two have different units, so
// both are first fitted into one box, and the axes have no numbers.
func between(from *plot.Cloud, vectors [][]float64, share float64) *plot.Cloud {
	to := plot.NewCloud(vectors[0], make([]float64, from.Rows()))
	if len(vectors) > 1 {
		to = plot.NewCloud(vectors[0], vectors[1])
	}
	x, y := make([]float64, from.Rows()), make([]float64, from.Rows())
	for row := range x {
		a, b := inBox(from, row), inBox(to, row)
		x[row], y[row] = a.X+float64(share*(b.X-a.X)), a.Y+float64(share*(b.Y-a.Y))
	}
	unnumbered := func(int) string { return "" }
	return plot.NewCloud(x, y).Named(unnumbered, unnumbered)
}

// inBox is a row's place once its cloud is centred, and its longer side is as long as any other cloud's.
func inBox(cloud *plot.Cloud, row int) plot.Point {
	const side = 1000
	box, at := cloud.Bounds(), cloud.At(row)
	longer := max(box.Max.X-box.Min.X, box.Max.Y-box.Min.Y, math.SmallestNonzeroFloat64)
	return plot.Point{
		X: (at.X - float64((box.Min.X+box.Max.X)/2)) / longer * side,
		Y: (at.Y - float64((box.Min.Y+box.Max.Y)/2)) / longer * side,
	}
}

// drawEigenvectors replaces the scene by the one that k-means draws of them.
func drawEigenvectors(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	inner := kMeansMoment(m)
	there := scene.Remember(plane, m.Embedded.Embedding, func() *scene.Plane { return scene.Plain(inner.Problem) })
	*drawn = *there.Points(m.Frame, m.Settings)
	if zoom := m.Settings.Zoom; zoom != nil && !zoomsIn(*zoom, drawn.Cloud.Bounds()) {
		drawn.View = nil
	}
	if box := drawn.Cloud.Bounds(); drawn.View == nil && drawn.Cloud.OneColumn() && box.Min.X < box.Max.X {
		margin := (box.Max.X - box.Min.X) / 4 // two stacks at the very edges would look like the plot's frame
		box.Min.X, box.Max.X = box.Min.X-margin, box.Max.X+margin
		drawn.View = &box
	}
	if vectors := len(m.Embedded.Vectors); vectors > 2 {
		drawn.YLabel += fmt.Sprintf(" (2 of %d drawn)", vectors)
	}
	if inner.Frame != nil {
		kmeans.Method{}.Draw(drawn, there, inner)
	}
}

// zoomsIn reports whether a zoom shows a part of some bounds. One that was set on the data's own axes rarely does.
func zoomsIn(zoom, whole plot.Bounds) bool {
	return zoom.Max.X-zoom.Min.X < 2*(whole.Max.X-whole.Min.X) && zoom.Min.X < whole.Max.X && zoom.Max.X > whole.Min.X
}
