// Package model opens a saved fit, and labels new rows with it.
package model

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// Model is as much of a fit as it takes to label new rows.
type Model struct {
	columns  []string
	centers  [][]float64 // in the fitted space
	distance engine.Distance
	scaling  *datasets.Scaling // nil for none
	decimal  datasets.Decimal  // by which the fitted numbers were read, if known
	settings map[settings.Name]string
	settled  bool // every fitted row is nearest the centre of its own cluster
}

// FromFit returns the model of a fit that is still in memory.
func FromFit(fit analysis.Fit) *Model {
	matrix := fit.Problem.Matrix
	model := &Model{columns: matrix.Names, centers: fit.Result.Centers, distance: fit.Settings.Distance, decimal: matrix.Decimal}
	if fit.Problem.IsScaled() {
		model.scaling = &matrix.Scaling
	}
	return model
}

// Setting returns the value that a setting had in the fit, or "" if it was left to the data.
func (m *Model) Setting(name settings.Name) string { return m.settings[name] }

// label returns the nearest centre of a row in the data's own units, or NoLabel if it lacks a value or is too far to measure.
func (m *Model) label(point []float64) int32 {
	if slices.ContainsFunc(point, math.IsNaN) {
		return analysis.NoLabel
	}
	if m.scaling != nil {
		point = m.scaling.Apply(point)
	}
	cluster, distance := m.distance.Nearest(point, m.centers)
	if math.IsInf(distance, 0) {
		return analysis.NoLabel
	}
	return int32(cluster)
}
