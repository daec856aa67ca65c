package engine

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

func inOneColumn(values ...float64) [][]float64 { return slices.Collect(slices.Chunk(values, 1)) }

// The expected values can be worked out by hand.
func TestFitOnOneColumn(t *testing.T) {
	relocated := func(cluster, row, from int) EmptyEvent {
		return EmptyEvent{Iteration: 1, Cluster: cluster, Row: row, From: from}
	}
	dropped := func(cluster int) EmptyEvent { return relocated(cluster, -1, -1) }
	for name, test := range map[string]struct {
		values     []float64
		config     Config
		centers    []float64
		withinSS   float64
		iterations int
		end        Ending
		empties    []EmptyEvent
	}{
		"a large offset": {
			[]float64{1.7e9, 1.7e9 + 1, 1.7e9 + 10, 1.7e9 + 11}, Config{StartRows: []int{0, 3}},
			[]float64{1.7e9 + 0.5, 1.7e9 + 10.5}, 1, 2, LabelsSettled, nil,
		},
		"a tie goes to the lowest number": {
			[]float64{0, 1, 2}, Config{StartRows: []int{2, 0}}, []float64{1.5, 0}, 0.5, 2, LabelsSettled, nil,
		},
		"at the limit the centres are still the means": {
			[]float64{0, 2, 3, 10, 11}, Config{StartCenters: inOneColumn(0, 2), MaxIter: 1},
			[]float64{0, 6.5}, 65, 1, IterationLimit, nil,
		},
		"settling in the last iteration allowed is convergence": {
			[]float64{0, 2}, Config{StartRows: []int{0}, MaxIter: 2}, []float64{1}, 2, 2, LabelsSettled, nil,
		},
		"the shift rule can end the first iteration": {
			[]float64{0, 2}, Config{StartCenters: inOneColumn(1.25), Stop: StopOnShift, Tol: 0.5}, []float64{1}, 2, 1, ShiftSmall, nil,
		},
		"no shift is below 0": {
			[]float64{0, 2}, Config{K: 1, Stop: StopOnShift, MaxIter: 7}, []float64{1}, 2, 7, IterationLimit, nil,
		},
		"the error rule waits for two equal errors": {
			[]float64{0, 1, 5}, Config{StartRows: []int{0}, Stop: StopOnError}, []float64{2}, 14, 2, ErrorSteady, nil,
		},
		"repeated rows fit perfectly": {
			[]float64{0.1, 0.1, 0.1, 0.7, 0.7, 0.7}, Config{StartRows: []int{0, 3}}, []float64{0.1, 0.7}, 0, 2, LabelsSettled, nil,
		},
		"an empty cluster gets the farthest point": {
			[]float64{1, 2, 8, 9, 15}, Config{StartCenters: inOneColumn(1, 9, 100)},
			[]float64{1.5, 8.5, 15}, 1, 2, LabelsSettled, []EmptyEvent{relocated(2, 4, 1)},
		},
		"but not from a cluster of one": {
			[]float64{1, 2, 40}, Config{StartCenters: inOneColumn(1, 20, 100)},
			[]float64{1, 40, 2}, 0, 2, LabelsSettled, []EmptyEvent{relocated(2, 1, 0)},
		},
		"two empty clusters get different points": {
			[]float64{0, 0, 5, 9, 9}, Config{StartCenters: inOneColumn(-50, 0, 50), MaxIter: 1},
			[]float64{9, 3, 5}, 54, 1, IterationLimit, []EmptyEvent{relocated(0, 3, 1), relocated(2, 2, 1)},
		},
		"a relocation is never convergence": {
			[]float64{1, 2, 8, 9, 15}, Config{StartCenters: inOneColumn(1, 9, 100), Stop: StopOnShift, Tol: 1000},
			[]float64{1.5, 8.5, 15}, 1, 2, ShiftSmall, []EmptyEvent{relocated(2, 4, 1)},
		},
		"dropping closes the gaps": {
			[]float64{1, 2, 8, 9}, Config{StartCenters: inOneColumn(-50, 9, 50, 1), Empty: EmptyDrop},
			[]float64{8.5, 1.5}, 1, 2, LabelsSettled, []EmptyEvent{dropped(0), dropped(2)},
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := fitColumns(t, [][]float64{test.values}, test.config)
			got := []any{slices.Concat(r.Centers...), r.WithinSS, r.Iterations, r.End, r.Converged, r.Empties}
			want := []any{test.centers, test.withinSS, test.iterations, test.end, test.end != IterationLimit, test.empties}
			if !reflect.DeepEqual(got, want) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestTraceByHand(t *testing.T) {
	got := fitColumns(t, [][]float64{{0, 2, 4, 10}}, Config{StartRows: []int{0, 1}, MaxIter: 2}).Trace
	want := []Iteration{
		{Moved: 4, Error: 10, Shift: 10.0 / 3, WithinSS: 104.0 / 3},
		{Moved: 1, Error: 8, Shift: math.Sqrt(34) / 3, WithinSS: 20},
	}
	if !slices.EqualFunc(got, want, func(a, b Iteration) bool {
		return a.Moved == b.Moved && nearlyEqual(a.Error, b.Error, 1e-14) &&
			nearlyEqual(a.Shift, b.Shift, 1e-14) && nearlyEqual(a.WithinSS, b.WithinSS, 1e-14)
	}) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestOneClusterLeavesNothingBetween(t *testing.T) {
	for _, rows := range []int{7, 500, 3 * points.BlockRows} {
		columns := normalGroups(1, rows, 3, 4, 5)
		r, fresh := fitColumns(t, columns, Config{K: 1}), dataOfColumns(t, columns...)
		if r.BetweenSS != 0 || r.WithinSS != r.TotalSS || r.Within[0] != fresh.TotalSS() || !slices.Equal(r.Centers[0], fresh.Mean()) {
			t.Errorf("%d rows: between %v, within %v, total %v", rows, r.BetweenSS, r.WithinSS, r.TotalSS)
		}
	}
}

func TestAsManyClustersAsDistinctRowsFitPerfectly(t *testing.T) {
	values := []float64{0.1, 0.3, 0.3, 0, math.Copysign(0, -1), 0.7, 0.1, 0.1}
	for _, copies := range []int{1, points.BlockRows} {
		for _, init := range Inits() {
			if r := fitColumns(t, [][]float64{slices.Repeat(values, copies)}, Config{K: 4, Init: init}); r.WithinSS != 0 || !r.Converged {
				t.Errorf("%s on %d copies: within SS %v, converged %v", init, copies, r.WithinSS, r.Converged)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	three := [][]float64{{4, 4, 9, 0, math.Copysign(0, -1)}}
	for _, test := range []struct {
		columns [][]float64
		config  Config
		want    string
	}{
		{nil, Config{K: 1}, "no columns"},
		{[][]float64{{}}, Config{K: 1}, "no rows"},
		{[][]float64{{1, 2}, {1}}, Config{K: 1}, "column 2 has 1 row,"},
		{[][]float64{{1, 2}, {1, math.NaN()}}, Config{K: 1}, "row 2 of column 2 is NaN"},
		{[][]float64{{math.Inf(-1), 2}}, Config{K: 1}, "row 1 of column 1 is -Inf"},
		{[][]float64{{1, -1e200}}, Config{K: 1}, "overflow"},
		{[][]float64{{0, 1e-200}}, Config{K: 1}, "vanish"},
		{[][]float64{{0, 1e-200, 5}}, Config{K: 3}, "squared distance vanishes: use k of 2 or less"},
		{[][]float64{{1, 1, 1}, {0, 1e-162, 2e-162}}, Config{K: 2, Refine: true}, "vanishes: use k of 1 or less"},
		{[][]float64{{1e-200, 1e-200, 5}}, Config{K: 3}, "only 2 distinct rows"},
		{three, Config{}, "use k of 1 or more"},
		{three, Config{K: 4}, "k is 4, but the data has only 3 distinct rows: use k of 3 or less"},
		{three, Config{StartRows: []int{0, 1, 2, 3}}, "only 3 distinct rows"},
		{normalGroups(1, 2*MaxK, 1, 1, 0), Config{K: MaxK + 1}, "use k of 1000 or less"},
		{three, Config{StartRows: []int{5}}, "no row 6 to start from: use rows from 1 to 5"},
		{three, Config{StartCenters: [][]float64{{1, 2}}}, "centre 1 has 2 values, but the data has 1 column"},
		{three, Config{StartCenters: inOneColumn(1, math.NaN())}, "centre 2 is [NaN]"},
		{three, Config{StartCenters: inOneColumn(1e200)}, "overflow"},
		{three, Config{K: 1, Init: "best"}, `"best": choose from random-points, `},
		{three, Config{K: 1, Algorithm: "best"}, "choose from lloyd"},
		{three, Config{K: 1, Stop: "best"}, "choose from labels, shift, error"},
		{three, Config{K: 1, Empty: "best"}, "choose from relocate, drop, stop"},
		{three, Config{K: 1, Starts: -1}, "starts is -1"},
		{three, Config{K: 1, MaxIter: -1}, "limit is -1"},
		{three, Config{K: 1, Tol: math.NaN()}, "tolerance is NaN"},
		{three, Config{StartCenters: inOneColumn(4, 100), Empty: EmptyStop}, "cluster 2 is empty in iteration 1"},
	} {
		d, err := NewData(test.columns)
		if err == nil {
			_, err = Fit(t.Context(), d, test.config)
		}
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want an error with %q", err, test.want)
		}
	}
}

func TestTheFirstEmptyClusterStopsAllTheStarts(t *testing.T) {
	d := dataOfColumns(t, normalGroups(3, 60, 2, 4, 8)...)
	c := Config{K: 4, Init: RandomPartition, Starts: 30, Seed: 3}
	var attempts []*method.Result
	if err := fit.Each(t.Context(), planOf(t, d, c), 1, func(a *method.Result) bool { attempts = append(attempts, a); return true }); err != nil {
		t.Fatal(err)
	}
	first := slices.IndexFunc(attempts, func(a *method.Result) bool { return len(a.Empties) > 0 })
	if first < 1 {
		t.Fatalf("start %d is the first to empty a cluster; the test needs a later one", first)
	}
	c.Empty = EmptyStop
	_, err := Fit(t.Context(), d, c)
	if empty, ok := errors.AsType[*EmptyClusterError](err); !ok || !reflect.DeepEqual(empty.Start, attempts[first].Start.Origin) {
		t.Errorf("got %#v, want the empty cluster of %v", err, attempts[first].Start)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	columns := normalGroups(1, 5*points.BlockRows+3, 5, 6, 2)
	for _, init := range Inits() {
		c := Config{K: 7, Init: init, Starts: 3, MaxIter: 5}
		runtime.GOMAXPROCS(1)
		want := fitColumns(t, columns, c)
		runtime.GOMAXPROCS(7)
		if got := fitColumns(t, columns, c); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: seven threads reach %v, one %v", init, got.Trace, want.Trace)
		}
	}
}

func TestProgressRisesToTheEnd(t *testing.T) {
	columns := normalGroups(1, 500, 2, 1, 0)
	for _, starts := range []int{1, 6} {
		var shares []float64
		fitColumns(t, columns, Config{K: 8, Init: KMeansPlusPlus, Starts: starts, Progress: func(done, total int) {
			shares = append(shares, float64(done)/float64(total))
		}})
		if len(shares) < 10*starts || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%d starts reported %v", starts, shares)
		}
	}
}

func TestFitCanBeCancelled(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 500, 2, 1, 0)...)
	for _, starts := range []int{1, math.MaxInt32} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Fit(ctx, d, Config{K: 8, Starts: starts, Progress: func(int, int) { cancel() }})
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%d starts: got %v, want it cancelled", starts, err)
		}
	}
}

func TestAPanicInOneStartReachesTheCaller(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 100, 2, 1, 0)...)
	c := Config{K: 3, Starts: 50}
	defer func() {
		if recover() == nil {
			t.Error("no panic")
		}
	}()
	_ = fit.Each(t.Context(), planOf(t, d, c), 4, func(*method.Result) bool { panic("in visit") })
}

func TestTheUsualTolerances(t *testing.T) {
	if got, want := convert(StopRules(), StopRule.DefaultTol), []float64{0, 1e-6, 1e-4, 1e-4}; !slices.Equal(got, want) {
		t.Errorf("the rules %v have the tolerances %v, want %v", StopRules(), got, want)
	}
}
