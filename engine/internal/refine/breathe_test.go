package refine

import (
	"testing"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
)

// Large data gets few swaps for each of many clusters, so breathing has to do without them.
func TestBreathingMendsAPoorLayout(t *testing.T) {
	const side, want = 7, 2 * 7 * 7 // groups on the corners of unit squares, each with a within SS of 2
	columns := make([][]float64, 2)
	for row := range 4 * side * side {
		columns[0] = append(columns[0], float64(row/4%side*5+row%2))
		columns[1] = append(columns[1], float64(row/4/side*5+row%4/2))
	}
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	r := &refinement{plan: fit.Plan{Task: method.Task{Data: data}}} // this much data takes Lloyd's fast path
	poor, err := r.descend(t.Context(), data.Points(random.R(0).Sample(data.Rows(), side*side)), method.DefaultMaxIter)
	if err != nil {
		t.Fatal(err)
	}
	r.best = poor
	if err := r.breathe(t.Context(), nil); err != nil || r.best.Within.Total != want || poor.Within.Total == want {
		t.Errorf("within SS went from %v to %v, want %v; error %v", poor.Within.Total, r.best.Within.Total, want, err)
	}
}
