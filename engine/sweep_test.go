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
	"testing"
)

// rScores is what testdata/scores.R records: CH and silhouettes for k = 2 to 4, and gaps for k = 1 to 4.
type rScores struct {
	Columns, Widths            [][]float64
	Cluster                    []int32
	Silhouette, CH, Gap, GapSE []float64
}

func readRScores(t *testing.T) (scores rScores) {
	t.Helper()
	text, err := os.ReadFile("testdata/scores.json")
	if err == nil {
		err = json.Unmarshal(text, &scores)
	}
	if err != nil {
		t.Fatal(err)
	}
	return scores
}

func sweepOf(t *testing.T, d *Data, c Config, options SweepOptions) *Choice {
	t.Helper()
	choice, err := Sweep(t.Context(), d, c, options)
	if err != nil {
		t.Fatal(err)
	}
	return choice
}

// samePrint compares values that may hold NaN.
func samePrint[T any](a, b T) bool { return fmt.Sprint(a) == fmt.Sprint(b) }

func TestSweepAgreesWithR(t *testing.T) {
	want := readRScores(t)
	c := Config{Seed: 1, Starts: 50, Algorithm: HartiganWong}
	got := sweepOf(t, dataOfColumns(t, want.Columns...), c, SweepOptions{MaxK: 4, Gap: true})
	for i, row := range got.Rows {
		// The references are other random draws than R's, so the gaps agree only within their sampling error.
		if !(math.Abs(row.Gap-want.Gap[i]) < want.GapSE[i]/2) || !nearlyEqual(row.GapSE, want.GapSE[i], 0.3) {
			t.Errorf("k = %d: gap %v ± %v, want %v ± %v", row.K, row.Gap, row.GapSE, want.Gap[i], want.GapSE[i])
		}
		if i > 0 && (!nearlyEqual(row.CH, want.CH[i-1], 1e-12) || !nearlyEqual(row.Silhouette, want.Silhouette[i-1], 1e-12)) {
			t.Errorf("k = %d: CH %v and silhouette %v, want %v and %v", row.K, row.CH, row.Silhouette, want.CH[i-1], want.Silhouette[i-1])
		}
	}
	if best := got.Best; len(got.Rows) != 4 || best.Elbow != 3 || best.CH != 3 || best.Silhouette != 3 || best.Gap != 3 {
		t.Errorf("%d rows choose %+v, want 4 that choose 3", len(got.Rows), best)
	}
}

func TestSweepEndsAtAPerfectFit(t *testing.T) {
	got := sweepOf(t, dataOfColumns(t, []float64{2, 2, 7, 7, 20, 20}), Config{Starts: 10}, SweepOptions{Gap: true})
	if len(got.Rows) != 3 || got.Best.CH != 3 {
		t.Fatalf("got %+v, want 3 rows, and CH choosing the last", got)
	}
	first, middle, last := got.Rows[0], got.Rows[1], got.Rows[2]
	if want := (first.WithinSS/25 - 1) * 4; !nearlyEqual(first.Hartigan, want, 1e-12) {
		t.Errorf("Hartigan's index for k = 1 is %v, want %v", first.Hartigan, want)
	}
	nan := math.NaN()
	undefined := []float64{first.CH, first.Silhouette, middle.Hartigan, last.Hartigan, last.Gap, last.CH}
	if want := []float64{nan, nan, nan, nan, nan, math.Inf(1)}; !samePrint(undefined, want) {
		t.Errorf("the scores without a finite value are %v, want %v", undefined, want)
	}
}

func TestSweepEndsWhereDistancesVanish(t *testing.T) {
	d := dataOfColumns(t, []float64{0, 1e-200, 1e-150, 5}, []float64{1, 1, 1, 1})
	got := sweepOf(t, d, Config{Refine: true}, SweepOptions{Gap: true})
	if len(got.Rows) != 3 || slices.ContainsFunc(got.Rows, func(row Score) bool { return !row.Converged }) {
		t.Errorf("got %+v, want 3 fits that converge", got.Rows)
	}
}

func TestNoRuleChoosesAFitThatDroppedACluster(t *testing.T) {
	const maxK = 7
	dropped := 0
	for seed := range int32(12) {
		d := dataOfColumns(t, normalGroups(uint64(seed), 60, 2, 4, 10)...)
		got := sweepOf(t, d, Config{Seed: seed, Init: RandomPartition, Empty: EmptyDrop}, SweepOptions{MaxK: maxK, Gap: true})
		best := got.Best
		for _, row := range got.Rows {
			fit, err := Fit(t.Context(), d, Config{StartCenters: row.Start.Centers, Empty: EmptyDrop})
			if err != nil {
				t.Fatal(err)
			}
			if len(fit.Centers) == row.K {
				continue
			}
			dropped++
			comparing := []int{best.Elbow, best.Hartigan, best.Gap}
			if best.CH == row.K || best.Silhouette == row.K || slices.Contains(comparing, row.K) || slices.Contains(comparing, row.K-1) {
				t.Errorf("seed %d: k = %d ends with %d clusters, yet the rules choose %+v", seed, row.K, len(fit.Centers), best)
			}
		}
	}
	if dropped == 0 {
		t.Error("no fit dropped a cluster, so this data tests too little")
	}
}

