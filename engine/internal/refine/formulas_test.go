package refine

import (
	"math"
	"testing"

	"github.com/kstep/kstep/engine/internal/points"
)

func TestTheCheapestMergeIsWards(t *testing.T) {
	// The nearest two cost 8·8/16 × 2² = 16, and the other neighbours only 8·2/10 × 3² = 14.4.
	kept, merged, cost := cheapestMerge(t.Context(), [][]float64{{0}, {2}, {5}}, []int{8, 8, 2})
	if kept != 1 || merged != 2 || math.Abs(cost-14.4) > 1e-14 {
		t.Errorf("clusters %d and %d cost %v", kept, merged, cost)
	}
}

func TestTheNumberOfCells(t *testing.T) {
	for _, test := range []struct{ rows, k, want int }{{20_000, 10, 360}, {20_000, 500, 4000}, {1000, 10, 250}} {
		data, err := points.New(points.NewMatrix(1, test.rows))
		if err != nil {
			t.Fatal(err)
		}
		if got := cellCount(data, test.k); got != test.want {
			t.Errorf("%+v: %d cells", test, got)
		}
	}
}
