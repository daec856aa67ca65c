// Package model opens a saved fit, and labels new rows with it.
package model

import (
	"math"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// Model is as much of a fit as it takes to label new rows.
type Model struct {
	preparation *prepare.Preparation
	centers     [][]float64 // in the fitted space
	names       settings.ClusterNames
	distance    engine.Distance
	decimal     datasets.Decimal // by which the fitted numbers were read, if known
	settings    map[settings.Name]string
	settled     bool // every fitted row is nearest the centre of its own cluster
}

// FromFit returns the model of a fit that is still in memory.
func FromFit(fit analysis.Fit) *Model {
	return &Model{
		preparation: fit.Problem.Preparation, centers: fit.Result.Centers, names: fit.Settings.Names,
		distance: fit.Settings.Distance, decimal: fit.Problem.Matrix.Decimal,
	}
}

// Setting returns the value that a setting had in the fit, or "" if it was left to the data.
func (m *Model) Setting(name settings.Name) string { return m.settings[name] }

// label returns the nearest centre of a row in the data's own units, or NoLabel if it cannot be prepared or is too far to measure.
func (m *Model) label(row []float64) int32 {
	point := m.preparation.Row(row)
	if point == nil {
		return analysis.NoLabel
	}
	cluster, distance := m.distance.Nearest(point, m.centers)
	if math.IsInf(distance, 0) {
		return analysis.NoLabel
	}
	return int32(cluster)
}
