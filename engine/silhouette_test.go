package engine

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func silhouettesOf(t *testing.T, d *Data, labels []int32, k int) *Silhouettes {
	t.Helper()
	s, err := Silhouette(t.Context(), d, labels, k, 1)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestSilhouetteAgreesWithR(t *testing.T) {
	want := readRScores(t)
	for row := range want.Cluster {
		want.Cluster[row]--
	}
	got := silhouettesOf(t, dataOfColumns(t, want.Columns...), want.Cluster, len(want.Widths))
	for cluster, widths := range want.Widths {
		if !slices.EqualFunc(got.Widths[cluster], widths, func(a, b float64) bool { return math.Abs(a-b) < 1e-13 }) {
			t.Errorf("cluster %d has widths %v, want %v", cluster, got.Widths[cluster], widths)
		}
	}
}

func TestSilhouetteAtTheEdges(t *testing.T) {
	for _, test := range []struct {
		name   string
		column []float64
		labels []int32
		want   [][]float64
	}{
		{"a cluster of one", []float64{0, 2, 10}, []int32{0, 0, 1}, [][]float64{{0.8, 0.75}, {0}}},
		{"a large offset", []float64{1.7e9, 1.7e9 + 2, 1.7e9 + 10}, []int32{0, 0, 1}, [][]float64{{0.8, 0.75}, {0}}},
		{"an empty cluster", []float64{0, 2, 10}, []int32{0, 0, 2}, [][]float64{{0.8, 0.75}, {}, {0}}},
		{"equal points apart", []float64{5, 5, 5, 5}, []int32{0, 0, 1, 1}, [][]float64{{0, 0}, {0, 0}}},
	} {
		if got := silhouettesOf(t, dataOfColumns(t, test.column), test.labels, len(test.want)); !reflect.DeepEqual(got.Widths, test.want) {
			t.Errorf("%s: widths %v, want %v", test.name, got.Widths, test.want)
		}
	}
	d := dataOfColumns(t, []float64{1, 2})
	if got := silhouettesOf(t, d, []int32{0, 0}, 1); !math.IsNaN(got.Mean) {
		t.Errorf("one cluster has the mean %v, want NaN", got.Mean)
	}
	for _, labels := range [][]int32{nil, {0, 2}, {-2, 0}} {
		if _, err := Silhouette(t.Context(), d, labels, 2, 1); err == nil {
			t.Errorf("labels %v were accepted", labels)
		}
	}
}

func TestSilhouetteSampleSeesAClusterThatItMissed(t *testing.T) {
	const silhouetteRows = 4000
	column := normalGroups(1, 200_000, 1, 1, 0)[0]
	labels := make([]int32, len(column))
	column[7], labels[7] = 100, 1
	got := silhouettesOf(t, dataOfColumns(t, column), labels, 2)
	// Two standard normal values lie 2/√π apart on average.
	want := 1 - 2/math.SqrtPi/100
	if got.Sample != silhouetteRows || len(got.Widths[0]) != silhouetteRows || math.Abs(got.Mean-want) > 1e-3 {
		t.Errorf("mean %v from %d rows, %d in the large cluster; want %v from %d", got.Mean, got.Sample, len(got.Widths[0]), want, silhouetteRows)
	}
}

func TestARowNearerToAnotherClusterHasANegativeWidth(t *testing.T) {
	got := silhouettesOf(t, dataOfColumns(t, []float64{0, 8, 10}), []int32{0, 0, 1}, 2)
	if want := []float64{0.2, -0.75}; !slices.Equal(got.Widths[0], want) { // (10-8)/10 and (2-8)/8
		t.Errorf("widths %v, want %v", got.Widths[0], want)
	}
}
