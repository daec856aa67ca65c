// Package model opens a saved fit, and labels new rows with it.
package model

import (
	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// Model is as much of a fit as it takes to label new rows.
type Model struct {
	preparation *prepare.Preparation
	centers     [][]float64 // in the fitted space
	names       settings.ClusterNames
	decimal     datasets.Decimal     // by which the fitted numbers were read, if known
	codes       map[string][]float64 // the numbers that mean missing, by column
	settings    map[settings.Name]string
	ruler       engine.Ruler
	classifier  method.Classifier
}

// Setting returns the value that a setting had in the fit, or "" if it was left to the data.
func (m *Model) Setting(name settings.Name) string { return m.settings[name] }

// label returns the cluster of a row in the data's own units, and its place in the fitted space. The label is NoLabel
// if the row cannot be prepared, or is too far to measure.
func (m *Model) label(row []float64) (label int32, point []float64) {
	if point := m.preparation.Row(row); point != nil {
		if cluster := m.classifier.Label(point); cluster != engine.NoCluster {
			return int32(cluster), point
		}
	}
	return analysis.NoLabel, nil
}

// measures names what measure gives.
func (m *Model) measures(scored bool) (names []string) {
	listed := 0
	if scored {
		names, listed = []string{analysis.DistanceColumn}, len(m.centers)
	}
	if m.classifier.Shares != nil {
		names = append(names, analysis.ProbabilityColumns(listed)...)
	}
	return names
}

// measure gives a point's distance to its centre and all its probabilities if it is scored, and that of its cluster.
func (m *Model) measure(point []float64, label int32, scored bool) (values []float64) {
	listed := 0
	if scored {
		values, listed = []float64{m.ruler.Between(point, m.centers[label])}, len(m.centers)
	}
	if m.classifier.Shares != nil {
		shares := m.classifier.Shares(point)
		values = append(append(values, shares[:listed]...), shares[label])
	}
	return values
}
