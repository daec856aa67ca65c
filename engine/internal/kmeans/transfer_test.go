package kmeans

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/partition"
)

func TestARowMayMakeTwoMovesThatGainNothing(t *testing.T) {
	// The row at 0 leaves a cluster of two for a cluster of one: 2/1 × 1² saved, and 1/2 × 2² added.
	m := mover{Partition: &partition.Partition{Centers: [][]float64{{-1}, {2}}, Assigned: true}, point: []float64{0}, tieMoves: map[int]int{}}
	var moved []bool
	for range 3 {
		m.Labels, m.Sizes = []int32{0, 0, 1}, []int{2, 1}
		moved = append(moved, m.transferTo(0, 1))
	}
	if want := []bool{true, true, false}; !slices.Equal(moved, want) {
		t.Errorf("moves %v, want %v", moved, want)
	}
}
