package engine

import (
	"encoding/json"
	"flag"
	"math"
	"os"
	"slices"
	"testing"
)

var sklearnCases = flag.String("sklearn-cases", "testdata/sklearn.jsonl", "cases written by testdata/sklearn.py")

// Labels and iterations must be scikit-learn's. It centres the data first, so its numbers differ by rounding.
func TestFitsAgreeWithSklearn(t *testing.T) {
	file, err := os.Open(*sklearnCases)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	cases := 0
	for decoder := json.NewDecoder(file); decoder.More(); cases++ {
		var want struct {
			Like                  Like
			Init                  string
			Seed                  int32
			Starts, MaxIter, Iter int
			Tol, Inertia          float64
			Columns, Centers      [][]float64
			Labels                []int32
		}
		if err := decoder.Decode(&want); err != nil {
			t.Fatal(err)
		}
		got := fitColumns(t, want.Columns, Config{
			K: len(want.Centers), Like: want.Like, Init: map[string]Init{"k-means++": KMeansPlusPlus, "random": RandomPoints}[want.Init],
			Seed: want.Seed, Starts: want.Starts, Stop: StopOnRelativeShift, Tol: want.Tol, MaxIter: want.MaxIter,
		})
		near := func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }
		if !slices.Equal(got.Labels, want.Labels) || got.Iterations != want.Iter || !near(got.WithinSS, want.Inertia) ||
			!slices.EqualFunc(slices.Concat(got.Centers...), slices.Concat(want.Centers...), near) {
			t.Errorf("line %d: %v after %d iterations (empties %v), want %v after %d", cases+1, got.WithinSS, got.Iterations, got.Empties, want.Inertia, want.Iter)
		}
	}
	if cases == 0 {
		t.Fatal("no cases")
	}
}

func TestAnUnsettledRunEndsWithAnAssignment(t *testing.T) {
	c := Config{StartCenters: inOneColumn(0, 2), Like: LikeSklearn, MaxIter: 1}
	_, frames := everyFrame(t, dataOfColumns(t, []float64{0, 2, 9, 13}), c)
	last := frames[len(frames)-1]
	if len(frames) != 4 || last.Phase != PhaseLastAssign || last.End != IterationLimit || len(last.Trace) != 1 ||
		!slices.Equal(last.Changed, []int32{1}) || last.Centers[1][0] != 8 || last.WithinSS != 30 {
		t.Errorf("%d frames end with %+v", len(frames), last)
	}
}
