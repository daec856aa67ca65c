package engine

import (
	"github.com/kstep/kstep/engine/internal/score"
)

// Log10Partitions returns the decimal logarithm of the number of ways to split n rows into k
// clusters with none empty: the Stirling number of the second kind, S(n, k). It is -Inf where there
// is no way. The time taken depends on k alone.
func Log10Partitions(n, k int) float64 { return score.Log10Partitions(n, k) }
