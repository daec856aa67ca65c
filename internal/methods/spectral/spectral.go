// Package spectral is all that kstep says, draws, saves and exports for spectral clustering. Once the rows have moved
// to their eigenvectors, it hands over to package kmeans.
package spectral

import (
	"fmt"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Method is spectral clustering.
type Method struct{}

// Words implements method.Method.
func (Method) Words(settings.Settings) method.Words {
	return method.Words{
		Name: "spectral clustering", Legend: plot.Legend{Outline: "link", Center: "centroid"},
		EachK: "Each k has the k-th lowest eigenvalue of the graph of nearest neighbours.",
		Marks: "Each mark is a row, in the colour and shape of its cluster. The clusters follow chains of near " +
			"neighbours, so they need not be round, and a cluster's mean may lie outside it.",
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string {
	starts := fmt.Sprintf("best of %s %s starts", text.Int(s.Starts), s.Init)
	if s.Starts == 1 {
		starts = fmt.Sprintf("one %s start", s.Init)
	}
	return fmt.Sprintf("%s, %s, seed %d", method.DescribeSettings(s), starts, s.Seed)
}

// Rule is the eigengap. The usual rules look for round clusters in the data's space, which is not what this finds.
func (Method) Rule() (*choosing.Rule, choosing.Standing) { return choosing.Eigengap, choosing.Alone }

// InKMeans reports whether a frame is a step of k-means, as opposed to one before it or the result.
func InKMeans(frame *engine.Frame) bool {
	return frame.Embedded.KMeans != nil && frame.End == engine.Running
}

// kMeansMoment is the same moment as k-means sees it, for which the eigenvectors are the data.
func kMeansMoment(m method.Moment) method.Moment {
	problem, e := *m.Problem, m.Embedded
	problem.Data = e.Data
	problem.Matrix = &datasets.Matrix{Columns: e.Vectors, TableRows: m.Problem.Matrix.TableRows}
	for j := range e.Vectors {
		number := len(e.Values) - len(e.Vectors) + j + 1
		problem.Matrix.Names = append(problem.Matrix.Names, "eigenvector "+strconv.Itoa(number))
	}
	s := m.Settings
	s.Method, s.Distance, s.Like = engine.KMeans, engine.Euclidean, ""
	return method.Moment{Frame: e.KMeans, Problem: &problem, Settings: s}
}
