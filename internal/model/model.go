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
	classifier  method.Classifier
}

// Setting returns the value that a setting had in the fit, or "" if it was left to the data.
func (m *Model) Setting(name settings.Name) string { return m.settings[name] }

// label returns the cluster of a row in the data's own units, or NoLabel if it cannot be prepared or is too far to measure.
func (m *Model) label(row []float64) (label int32, probability float64) {
	if point := m.preparation.Row(row); point != nil {
		if cluster, probability := m.classifier.Label(point); cluster != engine.NoCluster {
			return int32(cluster), probability
		}
	}
	return analysis.NoLabel, 0
}
