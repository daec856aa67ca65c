package score

import (
	"math/rand/v2"
	"testing"
)

// mostProfit tries every way to give the rows from row on a column of their own, or none.
func mostProfit(table [][]int, row int, used uint) int {
	if row == len(table) {
		return 0
	}
	best := mostProfit(table, row+1, used)
	for col, profit := range table[row] {
		if used&(1<<col) == 0 {
			best = max(best, profit+mostProfit(table, row+1, used|1<<col))
		}
	}
	return best
}

func TestBestAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		rows, cols, limit := random.IntN(7), random.IntN(7), 2+random.IntN(20)
		table := make([][]int, rows)
		for row := range table {
			for range cols {
				table[row] = append(table[row], random.IntN(limit))
			}
		}
		total, partners := 0, map[int]bool{}
		rowOf := bestPairing(rows, cols, func(row, col int) int { return table[row][col] })
		for col, row := range rowOf {
			if row != unpaired {
				total += table[row][col]
				partners[row] = true
			}
		}
		if want := mostProfit(table, 0, 0); total != want || len(rowOf) != cols || len(partners) != min(rows, cols) {
			t.Fatalf("%v: %v earns %d, want %d from %d pairs", table, rowOf, total, want, min(rows, cols))
		}
	}
}
