package engine

import (
	"github.com/kstep/kstep/engine/internal/score"
)

// An Agreement compares two groupings a and b of the same rows, such as the true groups and the
// clusters, or two runs. None of its scores depends on how either is numbered.
type Agreement struct {
	// Table[a][b] counts the rows in both group a and group b.
	Table [][]int
	// Match pairs each group of b with its own group of a so that the most rows agree.
	// It is -1 for the groups left over when b has more than a.
	Match []int
	// Mismatched counts the rows outside the matched pairs.
	Mismatched int
	// ARI is the adjusted Rand index (Hubert and Arabie 1985): 1 for equal groupings, about 0 for
	// unrelated ones, and 0 if there is no row to compare.
	ARI float64
	// Rand is the share of the pairs of rows that both put together, or both apart (Rand 1971).
	Rand float64
	// NMI is the mutual information of a and b, over the mean of their entropies.
	NMI float64
	// Purity is the share of the rows that belong to the commonest group of a within their group of b.
	Purity float64
}

// Agree compares a, whose labels are below aCount, with b, whose labels are below bCount.
// A row is left out unless both give it a label in range, so a negative label means unknown.
//
// Past 2^20 groups, or 2^26 pairs of them, no table is made: Table and Match are then nil, and Mismatched is -1.
func Agree(a, b []int32, aCount, bCount int) Agreement {
	return Agreement(score.Agree(a, b, aCount, bCount))
}
