package engine

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// runLloyd makes one traced run, on the fast path or the plain one.
func runLloyd(t failer, d *Data, c Config, workers int, plain bool) *method.Result {
	t.Helper()
	p, steps := planOf(t, d, c), lloyd
	p.Workers, p.Traced, steps.Plain = workers, true, plain
	first := drawStart(t, d, c)
	first.Chances = nil // functions are never equal
	result, err := method.Run(context.Background(), steps, p.Task, first)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func checkFastIsPlain(t failer, d *Data, c Config, workers int) {
	t.Helper()
	fast, plain := runLloyd(t, d, c, workers, false), runLloyd(t, d, c, 1, true)
	for i, want := range plain.Trace {
		if i < len(fast.Trace) && fast.Trace[i] != want {
			t.Fatalf("iteration %d is %+v, want %+v", i+1, fast.Trace[i], want)
		}
	}
	if !reflect.DeepEqual(fast, plain) {
		t.Fatalf("the fast path ends with %v at %v, want %v at %v", fast.Sizes, fast.Centers, plain.Sizes, plain.Centers)
	}
}

func TestFastPathIsPlainLloydOnSmallData(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 100, 400, 21)
		c := anyLloydConfig(t, d, 40)
		c.Like, c.Seed = rapid.SampledFrom(append(Likes(), "")).Draw(t, "like"), c.Seed&math.MaxInt32
		checkFastIsPlain(t, d, c, rapid.IntRange(1, 3).Draw(t, "workers"))
	})
}

// An outlier drags the mean, from which scikit-learn measures, so far off that rounding decides even wide gaps.
func TestFastPathRoundsAsScikitLearnFarFromTheMean(t *testing.T) {
	columns := normalGroups(1, 500, 2, 4, 2)
	columns[0][0] = 1e10
	checkFastIsPlain(t, dataOfColumns(t, columns...), Config{StartRows: []int{0, 1, 2, 3, 4}, Like: LikeSklearn, MaxIter: 9}, 1)
}

// Beyond one block, the sums are exact and the trace is deferred.
func TestFastPathIsPlainLloydOnLargeData(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, points.BlockRows+1, 2*points.BlockRows+50, 3)
		c := anyLloydConfig(t, d, 12)
		c.MaxIter = min(c.MaxIter, 10)
		c.Like, c.Seed = rapid.SampledFrom(Likes()).Draw(t, "like"), c.Seed&math.MaxInt32
		checkFastIsPlain(t, d, c, rapid.IntRange(1, 3).Draw(t, "workers"))
	})
}

func TestFastPathIsPlainLloydInSpecialCases(t *testing.T) {
	even := dataOfColumns(t, normalGroups(1, 5000, 2, 1, 0)...)
	wide := dataOfColumns(t, normalGroups(2, 4200, 67, 5, 0.5)...)
	wider := dataOfColumns(t, normalGroups(3, 4100, 261, 5, 0.3)...)
	far := append(wider.set.Points([]int{0, 1, 2}), slices.Repeat([]float64{9}, 261))
	near := even.set.Points([]int{0, 1, 2, 3, 4, 5, 6, 7, 8})
	for name, test := range map[string]struct {
		data   *Data
		config Config
	}{
		"more iterations than are deferred at once":       {even, Config{K: 9, Stop: StopOnShift, MaxIter: 8*kernel.Lanes + 9}},
		"many clusters, most of them far from each other": {even, Config{K: 130, MaxIter: 25}},
		"the most clusters":                               {even, Config{K: MaxK, MaxIter: 2}},
		"many columns":                                    {wide, Config{K: 9, MaxIter: 9}},
		"bounds for each centre, and a trace in bands":    {wider, Config{K: 32, MaxIter: 9}},
		"those bounds, and a relocated row":               {wider, Config{StartCenters: far, MaxIter: 3}},
		"those bounds, and a dropped cluster":             {wider, Config{StartCenters: far, MaxIter: 3, Empty: EmptyDrop}},
		"a centre beyond single precision":                {even, Config{StartCenters: append([][]float64{{1e60, 0}}, near...), MaxIter: 9}},
		"a distant centre that is dropped":                {even, Config{StartCenters: append([][]float64{{900, 0}}, near...), MaxIter: 9, Empty: EmptyDrop}},
		"drift that outgrows the bounds":                  {even, Config{StartCenters: [][]float64{{4000, 0}, {4000, 1}, {4000, 2}}, MaxIter: 60}},
	} {
		t.Run(name, func(t *testing.T) { checkFastIsPlain(t, test.data, test.config, 2) })
	}
}

// Restarts are not traced, which lets those in a plane go a box at a time.
func TestRestartsInALargePlaneArePlainLloyd(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 50_000, 2, 3, 1)...)
	if !d.set.SuitsTree(3) {
		t.Fatal("the data is too small for a tree")
	}
	for _, rule := range []StopRule{StopOnLabels, StopOnError} {
		c := Config{K: 3, MaxIter: 4, Stop: rule, Tol: 100}
		task := planOf(t, d, c).Task
		task.Workers = 2
		got, err := method.Run(t.Context(), lloyd, task, drawStart(t, d, c))
		want := runLloyd(t, d, c, 1, true)
		want.Trace = nil
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("stopping on %s, the run ends at %v, want %v; %v", rule, got.Centers, want.Centers, err)
		}
	}
}
