package engine

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/gaussian"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/mixture"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Covariances lists the kinds, the default first.
func Covariances() []Covariance {
	return []Covariance{CovarianceFull, CovarianceDiagonal, CovarianceSpherical, CovarianceTied}
}

// mixture gives the k-means fit that starts EM its usual tolerance and limit, since c.Tol and c.MaxIter are meant for
// EM.
func (c Config) mixture() method.Method {
	program := programs.orDefault(c.Like)
	stop := method.Stop{
		Rule: c.Stop, Tol: c.Stop.DefaultTol(), MaxIter: method.DefaultMaxIter,
		ShrinkTol: true, AssignLast: program.assignsLast,
	}
	m := mixture.Method{Kind: c.Covariance, Sklearn: program.fixedRidge, KMeans: c.kMeans(), KMeansStop: stop}
	if c.givesParameters() {
		m.Variances, m.Weights, m.KMeans = c.StartVariances, c.StartWeights, lloyd
	}
	return m
}

// givesParameters reports whether EM begins at parameters, so that no k-means is run.
func (c Config) givesParameters() bool {
	return c.Method == GMM && len(c.StartVariances) > 0 && len(c.StartRows)+len(c.StartCenters) > 0
}

// Mixture is a weighted sum of normal distributions, one for each cluster. Its fields are those of
// [clustering.Mixture].
type Mixture clustering.Mixture

// Parameters counts the numbers that the fit was free to choose.
func (m *Mixture) Parameters() int { return m.Covariance.Parameters(len(m.Weights), len(m.Means[0])) }

// RidgeOf returns what the fit added to the variance of a column.
func (m *Mixture) RidgeOf(column int) float64 { return (*clustering.Mixture)(m).RidgeOf(column) }

// Between is a component's covariance of two columns, or its variance if they are the same.
func (m *Mixture) Between(cluster, i, j int) float64 {
	if m.Covariance.AlongAxes() && i != j {
		return 0
	}
	return m.Covariances[cluster][m.Covariance.Cell(len(m.Means[cluster]), i, j)]
}

// Share is one component's part in a point.
type Share struct {
	// Squared is the square of the Mahalanobis distance from the component's mean.
	Squared float64
	// LogDensity is the log of the component's density at the point, without its weight.
	LogDensity float64
	// Responsibility is weight × density, over its sum for all the components.
	Responsibility float64
}

// Sharer returns a function that takes the E step for one point. It gives the same bits as a fit, and is safe for
// concurrent use. likeliest is the first of equals, or NoCluster for a point so far away that its distances overflow.
func (m *Mixture) Sharer() func(point []float64) (likeliest int, shares []Share) {
	components, _ := gaussian.Components(context.Background(), (*clustering.Mixture)(m), 1) // is never cancelled
	return func(point []float64) (int, []Share) {
		shares, values := make([]Share, len(components)), make([]float64, len(components))
		for c, component := range components {
			squared := component.Squared(point)
			shares[c] = Share{Squared: squared, LogDensity: component.LogPeak - float64(squared/2)}
			values[c] = component.LogWeighted(squared)
		}
		likeliest, logSum := gaussian.Normalize(values)
		if !num.Finite(logSum) {
			return NoCluster, shares
		}
		for c, value := range values {
			shares[c].Responsibility = value
		}
		return likeliest, shares
	}
}

// EM is where the fit of a mixture stands. At step 0 each component is as given, or describes one cluster of the
// k-means fit from the winning start. Step 2i-1 is an E step and step 2i an M step. One more E step ends the run.
type EM struct {
	// Mixture is as the step leaves it.
	*Mixture
	// First is the mixture of step 0.
	First *Mixture
	// Shared is the mixture by which the last E step shared out the rows, and Probabilities holds each row's
	// responsibility for its own cluster. Both are nil at step 0.
	Shared        *Mixture
	Probabilities []float64
	// LogLiks holds the log-likelihood at step 0, and after each M step so far.
	LogLiks []float64
}

// newEM returns nil for a step of another method.
func newEM(ctx context.Context, d *Data, step *method.MixtureStep) (em *EM, err error) {
	if step == nil {
		return nil, nil
	}
	em = &EM{Mixture: newMixture(step.Now), First: newMixture(step.First), LogLiks: slices.Clone(step.LogLiks)}
	if step.Shared != nil {
		em.Shared = newMixture(step.Shared)
		em.Probabilities, err = gaussian.Probabilities(ctx, step.Shared, d.set)
	}
	return em, err
}

// newMixture copies, so that a caller cannot change the history of a run.
func newMixture(m *clustering.Mixture) *Mixture {
	return &Mixture{
		Covariance: m.Covariance, Weights: slices.Clone(m.Weights), Means: points.Clone(m.Means),
		Covariances: points.Clone(m.Covariances), Ridge: slices.Clone(m.Ridge),
		LogLik: m.LogLik, BIC: m.BIC, AIC: m.AIC, Collapsed: slices.Clone(m.Collapsed),
	}
}

// checkCovariance refuses a fit that must collapse, where finding that out would take the cube of many columns.
func (c Config) checkCovariance(d *Data) error {
	const manyColumns = 500
	if c.Method != GMM || c.Covariance.AlongAxes() || d.Dims() <= manyColumns || d.Rows() > d.Dims() {
		return nil
	}
	return fmt.Errorf("%d rows are too few for a covariance matrix of %d columns, which would collapse: "+
		"use --covariance diag", d.Rows(), d.Dims())
}
