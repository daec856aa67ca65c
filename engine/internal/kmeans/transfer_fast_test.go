package kmeans

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

func TestARowIsOfferedOnceItsClusterIsSmallEnoughToLeave(t *testing.T) {
	// The last row is 4.7 from its centroid and 5.3 from the other. Leaving a cluster of two saves 2 × 4.7².
	column := slices.Concat(slices.Repeat([]float64{10}, 549), []float64{0, 4.7})
	labels := slices.Concat(slices.Repeat([]int32{1}, 500), slices.Repeat([]int32{0}, 51))
	data, err := points.New([][]float64{column})
	if err != nil {
		t.Fatal(err)
	}
	p := &partition.Partition{Data: data, Labels: labels, Centers: [][]float64{{0}, {10}}, Sizes: []int{51, 500}, Assigned: true}
	var stayed []int
	for row := range newRowSource(mover{Partition: p}, true).mayMove(t.Context(), 0, len(column)) {
		if column[row] == 10 && labels[row] == 0 {
			p.Move(row, 1)
		} else {
			stayed = append(stayed, row)
		}
	}
	if !slices.Contains(stayed, 550) || slices.Contains(stayed, 0) {
		t.Errorf("of the rows that did not move, %v were offered, want 550 and not 0", stayed)
	}
}
