package analysis

import (
	"fmt"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// Sure is the probability of its cluster from which a point counts as sure of it.
const Sure = 0.9

// Unsure counts the probabilities below Sure.
func Unsure(probabilities []float64) (count int) {
	for _, probability := range probabilities {
		if probability < Sure {
			count++
		}
	}
	return count
}

// MixtureFault says in a sentence why a mixture's log-likelihood is not to be trusted, and what to do. It is "" if there is no such reason.
func (p *Problem) MixtureFault(m *engine.Mixture) string {
	const leastVariance = 1e-4 // of which the 1e-6 that a fit adds is 1%
	mean := p.Data.Mean()
	for column, name := range p.Matrix.Names {
		variance := 0.0
		for cluster, weight := range m.Weights {
			offset := m.Means[cluster][column] - mean[column]
			variance += float64(weight * (m.Between(cluster, column, column) + float64(offset*offset)))
		}
		if variance < leastVariance {
			return fmt.Sprintf("Column %q hardly varies, so the 1e-6 added to each variance shapes the fit: scale it, or exclude it if it is constant.", name)
		}
	}
	if len(m.Collapsed) == 0 {
		return ""
	}
	var numbers []string
	for _, cluster := range m.Collapsed {
		numbers = append(numbers, strconv.Itoa(cluster+1))
	}
	remedy := "lower k, or try tied covariance"
	switch all := len(numbers) == len(m.Weights); {
	case all && p.Data.Dims() > 1 && m.Covariance != engine.CovarianceSpherical:
		remedy = "use fewer columns, or spherical covariance"
	case all:
		remedy = "lower k"
	}
	return fmt.Sprintf("%s %s %s no spread in some direction, which inflates the log-likelihood: %s.",
		text.Plural(len(numbers), "Component", "Components"), text.ShortList(numbers), text.Plural(len(numbers), "has", "have"), remedy)
}
