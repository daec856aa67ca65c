// Package score judges a clustering: by itself, or against another.
package score

import (
	"iter"
	"maps"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/internal/num"
)

// The largest table that Agree makes.
const (
	maxGroups = 1 << 20
	maxCells  = 1 << 26
)

// Agree compares a, whose labels are below aCount, with b, whose labels are below bCount, on the rows where both are.
func Agree(a, b []int32, aCount, bCount int) clustering.Agreement {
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
	majorities := make([]int, bCount)
	for cell, size := range cells {
		majorities[cell%bCount] = max(majorities[cell%bCount], size)
	}
	agreement.Purity = share(slices.Values(majorities), rows)
	agreement.Match = bestPairing(aCount, bCount, func(i, j int) int { return cells[i*bCount+j] })
	for j, i := range agreement.Match {
		if i != unpaired {
			agreement.Mismatched -= table[i][j]
		}
	}
	return agreement
}

func agreeWithoutTable(both iter.Seq2[int, int]) clustering.Agreement {
	rows, aSizes, bSizes, cells := 0, map[int]int{}, map[int]int{}, map[[2]int]int{}
	for i, j := range both {
		rows++
		aSizes[i]++
		bSizes[j]++
		cells[[2]int{i, j}]++
	}
	agreement := newAgreement(rows, slices.Collect(maps.Values(aSizes)), slices.Collect(maps.Values(bSizes)), slices.Collect(maps.Values(cells)))
	majorities := map[int]int{}
	for cell, size := range cells {
		majorities[cell[1]] = max(majorities[cell[1]], size)
	}
	agreement.Mismatched, agreement.Purity = -1, share(maps.Values(majorities), rows)
	return agreement
}

// newAgreement fills in the scores that need only the sizes of the groups and of their overlaps.
func newAgreement(rows int, aSizes, bSizes, cells []int) clustering.Agreement {
	if rows == 0 {
		return clustering.Agreement{}
	}
	pairs := pairCounts{all: pairsWithin(rows), inA: pairsWithin(aSizes...), inB: pairsWithin(bSizes...), inBoth: pairsWithin(cells...)}
	agreement := clustering.Agreement{ARI: pairs.adjustedRand(), Rand: 1, NMI: 1}
	if pairs.all > 0 {
		agreement.Rand = 1 - float64(pairs.inA+pairs.inB-2*pairs.inBoth)/float64(pairs.all)
	}
	if both := entropy(aSizes, rows) + entropy(bSizes, rows); both > 0 {
		information := both - entropy(cells, rows)
		agreement.NMI = min(max(information/(both/2), 0), 1)
	}
	return agreement
}

// entropy takes the groups in order of size, so that their numbering changes no bit of it.
func entropy(sizes []int, rows int) float64 {
	var filled []int
	for _, size := range sizes {
		if size > 0 {
			filled = append(filled, size)
		}
	}
	slices.Sort(filled)
	var sum float64
	for _, size := range filled {
		p := float64(size) / float64(rows)
		sum -= float64(p * num.Log(p))
	}
	return sum
}

func share(counts iter.Seq[int], rows int) float64 {
	sum := 0
	for count := range counts {
		sum += count
	}
	return float64(sum) / float64(max(rows, 1))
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
