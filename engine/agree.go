package engine

import "github.com/kstep/kstep/engine/internal/assignment"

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
}

// Agree compares a, whose labels are below aCount, with b, whose labels are below bCount.
// A row is left out unless both give it a label in range, so a negative label means unknown.
func Agree(a, b []int32, aCount, bCount int) Agreement {
	aCount, bCount = max(aCount, 0), max(bCount, 0)
	cells := make([]int, aCount*bCount)
	table := make([][]int, aCount)
	for i := range table {
		table[i] = cells[i*bCount : (i+1)*bCount : (i+1)*bCount]
	}

	// Each row forms a pair with every earlier row of its cell, of its a and of its b.
	var rows int
	var pairs pairCounts
	aSizes, bSizes := make([]int, aCount), make([]int, bCount)
	for row := range min(len(a), len(b)) {
		i, j := int(a[row]), int(b[row])
		if i < 0 || i >= aCount || j < 0 || j >= bCount {
			continue
		}
		pairs.all += int64(rows)
		pairs.inA += int64(aSizes[i])
		pairs.inB += int64(bSizes[j])
		pairs.inBoth += int64(table[i][j])
		rows++
		aSizes[i]++
		bSizes[j]++
		table[i][j]++
	}

	agreement := Agreement{Table: table, Mismatched: rows}
	agreement.Match = assignment.Best(aCount, bCount, func(i, j int) int { return cells[i*bCount+j] })
	for j, i := range agreement.Match {
		if i != assignment.Free {
			agreement.Mismatched -= table[i][j]
		}
	}
	if rows > 0 {
		agreement.ARI = pairs.adjustedRand()
	}
	return agreement
}

// pairCounts counts the pairs of rows, and those that share a group.
type pairCounts struct{ all, inA, inB, inBoth int64 }

func (p pairCounts) adjustedRand() float64 {
	if p.inA == p.inBoth && p.inB == p.inBoth {
		return 1 // The formula gives 0/0 for one group, or for groups of one.
	}
	byChance := float64(p.inA) * float64(p.inB) / float64(p.all)
	return (float64(p.inBoth) - byChance) / (float64(float64(p.inA+p.inB)/2) - byChance)
}
