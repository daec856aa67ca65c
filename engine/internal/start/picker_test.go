package start

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// oneAtATime is the Euclidean distance under another name, so that the picker does not know its kernel.
type oneAtATime struct{ metric.Euclidean }

func TestCandidatesTriedAtOnceLeaveTheSameSums(t *testing.T) {
	r, columns := rand.New(rand.NewPCG(1, 1)), points.NewMatrix(3, 2*stripRows+77)
	for _, column := range columns {
		for row := range column {
			column[row] = r.NormFloat64()
		}
	}
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	pickerFor := func(distance metric.Distance) *picker {
		task := method.Task{Data: data, Metric: metric.Metric{Distance: distance}, K: 9, Workers: 1}
		return newPicker(Request{Task: task, Progress: func(float64) {}})
	}
	got, want := pickerFor(metric.Euclidean{}), pickerFor(oneAtATime{})
	for count := 1; count <= 9; count++ {
		candidates := r.Perm(data.Rows())[:count]
		for _, p := range []*picker{got, want} {
			if err := p.pickBest(t.Context(), candidates...); err != nil {
				t.Fatal(err)
			}
		}
		if !slices.Equal(got.picked, want.picked) || !slices.Equal(got.stripSums, want.stripSums) || !slices.Equal(got.strip(0), want.strip(0)) {
			t.Fatalf("rows %v leave %v, want rows %v and %v", got.picked, got.stripSums, want.picked, want.stripSums)
		}
	}
}
