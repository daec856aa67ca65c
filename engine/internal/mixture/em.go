// Package mixture fits a Gaussian mixture by expectation and maximisation (Dempster, Laird and Rubin 1977).
//
// em.go has the two steps, and em_fast.go takes them without keeping the responsibilities. moments.go turns weighted
// sums into means and covariances, ridge.go keeps those from vanishing, and run.go holds what happens between the
// steps.
package mixture

import (
	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/gaussian"
	"github.com/kstep/kstep/engine/internal/points"
)

// expect is the E step. It shares each point among the components, in proportion to weight × density: those shares
// are its responsibilities, and its label is the component with the largest.
func expect(data *points.Set, components []gaussian.Component, labels []int32) (responsibilities [][]float64, logLik float64) {
	responsibilities = points.NewMatrix(data.Rows(), len(components))
	for row, shares := range responsibilities {
		point := data.Row(row)
		for c, component := range components {
			shares[c] = component.LogWeighted(component.Squared(point))
		}
		likeliest, logDensity := gaussian.Normalize(shares)
		labels[row] = int32(likeliest)
		logLik += logDensity
	}
	return responsibilities, logLik
}

// maximize is the M step. Each component takes the weight, the mean and the covariance of all the points, of which
// each counts by its responsibility.
func maximize(data *points.Set, responsibilities [][]float64, old *clustering.Mixture) *clustering.Mixture {
	about := func(centers [][]float64) moments {
		sums := newMoments(old.Covariance, centers)
		for row, shares := range responsibilities {
			point := data.Row(row)
			for c, share := range shares {
				sums.add(c, point, share)
			}
		}
		return sums
	}
	means := about(old.Means).means()
	return about(means).mixture(old)
}
