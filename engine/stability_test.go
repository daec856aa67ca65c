package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func bootstrapOf(t *testing.T, columns [][]float64, c Config, labels []int32) *Stability {
	t.Helper()
	stability, err := Bootstrap(t.Context(), dataOfColumns(t, columns...), c, labels)
	if err != nil {
		t.Fatal(err)
	}
	return stability
}

// The reference is fpc 2.2-10, to the six decimals that testdata/stability.R keeps.
func TestBootstrapMatchesClusterboot(t *testing.T) {
	content, err := os.ReadFile("testdata/stability.jsonl")
	if err != nil || len(content) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }
	for line := range strings.Lines(string(content)) {
		var want struct {
			Seed               int32
			K                  int
			Columns, Resampled [][]float64
			Labels             []int32
			Jaccard            []float64
		}
		if err := json.Unmarshal([]byte(line), &want); err != nil {
			t.Fatal(err)
		}
		got := bootstrapOf(t, want.Columns, Config{K: want.K, Seed: want.Seed, Starts: 5}, want.Labels)
		if !slices.EqualFunc(got.Jaccard, want.Jaccard, near) || !slices.EqualFunc(slices.Concat(got.Resampled...), slices.Concat(want.Resampled...), near) {
			t.Errorf("k = %d: got %v, want %v\n%v\n%v", want.K, got.Jaccard, want.Jaccard, got.Resampled, want.Resampled)
		}
	}
}

func TestBootstrapCountsOnlyTheSamplesThatHoldACluster(t *testing.T) {
	// Three distinct values, so a sample without the last row cannot make three clusters.
	column := append(slices.Repeat([]float64{0, 10}, 20), 1000)
	labels := append(slices.Repeat([]int32{0, 1}, 20), 2)
	got := bootstrapOf(t, [][]float64{column}, Config{K: 3, Starts: 5}, labels)
	if !slices.Equal(got.Jaccard, []float64{1, 1, 1}) || !slices.ContainsFunc(got.Resampled[2], math.IsNaN) {
		t.Errorf("got %v, from %v", got.Jaccard, got.Resampled[2])
	}
	labels[40] = 1
	if got := bootstrapOf(t, [][]float64{column}, Config{K: 3, Starts: 5}, labels); !math.IsNaN(got.Jaccard[2]) {
		t.Errorf("an empty cluster has %v", got.Jaccard[2])
	}
}

func TestBootstrapIsTheSameOnAnyThreadsUnderAnyDistance(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	columns := normalGroups(1, 120, 3, 3, 2)
	var seen []string
	for _, c := range []Config{{}, {Distance: Manhattan}, {Update: UpdateMedoid}} {
		c.K, c.Starts = 5, 2
		labels := fitColumns(t, columns, c).Labels
		runtime.GOMAXPROCS(1)
		alone := fmt.Sprint(bootstrapOf(t, columns, c, labels))
		runtime.GOMAXPROCS(7)
		if shared := fmt.Sprint(bootstrapOf(t, columns, c, labels)); shared != alone || slices.Contains(seen, alone) {
			t.Errorf("%+v: on one thread\n%s\non seven\n%s", c, alone, shared)
		}
		seen = append(seen, alone)
	}
}

func TestBootstrapSamplesLargeDataAndReportsProgress(t *testing.T) {
	column, labels := make([]float64, 30_000), make([]int32, 30_000)
	for row := range column {
		labels[row] = int32(row / 20_000) // so the first 10,000 rows would not do
		column[row] = float64(100*labels[row]) + float64(row%7)
	}
	share := 0.0
	c := Config{K: 2, Init: KMeansPlusPlus, Progress: func(done, total int) { share = float64(done) / float64(total) }}
	if got := bootstrapOf(t, [][]float64{column}, c, labels); got.Sample != 10_000 || !slices.Equal(got.Jaccard, []float64{1, 1}) || share != 1 {
		t.Errorf("got %v from a sample of %d, and progress %v", got.Jaccard, got.Sample, share)
	}
}

func TestBootstrapStopsAndRefuses(t *testing.T) {
	d := dataOfColumns(t, []float64{1, 2, 8, 9})
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Bootstrap(ctx, d, Config{K: 2, Progress: func(int, int) { cancel() }}, []int32{0, 0, 1, 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	for want, labels := range map[string][]int32{"one label per row": {0, 1}, "row 4 has label 2": {0, 0, 1, 2}, "row 1 has label -2": {-2, 0, 1, 1}} {
		if _, err := Bootstrap(t.Context(), d, Config{K: 2}, labels); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// A cluster of 40 rows among 100,000 would be lost in a small sample.
func TestDBSCANGetsFewerSamplesOfLargeDataButNoThinnerOnes(t *testing.T) {
	const rows, few = 100_000, 40
	columns, labels := make([][]float64, 10), make([]int32, rows)
	for j := range columns {
		columns[j] = make([]float64, rows)
	}
	for row := range rows {
		columns[0][row] = float64(row % 3)
		if row < few {
			columns[0][row], labels[row] = 100, 1
		}
	}
	got := bootstrapOf(t, columns, Config{Method: DBSCAN, K: 2, Eps: 1.5}, labels)
	if len(got.Resampled[0]) != 4 || got.Sample != 0 || !slices.Equal(got.Jaccard, []float64{1, 1}) {
		t.Errorf("got %v from %d samples of %d", got.Jaccard, len(got.Resampled[0]), got.Sample)
	}
}
