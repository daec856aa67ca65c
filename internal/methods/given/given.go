// Package given is all that kstep says and draws for clusters that were made elsewhere.
package given

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// Method takes the labels of --clusters as the result.
type Method struct{}

// Words implements method.Method.
func (Method) Words(settings.Settings) method.Words {
	return method.Words{
		Name: "a given clustering", Heading: "A given clustering",
		LessNoise: func(int) string { return "give --clusters some labels other than -1" },
		Marks:     "Each mark is a row, and each number stands at the mean of its cluster.",
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string {
	if s.Clusters.IsTyped() || s.Clusters == analysis.StandardInput {
		return "the given labels"
	}
	return "the labels in " + text.Quote(string(s.Clusters))
}

// Place implements method.Method.
func (Method) Place(*engine.Frame) method.Place {
	return method.Place{Title: "Given clusters", Done: "not fitted"}
}

// Narrate implements method.Method.
func (Method) Narrate(m method.Moment) doc.Sentence {
	found := text.Count(m.K(), "cluster")
	if noise := analysis.Noise(m.Labels, m.Sizes); noise > 0 {
		found += " and " + text.Count(noise, "row") + " of noise"
	}
	return doc.Sentence{Lead: "Given clusters.", Body: fmt.Sprintf(
		"%s, from %s. Nothing was fitted.", found, m.Problem.Labelling.From)}
}

// Draw marks each cluster's mean, and the noise. It draws no regions, since no rule says where a new point would go.
func (Method) Draw(drawn *plot.Scene, plane *scene.Plane, m method.Moment) {
	atMeans := *m.Frame
	atMeans.Centers, atMeans.Trails = m.Means, nil
	if m.K() <= engine.MaxK {
		plane.AddCenters(drawn, &atMeans, m.Settings)
	}
	drawn.Regions = nil
	if analysis.Noise(m.Labels, m.Sizes) == 0 {
		return
	}
	drawn.Kinds = make([]plot.PointKind, len(m.Labels))
	for row, label := range m.Labels {
		if label == engine.NoCluster {
			drawn.Kinds[row] = plot.NoisePoint
		}
	}
}

// Summarise implements method.Method.
func (Method) Summarise(analysis.Fit) method.Summary {
	return method.Summary{Ending: "Nothing was fitted: the labels are the result."}
}

// Notes tells of rows that had no label.
func (Method) Notes(f analysis.Fit) []string {
	l := f.Problem.Labelling
	if l.Unlabelled == nil {
		return nil
	}
	return []string{fmt.Sprintf("Counted %s without a label in %s as noise.",
		text.Count(len(l.Unlabelled), "row"), l.From)}
}
