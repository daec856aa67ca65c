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
	// medoids is set for PAM, in which a tie goes to the medoid in the first row.
	medoids []int
	// share is set for a mixture, whose rows go to their likeliest component and not to the nearest centre.
	share func(point []float64) (likeliest int, shares []engine.Share)
}

// FromFit returns the model of a fit that is still in memory.
func FromFit(fit analysis.Fit) *Model {
	m := &Model{
		preparation: fit.Problem.Preparation, centers: fit.Result.Centers, names: fit.Settings.Names,
		distance: fit.Settings.Distance, decimal: fit.Problem.Matrix.Decimal,
	}
	if fit.Settings.Traits().Medoids {
		m.medoids = fit.Result.Medoids
	}
	if em := fit.Result.EM; em != nil {
		m.share = em.Sharer()
	}
	return m
}

// Setting returns the value that a setting had in the fit, or "" if it was left to the data.
func (m *Model) Setting(name settings.Name) string { return m.settings[name] }

// label returns the cluster of a row in the data's own units, or NoLabel if it cannot be prepared or is too far to measure.
// Only a mixture gives a probability.
func (m *Model) label(row []float64) (label int32, probability float64) {
	point := m.preparation.Row(row)
	if point == nil {
		return analysis.NoLabel, 0
	}
	if m.share != nil {
		cluster, shares := m.share(point)
		if cluster == engine.NoCluster {
			return analysis.NoLabel, 0
		}
		return int32(cluster), shares[cluster].Responsibility
	}
	cluster, distance := m.distance.Nearest(point, m.centers)
	if math.IsInf(distance, 0) {
		return analysis.NoLabel, 0
	}
	for other, row := range m.medoids {
		if _, squared := m.distance.Nearest(point, m.centers[other:other+1]); squared == distance && row < m.medoids[cluster] {
			cluster = other
		}
	}
	return int32(cluster), 0
}
