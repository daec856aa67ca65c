package model

import (
	"encoding/json"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// SavedMixture is what a fit saves of a mixture besides its means, which are the centres. All is in the fitted space.
type SavedMixture struct {
	Covariance engine.Covariance `json:"covariance"`
	Weights    []float64         `json:"weights"`
	// Covariances has the shape of scikit-learn's covariances_, which depends on the kind.
	Covariances json.RawMessage `json:"covariances"`
}

// SaveMixture takes a fitted mixture.
func SaveMixture(m *engine.Mixture) (SavedMixture, error) {
	var matrices [][][]float64
	var variances []float64
	for _, values := range m.Covariances {
		matrices = append(matrices, slices.Collect(slices.Chunk(values, len(m.Means[0]))))
		variances = append(variances, values[0])
	}
	saved := SavedMixture{Covariance: m.Covariance, Weights: m.Weights}
	var err error
	switch m.Covariance {
	case engine.CovarianceFull:
		saved.Covariances, err = json.Marshal(matrices)
	case engine.CovarianceDiagonal:
		saved.Covariances, err = json.Marshal(m.Covariances)
	case engine.CovarianceSpherical:
		saved.Covariances, err = json.Marshal(variances)
	case engine.CovarianceTied:
		saved.Covariances, err = json.Marshal(matrices[0])
	}
	return saved, err
}

// readMixture adds any mixture to a model that has its centres.
func (s savedFit) readMixture(model *Model) error {
	if !s.traits().Probabilities {
		return nil
	}
	k, dims := len(model.centers), len(model.centers[0])
	if len(s.Weights) != k || slices.Min(s.Weights) <= 0 {
		return damaged("it needs a weight above 0 for each cluster")
	}
	covariances := s.covariances(k, dims)
	if len(covariances) != k || hasNull(s.Covariances) || string(s.Covariance) != s.Settings[settings.Covariance] {
		return damaged("its covariances do not suit their kind, or the number of clusters")
	}
	mixture := &engine.Mixture{Covariance: s.Covariance, Weights: s.Weights, Means: model.centers, Covariances: covariances}
	for cluster := range k {
		if !isCovariance(mixture, cluster) {
			return damaged("one of its covariances is impossible")
		}
	}
	model.share = mixture.Sharer()
	return nil
}

// covariances undoes SaveMixture. It returns nil for a wrong shape.
func (s SavedMixture) covariances(k, dims int) (flat [][]float64) {
	var (
		matrices  [][][]float64
		rows      [][]float64
		variances []float64
	)
	hasDims := func(rows [][]float64) bool {
		return !slices.ContainsFunc(rows, func(row []float64) bool { return len(row) != dims })
	}
	var err error
	switch s.Covariance {
	case engine.CovarianceFull:
		err = json.Unmarshal(s.Covariances, &matrices)
	case engine.CovarianceDiagonal:
		err = json.Unmarshal(s.Covariances, &flat)
	case engine.CovarianceSpherical:
		err = json.Unmarshal(s.Covariances, &variances)
	case engine.CovarianceTied:
		err = json.Unmarshal(s.Covariances, &rows)
		matrices = slices.Repeat([][][]float64{rows}, k)
	}
	if err != nil || !hasDims(flat) {
		return nil
	}
	for _, variance := range variances {
		flat = append(flat, slices.Repeat([]float64{variance}, dims))
	}
	for _, matrix := range matrices {
		if len(matrix) != dims || !hasDims(matrix) {
			return nil
		}
		flat = append(flat, slices.Concat(matrix...))
	}
	return flat
}

// isCovariance checks that a matrix is symmetric, with variances above 0 and correlations from -1 to 1.
func isCovariance(m *engine.Mixture, cluster int) bool {
	const rounding = 1 + 1e-9
	for i := range m.Means[cluster] {
		if m.Between(cluster, i, i) <= 0 {
			return false
		}
		for j := 0; j < i && !m.Covariance.AlongAxes(); j++ {
			value, most := m.Between(cluster, i, j), math.Sqrt(m.Between(cluster, i, i))*math.Sqrt(m.Between(cluster, j, j))
			if value != m.Between(cluster, j, i) || math.Abs(value) > rounding*most {
				return false
			}
		}
	}
	return true
}
