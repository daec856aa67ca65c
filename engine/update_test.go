package engine

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

func TestEachUpdateByHand(t *testing.T) {
	columns := [][]float64{{1, 2, 4, 9, 20, 21, 29}}
	for _, test := range []struct {
		config  Config
		centers []float64
		cost    float64
		medoids []int
	}{
		{Config{Update: UpdateMedoid}, []float64{2, 21}, 19, []int{1, 5}}, // 2 and 4 tie
		{Config{Update: UpdateMedian}, []float64{3, 21}, 19, nil},
		{Config{Update: UpdateMean, Distance: Manhattan}, []float64{4, 70.0 / 3}, 10 + 34.0/3, nil},
	} {
		test.config.StartRows = []int{0, 6}
		got := fitColumns(t, columns, test.config)
		if !slices.Equal(slices.Concat(got.Centers...), test.centers) || !nearlyEqual(got.Cost, test.cost, 1e-14) || !slices.Equal(got.Medoids, test.medoids) {
			t.Errorf("%+v: centres %v, rows %v, cost %v", test.config, got.Centers, got.Medoids, got.Cost)
		}
	}
}

func TestTheMedoidIsThatOfMeasuringEveryPair(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, distance := awkwardData(t, 1, 120, 3), rapid.SampledFrom(Distances()).Draw(t, "distance")
		sums := make([]float64, d.Rows())
		for a := range sums {
			for b := range sums {
				sums[a] += distance.Between(d.Row(b), d.Row(a))
			}
		}
		want := slices.IndexFunc(sums, func(sum float64) bool { return SameCost(sum, slices.Min(sums)) })
		if got, err := Fit(t.Context(), d, Config{K: 1, Distance: distance, Update: UpdateMedoid}); err != nil || got.Medoids[0] != want {
			t.Fatalf("got %+v, %v; want row %d", got, err, want)
		}
	})
}

func TestTheMedoidUpdateRefusesManyWideRows(t *testing.T) {
	const rows, dims, most = 2300, 2200, 2100
	c := Config{K: 2, Update: UpdateMedoid}
	_, err := Fit(t.Context(), dataOfColumns(t, normalGroups(1, rows, dims, 2, 1)...), c)
	refusal, ok := errors.AsType[*TooManyRowsError](err)
	if !ok || refusal.Sample != most || refusal.Whole != "--update mean" || c.CheckRows(rows, dims) == nil {
		t.Fatalf("got %v", err)
	}
	blocks := Config{Update: UpdateMedoid, Distance: Manhattan}
	if err := errors.Join(c.CheckRows(most, dims), c.CheckRows(5_000_000, 50), blocks.CheckRows(rows, dims)); err != nil {
		t.Error(err)
	}
}

// opposite is a centre that suits no distance. Real data that cycles is too rare to keep an example of.
type opposite struct{}

func (opposite) Of(_ context.Context, _ metric.Distance, data *points.Set, rows []int) []float64 {
	return []float64{-data.MeanOf(rows)[0]}
}

func TestARunThatCyclesEnds(t *testing.T) {
	p := planOf(t, dataOfColumns(t, []float64{-1, 1}), Config{StartCenters: inOneColumn(-5, 5), Distance: Manhattan})
	p.Metric.Center = opposite{}
	if r, err := fit.Traced(t.Context(), p); err != nil || r.End != Cycling || r.Iterations != 3 || r.End.Converged() {
		t.Errorf("got %+v, %v; want a cycle found in iteration 3", r, err)
	}
}

func TestAnEmptyClusterMayKeepItsCentre(t *testing.T) {
	column := slices.Repeat([]float64{1, 2, 10, 11}, 50) // enough for the fast path
	for _, algorithm := range []Algorithm{Lloyd, MacQueen} {
		r := fitColumns(t, [][]float64{column}, Config{StartCenters: inOneColumn(1, 10, 50), Empty: EmptyKeep, Algorithm: algorithm})
		if !slices.Equal(r.Sizes, []int{100, 100, 0}) || !reflect.DeepEqual(r.Centers, inOneColumn(1.5, 10.5, 50)) || !r.Converged || len(r.Empties) != 1 {
			t.Errorf("%s: sizes %v, centres %v, ending %v, events %v", algorithm, r.Sizes, r.Centers, r.End, r.Empties)
		}
	}
	// Cluster 2 is empty at first, and wins 6 once cluster 1 has moved away.
	r := fitColumns(t, [][]float64{{0, 0, 0, 6}}, Config{StartCenters: inOneColumn(4, 9), Empty: EmptyKeep})
	if !slices.Equal(r.Labels, []int32{0, 0, 0, 1}) {
		t.Errorf("labels %v", r.Labels)
	}
	refined := fitColumns(t, [][]float64{column, column}, Config{StartCenters: [][]float64{{1, 1}, {9, 9}, {50, 0}}, Empty: EmptyKeep, Refine: true})
	if slices.Contains(refined.Sizes, 0) {
		t.Errorf("refining leaves the sizes %v", refined.Sizes)
	}
}

func TestAStartFromLabels(t *testing.T) {
	d := dataOfColumns(t, []float64{1, 1, 0, 5, 6, 4}, []float64{4, 3, 4, 1, 2, 0})
	labels := []int32{0, 0, 1, 1, 0, 1}
	_, frames := everyFrame(t, d, Config{StartLabels: labels})
	if first := frames[0]; !slices.Equal(first.Labels, labels) || !reflect.DeepEqual(first.Centers, [][]float64{{8.0 / 3, 3}, {3, 5.0 / 3}}) {
		t.Errorf("the start is %+v", first)
	}
	for _, bad := range [][]int32{{0, 1}, {0, 0, 0, 0, 0, -1}, {0, 0, 0, 0, 0, math.MaxInt32}} {
		if _, err := Fit(t.Context(), d, Config{StartLabels: bad}); err == nil {
			t.Errorf("the labels %v were accepted", bad)
		}
	}
}
