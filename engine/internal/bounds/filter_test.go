package bounds

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// The centres wander as far as the Filter lets them, and each of its proofs is then checked in double precision.
func TestWhatAFilterProvesHoldsWithinItsLeeway(t *testing.T) {
	const rows, k, weight = 600, 6, 0.97
	random := rand.New(rand.NewPCG(1, 2))
	column := make([]float64, rows) // on a line, a centre's drift costs a gap the most that it can
	for i := range column {
		column[i] = 1000 + 10*random.Float64()
	}
	centers := make([][]float64, k)
	for cluster := range centers {
		centers[cluster] = []float64{1001 + 1.6*float64(cluster)}
	}
	f := NewFilter(NewPoints([][]float64{column}, []float64{1010}, 1), centers)
	f.Weigh(slices.Repeat([]float64{weight}, k))

	labels, seconds, proven := make([]int32, rows), make([]int32, rows), 0
	distance := func(row int, cluster int32) float64 { return math.Abs(column[row] - centers[cluster][0]) }
	for round := range 200 {
		f.RunnersUp(seconds, 0, labels)
		for cluster := range int32(k) {
			was := centers[cluster][0]
			centers[cluster][0] += 0.03 * (random.Float64() - 0.5)
			if round%20 > 0 && !f.Holds(cluster) {
				centers[cluster][0] = was
			}
		}
		for row, second := range seconds {
			order := []int32{0, 1, 2, 3, 4, 5}
			slices.SortFunc(order, func(a, b int32) int { return int(math.Copysign(1, distance(row, a)-distance(row, b))) })
			if second == Unproven {
				labels[row] = order[0]
			}
			if second == Unproven || round%20 == 0 {
				continue
			}
			proven++
			own, next, third := distance(row, labels[row]), distance(row, second), distance(row, order[2])
			if order[1] != second || own >= weight*next || next >= weight*third {
				t.Fatalf("round %d, row %d: %d and then %d are at %v and %v, and the third at %v", round, row, labels[row], second, own, next, third)
			}
		}
	}
	if proven < 200*rows*3/4 {
		t.Errorf("only %d rows were proven", proven)
	}
}
