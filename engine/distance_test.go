package engine

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

func TestManhattanByHand(t *testing.T) {
	// (0,0) is nearer to (-5,2) in a straight line, 5.4 against 6, but not along the blocks: 7 against 6.
	columns := [][]float64{{0, 4, 0, -5}, {-6, 4, 0, 2}}
	got := fitColumns(t, columns, Config{StartCenters: [][]float64{{-5, 2}, {0, -6}}, Distance: Manhattan})
	if !slices.Equal(got.Labels, []int32{1, 0, 1, 0}) || !reflect.DeepEqual(got.Centers, [][]float64{{-0.5, 3}, {0, -3}}) {
		t.Fatalf("labels %v and centres %v", got.Labels, got.Centers)
	}
	want := Iteration{Moved: 4, Error: 17, Shift: math.Sqrt(4.5*4.5 + 1 + 9), WithinSS: 60.5, Cost: 17}
	if got.Trace[0] != want || !slices.Equal(got.Costs, []float64{11, 6}) || got.Cost != 17 {
		t.Errorf("trace %+v and costs %v, want %+v and 11, 6", got.Trace, got.Costs, want)
	}
}

func TestSumsOfSquaresAreAboutMeansUnderAnyDistance(t *testing.T) {
	got := fitColumns(t, [][]float64{{0, 1, 8}}, Config{K: 1, Distance: Manhattan})
	if got.Centers[0][0] != 1 || got.Cost != 8 || got.WithinSS != 38 || got.BetweenSS != 0 {
		t.Errorf("got %+v, want the median 1, a cost of 8, and a within SS of 38 about the mean 3", got)
	}
}

func sortedMedian(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

func TestManhattanEndsAtMediansThatEveryRowIsNearest(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 200, 4)
		c := anyLloydConfig(t, d, 9)
		c.Distance, c.Stop, c.Empty, c.MaxIter = Manhattan, StopOnLabels, EmptyRelocate, 0
		r, err := Fit(t.Context(), d, c)
		if err != nil || !r.Converged {
			t.Fatalf("got %+v, %v", r, err)
		}
		for cluster, rows := range points.Members(r.Labels, c.K) {
			for j, values := range d.set.ColumnsOf(rows) {
				if want := sortedMedian(values); r.Centers[cluster][j] != want {
					t.Fatalf("centre %v, want %v in column %d", r.Centers[cluster], want, j)
				}
			}
		}
		var cost float64
		for row, label := range r.Labels {
			distances := convert(r.Centers, func(center []float64) float64 { return metric.Manhattan(d.Row(row), center) })
			if distances[label] != slices.Min(distances) {
				t.Fatalf("row %d is in cluster %d, at %v", row, label, distances)
			}
			cost += distances[label]
		}
		if !nearlyEqual(cost, r.Cost, 1e-12) {
			t.Fatalf("cost %v, want %v", r.Cost, cost)
		}
	})
}

func TestStartsFollowTheDistance(t *testing.T) {
	d := dataOfColumns(t, []float64{0, 3, 5, 1}, []float64{0, 3, 0, 0}) // seed 1 draws the first row
	for init, want := range map[Init][]float64{KMeansPlusPlus: {0, 36.0 / 62, 25.0 / 62, 1.0 / 62}, Farthest: {0, 1, 0, 0}} {
		if _, frames := everyFrame(t, d, Config{K: 2, Init: init, Seed: 1, Distance: Manhattan}); !slices.Equal(frames[1].Chances, want) {
			t.Errorf("%s: chances %v, want %v", init, frames[1].Chances, want)
		}
	}
}

func TestRestartsAndSweepsFollowTheDistance(t *testing.T) {
	columns := normalGroups(2, 90, 2, 4, 6)
	d, c := dataOfColumns(t, columns...), Config{K: 5, Starts: 40, Distance: Manhattan}
	best, optima := fitColumns(t, columns, c), surveyOf(t, d, c).Optima
	if !slices.IsSorted(convert(optima, func(o Optimum) float64 { return o.Cost })) || optima[0].Cost != best.Cost {
		t.Errorf("the fit costs %v, and the optima %+v", best.Cost, optima)
	}
	widths, err := Manhattan.Silhouette(t.Context(), d, best.Labels, c.K, c.Seed)
	if row := sweepOf(t, d, c, SweepOptions{MaxK: 5}).Rows[4]; err != nil || row.Cost != best.Cost || row.WithinSS != best.WithinSS || row.Silhouette != widths.Mean {
		t.Errorf("the sweep has %+v, but the fit costs %v; error %v", row, best.Cost, err)
	}
}

func TestSilhouetteFollowsTheDistance(t *testing.T) {
	d := dataOfColumns(t, []float64{0, 1, 4}, []float64{0, 1, 4.5})
	got, err := Manhattan.Silhouette(t.Context(), d, []int32{0, 0, 1}, 2, 1)
	if want := [][]float64{{6.5 / 8.5, 4.5 / 6.5}, {0}}; err != nil || !reflect.DeepEqual(got.Widths, want) {
		t.Errorf("got %+v, %v; want %v", got, err, want)
	}
}

func TestOtherDistancesAreRefusedWhereSquaresAreNeeded(t *testing.T) {
	d := dataOfColumns(t, []float64{1, 2, 4})
	for _, c := range []Config{{Algorithm: MacQueen}, {Algorithm: HartiganWong}, {Algorithm: Exact}, {Refine: true}} {
		c.K, c.Distance = 2, Manhattan
		if _, err := Fit(t.Context(), d, c); err == nil || !strings.Contains(err.Error(), "needs Euclidean") {
			t.Errorf("%+v: got %v", c, err)
		}
	}
	wide := dataOfColumns(t, slices.Repeat([][]float64{{-1e152, 1e152}}, 100)...)
	if _, err := Fit(t.Context(), wide, Config{K: 2, Distance: Manhattan}); err == nil || !strings.Contains(err.Error(), "overflow") {
		t.Errorf("distances whose squares overflow: got %v", err)
	}
}

func TestSameCostAllowsOnlyForRounding(t *testing.T) {
	if !SameCost(0, 0) || !SameCost(1, 1+0.9e-12) || SameCost(1, 1+1.1e-12) || SameCost(1+1.1e-12, 1) {
		t.Error("costs are the same within 1e-12, relatively")
	}
}
