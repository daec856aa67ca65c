package bounds

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// wideScene repeats a few columns of a lattice, which keeps its ties and has the rounding errors pile up.
// It returns a function that makes the centres wander.
func wideScene(seed uint64, k int) (*scene, func()) {
	const rows, distinct = 45, 2
	narrow := &scene{Rand: rand.New(rand.NewPCG(seed, 0))}
	narrow.unit, narrow.offset = []float64{1, 1, 1, 1e-165, 1e120}[seed%5], []float64{0, 0, 1e3, 1e7}[narrow.IntN(4)]
	narrow.columns, narrow.centers = matrix[float64](distinct, rows), matrix[float64](k, distinct)
	for _, values := range slices.Concat(narrow.columns, narrow.centers) {
		for i := range values {
			values[i] = narrow.place()
		}
	}
	times := wideDims/distinct + narrow.IntN(9)
	wide := &scene{columns: slices.Repeat(narrow.columns, times), centers: make([][]float64, k)}
	wander := func() {
		narrow.wander()
		for cluster, center := range narrow.centers {
			wide.centers[cluster] = slices.Repeat(center, times)
		}
	}
	wander()
	return wide, wander
}

func TestElkanFindsWhatThePlainSearchFinds(t *testing.T) {
	for seed := range uint64(35) {
		s, wander := wideScene(seed, []int{1, 2, 3, 9, 14, 30, 70}[seed%7])
		s.followWith(t, NewElkan(pointsOf(s.columns), 1), 10, wander)
	}
}

func TestElkanMeasuresFewPointsAfterASmallMove(t *testing.T) {
	const rows, k = 400, 4
	columns, centers := matrix[float64](wideDims, rows), matrix[float64](k, wideDims)
	for row := range rows {
		columns[0][row] = float64(row) + 0.5
	}
	for cluster := range centers {
		centers[cluster][0] = float64(100*cluster + 50)
	}
	elkan := NewElkan(pointsOf(columns), 1)
	elkan.Reset(centers)
	elkan.Assign(0, 0, make([]int32, rows))

	centers[1][0] += 20
	elkan.MoveTo(centers)
	moves := elkan.Reassign(0, 0, rows)
	if measured := len(elkan.workers[0].moves); len(moves) != 20 || measured > 40 {
		t.Errorf("%d points moved, want 20; %d were measured", len(moves), measured)
	}
}
