package engine

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// joiner is unlike k-means in every way that a method may be: it has no k, start or centres, and takes three steps
// to an iteration. Every row begins alone, and each step moves the last that is still alone into cluster 0.
type joiner struct {
	traits Traits
	last   method.Step
	steps  int
}

func (j joiner) Traits() Traits { return j.traits }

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

// register adds a line to a registry, until the test ends.
func register[Name ~string, Value any](t *testing.T, r *registry[Name, Value], name Name, value Value) {
	usual := *r
	*r = append(slices.Clip(usual), entry[Name, Value]{name: name, value: value})
	t.Cleanup(func() { *r = usual })
}

func addJoiner(t *testing.T, traits Traits) {
	register(t, &methods, "joiner", func(Config) method.Method { return joiner{traits: traits} })
}

func errorOf[T any](_ T, err error) error { return err }

func wantRefusal(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want an error with %q", err, want)
	}
}

func TestAnotherMethodIsOneLine(t *testing.T) {
	addJoiner(t, Traits{})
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

func TestAMethodWithoutKIsRefusedWhereKIsNeeded(t *testing.T) {
	addJoiner(t, Traits{})
	ctx, d := t.Context(), dataOfColumns(t, normalGroups(1, 40, 2, 2, 5)...)
	const remedy = "finds the number of clusters by itself: use the method kmeans, hierarchical, gmm, pam or spectral"
	for _, m := range []Method{"joiner", DBSCAN} {
		for _, c := range []Config{{Method: m}, {Method: m, K: 3, Starts: 5, Refine: true}} {
			wantRefusal(t, errorOf(Sweep(ctx, d, c, SweepOptions{})), remedy)
			wantRefusal(t, errorOf(Sweep(ctx, d, c, SweepOptions{Gap: true})), remedy)
			wantRefusal(t, errorOf(Survey(ctx, d, c)), remedy)
		}
		noise := slices.Repeat([]int32{NoCluster}, d.Rows())
		for _, k := range []int{-1, 0, math.MaxInt} {
			wantRefusal(t, errorOf(Bootstrap(ctx, d, Config{Method: m, K: k}, noise)), "the number of clusters that the labels have")
		}
	}
}

func TestAMethodWithoutKIgnoresStartsAndIsBootstrappedOnAllRows(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 1200, 1, 1, 0)...)
	for _, traits := range []Traits{{}, {Start: true}, {Tree: true}} {
		t.Run(fmt.Sprintf("start %v, tree %v", traits.Start, traits.Tree), func(t *testing.T) {
			addJoiner(t, traits)
			c := Config{Method: "joiner", Init: KMeansPlusPlus, Starts: 2}
			r, err := Fit(t.Context(), d, c)
			if err != nil || r.Sizes[0] != d.Rows() {
				t.Fatalf("got %v; want one cluster", err)
			}
			c.K, c.Starts = 1, 1
			if s, err := Bootstrap(t.Context(), d, c, r.Labels); err != nil || s.Sample != 0 || !slices.Equal(s.Jaccard, []float64{1}) {
				t.Errorf("got %+v, %v; want the one cluster found again", s, err)
			}
		})
	}
}

func TestRefusalsNameTheMethodAndTakeTheirRemedyFromTheList(t *testing.T) {
	ctx, d := t.Context(), dataOfColumns(t, []float64{0, 1}, []float64{0, 1})
	table, err := NewDistances([][]float64{{0, 1}, {1, 0}}, [][]float64{{0, 1}})
	if err != nil {
		t.Fatal(err)
	}
	addJoiner(t, Traits{Cost: true, OneColumn: true})
	register(t, &methods, "linker", func(Config) method.Method { return joiner{traits: Traits{Pairs: true}} })
	wantRefusal(t, errorOf(Fit(ctx, table, Config{Method: "joiner"})),
		"joiner needs points, but the data is a table of distances: use the method hierarchical, dbscan, pam, spectral or linker")
	wantRefusal(t, errorOf(Fit(ctx, d, Config{Method: "joiner", Distance: Manhattan})), "the joiner method needs Euclidean distance")
	wantRefusal(t, errorOf(Fit(ctx, d, Config{Method: "joiner"})), "the joiner method needs one column")
}
