package engine

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// joiner is unlike k-means in every way that a method may be: it has no k, start or centres, and takes three steps
// to an iteration. Every row begins alone, and each step moves the last that is still alone into cluster 0.
type joiner struct {
	last  method.Step
	steps int
}

func (joiner) Traits() Traits { return Traits{} }

func (joiner) Schedule() method.Schedule {
	return method.Schedule{Iteration: slices.Repeat([]Phase{PhaseAssign}, 3)}
}

func (joiner) Begin(_ context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	labels := make([]int32, task.Data.Rows())
	for row := range labels {
		labels[row] = int32(row)
	}
	return &joiner{last: method.Step{Phase: PhaseStart, Labels: labels, Sizes: points.Sizes(labels, len(labels))}}, nil
}

func (j *joiner) Step(context.Context) error {
	j.steps++
	s, place := &j.last, j.Schedule().At(j.steps)
	row := int32(len(s.Labels) - j.steps)
	s.Labels[row], s.Moves = 0, []partition.Move{{Row: row, From: row}}
	s.Sizes = points.Sizes(s.Labels, len(s.Labels))
	s.Iteration, s.Phase, s.Finished = place.Iteration, place.Phase, j.steps/3
	if row == 1 {
		s.End = LabelsSettled
	}
	return nil
}

func (j *joiner) Last() method.Step { return j.last }

func (j *joiner) Trace(context.Context) ([]Iteration, error) {
	return make([]Iteration, j.last.Finished), nil
}

func TestAnotherMethodIsOneLine(t *testing.T) {
	usual := methods
	methods = append(slices.Clip(methods), entry[Method, func(Config) method.Method]{name: "joiner", value: func(Config) method.Method { return joiner{} }})
	defer func() { methods = usual }()

	const rows = 70_000 // more clusters than 16 bits count
	d, c := dataOfColumns(t, normalGroups(1, rows, 1, 1, 0)...), Config{Method: "joiner"}
	run, err := NewRun(t.Context(), d, c)
	if err != nil {
		t.Fatal(err)
	}
	if run.StepOf(2) != 6 || run.IterationOf(6) != 2 || run.IterationOf(7) != 3 || c.Traits().Start {
		t.Errorf("iteration 2 ends at step %d, and the traits are %+v", run.StepOf(2), c.Traits())
	}
	if f := frameAt(t, run, 6); !slices.Equal(f.Changed, []int32{rows - 6, rows - 5, rows - 4}) || f.Sizes[0] != 7 || len(f.Trace) != 2 {
		t.Errorf("iteration 2 changed %v, and left %d rows in cluster 0", f.Changed, f.Sizes[0])
	}
	if f := frameAt(t, run, 1); !slices.Equal(f.Labels[rows-3:], []int32{rows - 3, rows - 2, 0}) {
		t.Errorf("wound back, the last labels are %v", f.Labels[rows-3:])
	}

	small := dataOfColumns(t, []float64{0, 1, 8, 3})
	if r, err := Fit(t.Context(), small, c); err != nil || r.WithinSS != small.TotalSS() || r.Iterations != 1 || run.StepOf(math.MaxInt) != math.MaxInt {
		t.Errorf("got %+v, %v; want one cluster after one iteration", r, err)
	}
}