func TestSweepPlotsTheFitsThatItsStartsRepeat(t *testing.T) {
	columns, retries := normalGroups(3, 120, 1, 12, 300), 0
	for _, algorithm := range Algorithms() {
		c := Config{Seed: 5, Algorithm: algorithm}
		previous := math.Inf(1)
		for _, row := range sweepOf(t, dataOfColumns(t, columns...), c, SweepOptions{MaxK: 12}).Rows {
			c.K = row.K
			fresh := fitColumns(t, columns, c).WithinSS
			again := fitColumns(t, columns, Config{Algorithm: algorithm, StartRows: row.Start.Rows, StartCenters: row.Start.Centers})
			if again.WithinSS != row.WithinSS || row.WithinSS > previous || row.Retried != (fresh > previous) || !row.Retried && fresh != row.WithinSS {
				t.Errorf("%s after %v: %+v; its start gives %v, and the seed %v", algorithm, previous, row, again.WithinSS, fresh)
			}
			if previous = row.WithinSS; row.Retried {
				retries++
			}
		}
	}
	if retries == 0 {
		t.Error("no fit was retried, so this data tests too little")
	}
}

func TestSweepRowsDependOnNeitherThreadsNorTheLastK(t *testing.T) {
	d := dataOfColumns(t, normalGroups(4, 100, 2, 4, 8)...)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	short := sweepOf(t, d, Config{Seed: 2}, SweepOptions{MaxK: 4, Gap: true})
	runtime.GOMAXPROCS(5)
	long := sweepOf(t, d, Config{Seed: 2}, SweepOptions{MaxK: 7, Gap: true})
	if !samePrint(short.Rows, long.Rows[:4]) {
		t.Errorf("the rows are\n%+v, and then\n%+v", short.Rows, long.Rows[:4])
	}
}

func TestSweepStreamsItsResults(t *testing.T) {
	var updates []Choice
	var shares []float64
	c := Config{Starts: 3, Progress: func(done, total int) { shares = append(shares, float64(done)/float64(total)) }}
	options := SweepOptions{MaxK: 3, Gap: true, Update: func(c Choice) { updates = append(updates, c) }}
	got := sweepOf(t, dataOfColumns(t, normalGroups(5, 60, 2, 3, 8)...), c, options)

	var lengths []int
	for _, update := range updates {
		lengths = append(lengths, len(update.Rows))
	}
	if want := []int{1, 2, 3, 3, 3}; !slices.Equal(lengths, want) {
		t.Fatalf("the updates have %v rows, want %v", lengths, want)
	}
	if !math.IsNaN(updates[0].Rows[0].Hartigan) || !samePrint(updates[4], *got) {
		t.Errorf("the first update changed later, or the last is not the result: %+v", updates)
	}
	if !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress %v does not rise to 1", shares)
	}
}

func TestGapOnASample(t *testing.T) {
	const gapRows = 2000
	d := dataOfColumns(t, normalGroups(6, gapRows+500, 2, 2, 20)...)
	if got := sweepOf(t, d, Config{Init: GreedyPlusPlus}, SweepOptions{MaxK: 2, Gap: true}); got.GapSample != gapRows || got.Best.Gap != 2 {
		t.Errorf("the gap chooses %d from %d rows, want 2 from %d", got.Best.Gap, got.GapSample, gapRows)
	}
}

func TestSweepFails(t *testing.T) {
	d := dataOfColumns(t, normalGroups(7, MaxK+1, 2, 2, 20)...)
	for name, test := range map[string]struct {
		config Config
		maxK   int
	}{
		"a negative k":       {Config{}, -1},
		"k over the limit":   {Config{}, MaxK + 1},
		"exact in 2 columns": {Config{Algorithm: Exact}, 3},
	} {
		if _, err := Sweep(t.Context(), d, test.config, SweepOptions{MaxK: test.maxK}); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
	_, err := Sweep(t.Context(), d, Config{Init: RandomPartition, Empty: EmptyStop}, SweepOptions{})
	if _, ok := errors.AsType[*EmptyClusterError](err); !ok {
		t.Errorf("under EmptyStop the error is %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := Sweep(ctx, d, Config{}, SweepOptions{Update: func(Choice) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling the error is %v", err)
	}
}

func BenchmarkSweep(b *testing.B) {
	for _, rows := range []int{200, 10_000, 1_000_000} {
		d := dataOfColumns(b, normalGroups(1, rows, 2, 5, 5)...)
		b.Run(fmt.Sprint("rows=", rows), func(b *testing.B) {
			for b.Loop() {
				if _, err := Sweep(b.Context(), d, Config{Init: GreedyPlusPlus, Starts: 10}, SweepOptions{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
