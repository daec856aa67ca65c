package mixture

import (
	"testing"

	"github.com/kstep/kstep/internal/method/methodtest"
)

// The figures are worked out by hand.
func TestNarration(t *testing.T) {
	methodtest.Narrates(t, Method{}, map[string]string{
		"method gmm|centers 1;9":                     "EM will fit 2 normal distributions, each starting with the weight, mean and spread of a cluster of k-means. The log-likelihood is -12.4",
		"method gmm|centers 1;9|step 0.5":            "E step. Each point is shared among the components, by weight × density. None changed cluster; every point is at least 90% sure.",
		"method gmm|centers 1;9|step 1":              "The log-likelihood rose by",
		"method gmm|centers 1;9|step end|max-iter 1": "Last E step: Stopped. The limit of 1 iteration",
		"method gmm|centers 1;9;15|step end":         "Collapsed. Component 3 has no spread",
	})
}
