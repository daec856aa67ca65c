package score

import (
	"math"
	"slices"
)

// This file solves the linear assignment problem by shortest augmenting paths (Kuhn 1955; Jonker and Volgenant 1987).

// unpaired marks a row or column that has no partner.
const unpaired = -1

// bestPairing pairs min(rows, cols) rows with columns, each used once, so that the sum of
// profit(row, col) is largest. It returns each column's row, or unpaired.
func bestPairing(rows, cols int, profit func(row, col int) int) []int {
	if rows <= cols {
		return solveAssignment(rows, cols, profit).rowOf
	}
	return solveAssignment(cols, rows, func(col, row int) int { return profit(row, col) }).colOf
}

// A matching is optimal among the rows added so far, which its prices prove: a row's and a
// column's price add up to at least the pair's profit, and to exactly that for partners.
type matching struct {
	profit             func(row, col int) int
	colOf, rowOf       []int
	rowPrice, colPrice []int

	// The search for one path.
	loss    []int // per column, the least profit given up to reach it
	via     []int // per column, the row that it is reached from
	reached []bool
}

// solveAssignment needs rows <= cols.
func solveAssignment(rows, cols int, profit func(row, col int) int) *matching {
	m := &matching{
		profit: profit,
		colOf:  slices.Repeat([]int{unpaired}, rows), rowOf: slices.Repeat([]int{unpaired}, cols),
		rowPrice: make([]int, rows), colPrice: make([]int, cols),
		loss: make([]int, cols), via: make([]int, cols), reached: make([]bool, cols),
	}
	for row := range rows {
		m.add(row)
	}
	return m
}

// add matches one more row: it finds the cheapest chain of moves that ends on a free column, and makes them.
func (m *matching) add(newRow int) {
	for col := range m.loss {
		m.loss[col], m.reached[col] = math.MaxInt, false
	}
	var displaced []int
	col := m.extend(newRow, 0)
	for m.rowOf[col] != unpaired {
		displaced = append(displaced, col)
		col = m.extend(m.rowOf[col], m.loss[col])
	}

	total := m.loss[col]
	m.rowPrice[newRow] -= total
	for _, taken := range displaced {
		m.colPrice[taken] += total - m.loss[taken]
		m.rowPrice[m.rowOf[taken]] -= total - m.loss[taken]
	}
	for col != unpaired {
		row := m.via[col]
		m.rowOf[col] = row
		col, m.colOf[row] = m.colOf[row], col
	}
}

// extend offers every column to row, which was reached at the given loss, and returns the next
// column to reach. A free column wins a tie, which keeps paths short in a table full of zeros.
func (m *matching) extend(row, loss int) int {
	next := unpaired
	for col, reached := range m.reached {
		if reached {
			continue
		}
		if through := loss + m.rowPrice[row] + m.colPrice[col] - m.profit(row, col); through < m.loss[col] {
			m.loss[col], m.via[col] = through, row
		}
		if next == unpaired || m.loss[col] < m.loss[next] ||
			m.loss[col] == m.loss[next] && m.rowOf[col] == unpaired && m.rowOf[next] != unpaired {
			next = col
		}
	}
	m.reached[next] = true
	return next
}
