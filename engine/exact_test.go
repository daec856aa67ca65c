package engine

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/metric"
)

// leastWithinSS tries every way to label the rows from row on with used clusters so far, and k in the end.
func leastWithinSS(d *Data, labels []int32, row, used, k int) float64 {
	least := math.Inf(1)
	if row == d.Rows() {
		if used == k {
			least = metric.LeastSquares.Scatter(d.set, labels, d.set.Means(labels, k, 1), 1).Within.Total
		}
		return least
	}
	for cluster := range min(used+1, k) {
		labels[row] = int32(cluster)
		least = min(least, leastWithinSS(d, labels, row+1, max(used, cluster+1), k))
	}
	return least
}

func TestExactAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 8, 1)
		k := rapid.IntRange(1, d.Distinct(5)).Draw(t, "k")
		_, frames := everyFrame(t, d, Config{K: k, Algorithm: Exact, Starts: 3})
		got, want := frames[0], leastWithinSS(d, make([]int32, d.Rows()), 0, 0, k)
		if got.End != ProvenOptimal || !nearlyEqual(got.WithinSS, want, 1e-9) || !slices.IsSortedFunc(got.Centers, slices.Compare) {
			t.Fatalf("got %+v, want ascending centres with within SS %v", got, want)
		}
	})
}

func TestExactRefusesTwoColumns(t *testing.T) {
	_, err := Fit(t.Context(), dataOfColumns(t, []float64{1, 2}, []float64{3, 4}), Config{K: 2, Algorithm: Exact})
	if err == nil || !strings.Contains(err.Error(), "one column") {
		t.Errorf("got %v", err)
	}
}

func TestExactReportsProgressAsItGoes(t *testing.T) {
	between := 0
	fitColumns(t, [][]float64{{1, 2, 4, 8, 16, 32, 64, 128}}, Config{K: 6, Algorithm: Exact, Progress: func(done, total int) {
		if done > total/10 && done < total*9/10 {
			between++
		}
	}})
	if between < 3 {
		t.Errorf("only %d reports came between the start and the end", between)
	}
}
