// Package kmeans is all that kstep says, draws, works out, saves and exports for k-means.
package kmeans

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Method is k-means, by any of its algorithms.
type Method struct{}

// Words implements method.Method.
func (Method) Words(s settings.Settings) method.Words {
	return method.Words{
		Name: "k-means", Heading: "K-means clustering", Center: "centroid",
		Marks: "Each mark is a row, and each number stands at the centre of its cluster.",
		EachK: fmt.Sprintf("Each k is the best of %s by %s.", text.Count(s.Starts, "start"), s.Init),
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string {
	var start string
	switch {
	case !s.Traits().Start:
		return fmt.Sprintf("%s, with no start to choose", s.Algorithm)
	case s.StartRows != nil:
		start = "from rows " + text.Printable(strings.Join(s.StartRows, ", "))
	case s.Given(settings.StartLabels):
		start = "from the given clusters"
	case s.Centers != nil:
		start = "from the given centres"
	case s.Starts > 1:
		start = fmt.Sprintf("best of %s %s starts, seed %d", text.Int(s.Starts), s.Init, s.Seed)
	default:
		start = fmt.Sprintf("one %s start, seed %d", s.Init, s.Seed)
	}
	if s.Refine {
		start += ", refined"
	}
	if s.Like != "" && s.Like != engine.LikeR {
		start += ", like " + string(s.Like)
	}
	return s.AlgorithmName() + ", " + start
}

// Draw adds the centroids, and rings the rows that the narration names.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	plane.AddCenters(drawn, m.Frame, m.Settings)
	drawn.Shade = m.Chances
	if m.Chances != nil && len(m.Centers) > 0 {
		drawn.Focus = append(drawn.Focus, int32(slices.Index(m.Chances, slices.Max(m.Chances))))
	}
	if m.Transfer != nil {
		drawn.Focus = append(drawn.Focus, int32(m.Transfer.Row))
	}
	for _, empty := range m.Empties {
		if empty.Row >= 0 {
			drawn.Focus = append(drawn.Focus, int32(empty.Row))
		}
	}
}

// Open labels a point by its nearest centroid.
func (Method) Open(saved method.Saved) (method.Classifier, error) {
	rule := engine.StopRule(saved.Settings[settings.Stop])
	settled := saved.Converged && (rule == "" || rule == engine.StopOnLabels)
	endsOnAssignment := settings.Settings{Like: engine.Like(saved.Settings[settings.Like])}.LikeSklearn()
	return method.Classifier{Unsettled: !settled && !endsOnAssignment, Label: func(point []float64) int {
		cluster, _ := saved.Nearest(point)
		return cluster
	}}, nil
}
