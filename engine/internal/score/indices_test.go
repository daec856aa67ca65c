package score

import (
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

func TestIndicesByHand(t *testing.T) {
	if got := CalinskiHarabasz(13, 3, 20, 80); got != 20 { // (80/2) / (20/10)
		t.Errorf("CH is %v, want 20", got)
	}
	if got := Hartigan(13, 2, 30, 20); got != 5 { // (30/20 - 1) × 10
		t.Errorf("Hartigan's index is %v, want 5", got)
	}
	// The logarithms 1, 2 and 6 have the mean 3 and the variance 7.
	gap, se := Gap(math.Exp(0.5), []float64{math.E, math.Exp(2), math.Exp(6)})
	if wantSE := math.Sqrt(7 * (1 + 1.0/3)); math.Abs(gap-2.5) > 1e-14 || math.Abs(se-wantSE) > 1e-14 {
		t.Errorf("the gap is %v ± %v, want 2.5 ± %v", gap, se, wantSE)
	}
}

func TestSamplesShrinkWithTheRootOfTheWidth(t *testing.T) {
	for dims, want := range map[int]int{1: 100, 64: 100, 256: 50, 1024: 25, 4096: 25} {
		data, err := points.New(points.NewMatrix(dims, 101))
		if err != nil {
			t.Fatal(err)
		}
		if rows := SampleRows(data, 100, 1); len(rows) != want || !slices.IsSorted(rows) {
			t.Errorf("%d columns: rows %v, want %d in order", dims, rows, want)
		}
	}
}

func TestAClusterThatTheSampleMissedIsToppedUpToFive(t *testing.T) {
	members := [][]int{{3}}
	topUp(members, make([]int32, 50))
	if want := []int{3, 0, 10, 20, 30}; !slices.Equal(members[0], want) {
		t.Errorf("members %v, want %v", members[0], want)
	}
}

// The expected value is from scikit-learn 1.2.1.
func TestDaviesBouldinLeavesOutEmptyClusters(t *testing.T) {
	data, err := points.New([][]float64{{0, 2, 1, 9, 8, 20}, {0, 1, 5, 9, 6, 1}})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := DaviesBouldin(t.Context(), metric.LeastSquares, data, []int32{0, 0, 0, 1, 1, 3}, 4); err != nil || math.Abs(got-0.31213310303507796) > 1e-14 {
		t.Errorf("got %v, %v", got, err)
	}
}
