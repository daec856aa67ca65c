// Package score judges a clustering: by itself, or against another.
package score

import (
	"iter"
	"maps"
	"slices"

	"github.com/kstep/kstep/engine/internal/assignment"
)

// Agreement compares two groupings of the same rows, as package engine documents it.
type Agreement struct {
	Table      [][]int
	Match      []int
	Mismatched int
	ARI        float64
}

// The largest table that Agree makes.
const (
	maxGroups = 1 << 20
	maxCells  = 1 << 26
)

// Agree compares a, whose labels are below aCount, with b, whose labels are below bCount, on the rows where both are.
func Agree(a, b []int32, aCount, bCount int) Agreement {
	aCount, bCount = max(aCount, 0), max(bCount, 0)
	both := func(yield func(i, j int) bool) {
		for row := range min(len(a), len(b)) {
			i, j := int(a[row]), int(b[row])
			if i >= 0 && i < aCount && j >= 0 && j < bCount && !yield(i, j) {
				return
			}
		}
	}
	if max(aCount, bCount) > maxGroups || int64(aCount)*int64(bCount) > maxCells {
		return agreeWithoutTable(both)
	}

	cells := make([]int, aCount*bCount)
	table := make([][]int, aCount)
	for i := range table {
		table[i] = cells[i*bCount : (i+1)*bCount : (i+1)*bCount]
	}
	rows, aSizes, bSizes := 0, make([]int, aCount), make([]int, bCount)
	for i, j := range both {
		rows++
		aSizes[i]++
		bSizes[j]++
		table[i][j]++
	}
	agreement := newAgreement(rows, aSizes, bSizes, cells)
	agreement.Table, agreement.Mismatched = table, rows
	agreement.Match = assignment.Best(aCount, bCount, func(i, j int) int { return cells[i*bCount+j] })
	for j, i := range agreement.Match {
		if i != assignment.Free {
			agreement.Mismatched -= table[i][j]
		}
	}
	return agreement
}

func agreeWithoutTable(both iter.Seq2[int, int]) Agreement {
	rows, aSizes, bSizes, cells := 0, map[int]int{}, map[int]int{}, map[[2]int]int{}
	for i, j := range both {
		rows++
		aSizes[i]++
		bSizes[j]++
		cells[[2]int{i, j}]++
	}
	agreement := newAgreement(rows, slices.Sorted(maps.Values(aSizes)), slices.Sorted(maps.Values(bSizes)), slices.Sorted(maps.Values(cells)))
	agreement.Mismatched = -1
	return agreement
}

// newAgreement fills in the scores that need only the sizes of the groups and of their overlaps.
func newAgreement(rows int, aSizes, bSizes, cells []int) Agreement {
	if rows == 0 {
		return Agreement{}
	}
	pairs := pairCounts{all: pairsWithin(rows), inA: pairsWithin(aSizes...), inB: pairsWithin(bSizes...), inBoth: pairsWithin(cells...)}
	return Agreement{ARI: pairs.adjustedRand()}
}

func pairsWithin(sizes ...int) int64 {
	var pairs int64
	for _, size := range sizes {
		pairs += int64(size) * int64(size-1) / 2
	}
	return pairs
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
