package pam

import (
	"math"
	"slices"
)

// neighbours says, for each row, which medoid is nearest, and how far away that and the second nearest are.
type neighbours struct {
	medoid          []int32 // a place in the list of medoids
	nearest, second []float64
}

// neighboursOf takes the distances from each medoid to every row. A medoid is its own nearest, and any other tie goes
// to the medoid in the first row.
func neighboursOf(medoids []int, rows int, distancesFrom func(medoid int) []float64) neighbours {
	far := slices.Repeat([]float64{math.Inf(1)}, rows)
	n := neighbours{medoid: make([]int32, rows), nearest: far, second: slices.Clone(far)}
	for _, medoid := range slices.Sorted(slices.Values(medoids)) {
		place := int32(slices.Index(medoids, medoid))
		for row, distance := range distancesFrom(medoid) {
			if distance < n.second[row] {
				n.second[row] = max(n.nearest[row], distance)
			}
			if distance < n.nearest[row] || row == medoid {
				n.medoid[row], n.nearest[row] = place, distance
			}
		}
	}
	return n
}
