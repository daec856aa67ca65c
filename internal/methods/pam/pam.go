// Package pam is all that kstep says, draws, works out, saves and exports for PAM.
package pam

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Method is partitioning around medoids.
type Method struct{}

// Words implements method.Method.
func (Method) Words(settings.Settings) method.Words {
	return method.Words{
		Name: "PAM", Center: "medoid", EachK: "Each k is BUILD, then SWAP.", Legend: plot.Legend{Ring: "replaced"},
		Marks: "Each mark is a row, and each number stands on its cluster's medoid: the row that is nearest to the rest of it.",
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string { return method.DescribeSettings(s) }

// Rule is the silhouette, by which Kaufman and Rousseeuw choose PAM's k.
func (Method) Rule() (*choosing.Rule, choosing.Standing) {
	return choosing.Silhouette, choosing.Decides
}

// Profile says which rows the centres are.
func (Method) Profile(c *profile.Clustering, frame *engine.Frame) { c.CenterRows = frame.Medoids.Rows }

// Draw puts a badge on each medoid, named after its row, and rings the row that a swap has just replaced.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	plane.AddCenters(drawn, m.Frame, m.Settings)
	change := m.Medoids
	if m.Centers == nil {
		nowhere := plot.Centroid{At: plot.Point{X: math.NaN(), Y: math.NaN()}}
		drawn.Centroids, drawn.Regions = slices.Repeat([]plot.Centroid{nowhere}, len(change.Rows)), nil
	}
	for cluster, row := range change.Rows {
		if row >= 0 { // a medoid is a row, so it has a place on any axes
			drawn.Centroids[cluster].At = plane.Row(row)
		}
		if row < 0 || m.Settings.Names.At(m.Frame) != nil {
			continue
		}
		drawn.Centroids[cluster].Name = m.Problem.CallRows(row)
		if drawn.RowNames != nil {
			drawn.RowNames[row] = ""
		}
	}
	if m.Phase == engine.PhaseBuild { // a pick changes every row that it takes
		drawn.Changed = nil
	}
	if m.End == engine.Running && change.Out >= 0 {
		drawn.Focus = []int32{int32(change.Out)}
	}
}

// Summarise says how far the swaps improved on the start.
func (Method) Summarise(f analysis.Fit) method.Summary {
	r := f.Result
	start, picks := "The medoids were given", 0
	if r.Start.Rows == nil {
		picks = len(r.Sizes)
		start = "BUILD left a cost of " + text.Digits(r.Trace[picks-1].Cost, text.DigitsOfR)
	}
	if swaps := r.Iterations - picks - 1; swaps > 0 {
		return method.Summary{Ending: fmt.Sprintf("%s; after %s, no other lowers the cost.", start, text.Count(swaps, "swap"))}
	}
	return method.Summary{Ending: start + ", and no swap lowers the cost."}
}

// Open labels a point by its nearest medoid. As in the fit, a tie goes to the medoid in the first row.
func (Method) Open(saved method.Saved) (method.Classifier, error) {
	own, err := jsondoc.Decode[struct {
		Medoids []int `json:"medoids"`
	}](saved.JSON)
	if err == nil && len(own.Medoids) != len(saved.Centers) {
		err = fmt.Errorf("it has %s for k = %d", text.Count(len(own.Medoids), "medoid"), len(saved.Centers))
	}
	return method.Classifier{Label: func(point []float64) int {
		cluster, least := saved.Nearest(point)
		for other := 0; other < len(own.Medoids) && cluster != engine.NoCluster; other++ {
			_, squared := saved.Distance.Nearest(point, saved.Centers[other:other+1])
			if squared == least && own.Medoids[other] < own.Medoids[cluster] {
				cluster = other
			}
		}
		return cluster
	}}, err
}

// History names PAM's own steps.
func (Method) History(usual plot.Chart, _ *engine.Frame) plot.Chart {
	usual.Title, usual.XLabel = "cost by pick and swap", "step"
	return usual
}
