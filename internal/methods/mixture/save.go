package mixture

import (
	"encoding/json"
	"errors"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
)

// parametersJSON is what a fit saves of a mixture besides its means, which are the centres. All is in the fitted space.
// Covariances has the shape of scikit-learn's covariances_, which depends on the kind.
type parametersJSON[C any] struct {
	Covariance  engine.Covariance `json:"covariance"`
	Weights     []float64         `json:"weights"`
	Covariances C                 `json:"covariances"`
}

func withCovariances[C any](m *engine.Mixture, covariances C) jsondoc.Object {
	return jsondoc.Object{parametersJSON[C]{m.Covariance, m.Weights, covariances}}
}

func parameters(m *engine.Mixture) jsondoc.Object {
	var matrices [][][]float64
	var variances []float64
	for _, values := range m.Covariances {
		matrices = append(matrices, slices.Collect(slices.Chunk(values, len(m.Means[0]))))
		variances = append(variances, values[0])
	}
	switch m.Covariance {
	case engine.CovarianceDiagonal:
		return withCovariances(m, m.Covariances)
	case engine.CovarianceSpherical:
		return withCovariances(m, variances)
	case engine.CovarianceTied:
		return withCovariances(m, matrices[0])
	default:
		return withCovariances(m, matrices)
	}
}

// ridgeJSON is what was added to each column's variance. A fit without it added 1e-6 to all.
type ridgeJSON struct {
	Ridge []float64 `json:"ridge,omitempty"`
}

// Save gives the likelihood, and the parameters that Open needs.
func (Method) Save(f analysis.Fit) jsondoc.Object {
	em := f.Result.EM
	return jsondoc.Object{
		jsondoc.Field("loglik", em.LogLik), jsondoc.Field("bic", em.BIC), jsondoc.Field("aic", em.AIC),
		jsondoc.Field("logliks", em.LogLiks), parameters(em.Mixture), ridgeJSON{em.Ridge},
	}
}

// Open labels a point by its likeliest component.
func (Method) Open(saved method.Saved) (method.Classifier, error) {
	s, err := jsondoc.Decode[parametersJSON[json.RawMessage]](saved.JSON)
	if err != nil {
		return method.Classifier{}, err
	}
	k, dims := len(saved.Centers), len(saved.Centers[0])
	if len(s.Weights) != k || slices.Min(s.Weights) <= 0 {
		return method.Classifier{}, errors.New("it needs a weight above 0 for each cluster")
	}
	m := &engine.Mixture{Covariance: s.Covariance, Weights: s.Weights, Means: saved.Centers, Covariances: flatten(s, k, dims)}
	if len(m.Covariances) != k || jsondoc.HasNull(s.Covariances) || string(s.Covariance) != saved.Settings[settings.Covariance] {
		return method.Classifier{}, errors.New("its covariances do not suit their kind, or the number of clusters")
	}
	added, err := jsondoc.Decode[ridgeJSON](saved.JSON)
	if m.Ridge = added.Ridge; err != nil || (m.Ridge != nil && (len(m.Ridge) != dims || slices.Min(m.Ridge) <= 0)) {
		return method.Classifier{}, errors.New("its ridge needs a number above 0 for each column")
	}
	for cluster := range k {
		if !isCovariance(m, cluster) {
			return method.Classifier{}, errors.New("one of its covariances is impossible")
		}
	}
	share := m.Sharer()
	return method.Classifier{Shares: shares(m), Label: func(point []float64) int {
		cluster, _ := share(point)
		return cluster
	}}, nil
}

// flatten returns saved covariances as the engine keeps them, or nil if they have the wrong shape.
func flatten(s parametersJSON[json.RawMessage], k, dims int) (flat [][]float64) {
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
