package mixture

import (
	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// moments holds each component's weighted sums. They are taken about a centre near its mean, to keep their precision.
type moments struct {
	kind    clustering.Covariance
	centers [][]float64
	counts  []float64   // of the responsibilities
	firsts  [][]float64 // of the differences from the centre
	seconds [][]float64 // of their products, laid out as a covariance, up to the diagonal
}

func newMoments(kind clustering.Covariance, centers [][]float64) moments {
	k, dims := len(centers), len(centers[0])
	return moments{kind, centers, make([]float64, k), points.NewMatrix(k, dims), points.NewMatrix(k, kind.Values(dims))}
}

func (m moments) add(c int, point []float64, share float64) {
	m.counts[c] += share
	for i, center := range m.centers[c] {
		weighted := float64(share * (point[i] - center))
		m.firsts[c][i] += weighted
		for j := m.kind.FirstColumn(i); j <= i; j++ {
			m.seconds[c][m.kind.Cell(len(point), i, j)] += float64(weighted * (point[j] - m.centers[c][j]))
		}
	}
}

// count is never 0, so a component without points stays where it was, with next to no weight.
func (m moments) count(c int) float64 {
	const least = 10 * 0x1p-52
	return m.counts[c] + least
}

// shift is the mean less the centre, in one column.
func (m moments) shift(c, column int) float64 { return m.firsts[c][column] / m.count(c) }

func (m moments) means() [][]float64 {
	means := points.Clone(m.centers)
	for c, mean := range means {
		for j := range mean {
			mean[j] += m.shift(c, j)
		}
	}
	return means
}

// covariance is a component's covariance of columns i and j, for j ≤ i, before any pooling or rounding to a sphere.
func (m moments) covariance(c, i, j int) float64 {
	return m.seconds[c][m.kind.Cell(len(m.centers[c]), i, j)]/m.count(c) - float64(m.shift(c, i)*m.shift(c, j))
}

// imprecise reports whether a mean lies so far from its centre that its variance has lost many digits.
func (m moments) imprecise(old *clustering.Mixture) bool {
	const mostRatio = 1e4
	for c, center := range m.centers {
		for j := range center {
			if shift := m.shift(c, j); shift*shift > mostRatio*(m.covariance(c, j, j)+old.RidgeOf(j)) {
				return true
			}
		}
	}
	return false
}

// mixture returns the mixture that follows old, and has its ridge.
func (m moments) mixture(old *clustering.Mixture) *clustering.Mixture {
	k, dims := len(m.centers), len(m.centers[0])
	weights, covariances, total := make([]float64, k), points.NewMatrix(k, m.kind.Values(dims)), num.Sum(m.counts)
	for c, covariance := range covariances {
		weights[c] = m.count(c) / total
		for i := range dims {
			for j := m.kind.FirstColumn(i); j < i; j++ {
				covariance[i*dims+j] = m.covariance(c, i, j)
				covariance[j*dims+i] = covariance[i*dims+j]
			}
			covariance[m.kind.Cell(dims, i, i)] = max(m.covariance(c, i, i), 0) + old.RidgeOf(i)
		}
	}
	switch m.kind {
	case clustering.CovarianceSpherical:
		makeRound(covariances)
	case clustering.CovarianceTied:
		pool(covariances, weights)
	case clustering.CovarianceFull, clustering.CovarianceDiagonal:
	}
	return &clustering.Mixture{
		Covariance: m.kind, Weights: weights, Means: m.means(), Covariances: covariances, Ridge: old.Ridge,
	}
}

// makeRound gives each column of a component the mean of its variances.
func makeRound(variances [][]float64) {
	for _, own := range variances {
		mean := num.Sum(own) / float64(len(own))
		for j := range own {
			own[j] = mean
		}
	}
}

// pool gives every component the weighted mean of the covariances.
func pool(covariances [][]float64, weights []float64) {
	pooled := make([]float64, len(covariances[0]))
	for c, covariance := range covariances {
		for cell, value := range covariance {
			pooled[cell] += float64(weights[c] * value)
		}
		covariances[c] = pooled
	}
}
