package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

// lattice returns side × side tight groups of four points, and the within SS of those groups.
func lattice(side int) (columns [][]float64, withinSS float64) {
	columns = make([][]float64, 2)
	for group := range side * side {
		for corner := range 4 {
			columns[0] = append(columns[0], float64(group%side*5+corner%2))
			columns[1] = append(columns[1], float64(group/side*5+corner/2))
		}
	}
	return columns, float64(2 * side * side)
}

func TestRefineFindsWhatStartsMiss(t *testing.T) {
	columns, want := lattice(4)
	for _, c := range []Config{
		{Algorithm: Lloyd},
		{Algorithm: MacQueen, Starts: 2},
		{Algorithm: HartiganWong, MaxIter: 1},
		{Init: RandomPartition, Empty: EmptyDrop},
	} {
		c.K = 16
		plain := fitColumns(t, columns, c)
		c.Refine = true
		if refined := fitColumns(t, columns, c); refined.WithinSS != want || plain.WithinSS == want {
			t.Errorf("%+v: within SS %v before and %v after, want more than %v and then that", c, plain.WithinSS, refined.WithinSS, want)
		}
	}
}

// crowdWithOutliers is one normal group, of which the first dozen rows are thrown far out.
func crowdWithOutliers(seed uint64, rows, dims int) [][]float64 {
	columns := normalGroups(seed, rows, dims, 1, 0)
	for _, column := range columns {
		for row := range 12 {
			column[row] *= 40 * math.Sqrt(float64(rows)/float64(7500*dims))
		}
	}
	return columns
}

func TestRefineOnLargeDataWithOutliers(t *testing.T) {
	for _, test := range []struct {
		seed          uint64
		rows, dims, k int
		want          float64 // the best of 500 starts
	}{
		{0, 10_000, 2, 5, 18415.4},
		{1, 10_000, 2, 5, 16302.8},
		{3, 10_000, 2, 5, 14999.2},
		{1, 10_000, 12, 4, 130748.8},
		{1, 10_000, 12, 5, 127043.7},
		{0, 200_001, 2, 4, 463516.9},
	} {
		columns, c := crowdWithOutliers(test.seed, test.rows, test.dims), Config{K: test.k, Seed: 1, Init: GreedyPlusPlus, Starts: 10}
		plain := fitColumns(t, columns, c).WithinSS
		c.Refine = true
		if refined := fitColumns(t, columns, c).WithinSS; refined > test.want*1.001 || plain < refined*1.005 {
			t.Errorf("%+v: within SS %v before and %v after", test, plain, refined)
		}
	}
}

func TestRefineAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 1, 7, 3)
		c := Config{K: rapid.IntRange(1, d.Distinct(4)).Draw(t, "k"), Seed: rapid.Int32().Draw(t, "seed"), Refine: true}
		got, err := Fit(t.Context(), d, c)
		if want := leastWithinSS(d, make([]int32, d.Rows()), 0, 0, c.K); err != nil || got.WithinSS > want*(1+1e-6)+roundingSlack(d) {
			t.Fatalf("got %+v, %v; want within SS %v", got, err, want)
		}
	})
}

func TestRefineRepeatsOnAnyNumberOfThreads(t *testing.T) {
	for name, columns := range map[string][][]float64{"small": normalGroups(1, 60, 3, 1, 0), "large": crowdWithOutliers(1, 17_000, 4)} {
		t.Run(name, func(t *testing.T) { checkRefineRepeats(t, columns) })
	}
}

func checkRefineRepeats(t *testing.T, columns [][]float64) {
	t.Helper()
	c := Config{K: 7, Seed: 4, Refine: true}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := fitColumns(t, columns, c)
	runtime.GOMAXPROCS(4)
	var shares []float64
	c.Progress = func(done, total int) { shares = append(shares, float64(done)/float64(total)) }
	if together := fitColumns(t, columns, c); !reflect.DeepEqual(alone, together) {
		t.Errorf("one thread gives %+v, and four %+v", alone, together)
	}
	if !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress %v does not rise to 1", shares)
	}
}

func TestRefineOnFewDistinctRows(t *testing.T) {
	columns, want := lattice(3)
	const copies = 300
	for j, column := range columns {
		columns[j] = slices.Repeat(column, copies)
	}
	for k, want := range map[int]float64{9: want * copies, 36: 0} {
		if got := fitColumns(t, columns, Config{K: k, Init: RandomPartition, Empty: EmptyDrop, Refine: true}); got.WithinSS != want {
			t.Errorf("k = %d: within SS %v, want %v", k, got.WithinSS, want)
		}
	}
}

func TestRefineStopsWhenCancelled(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 500, 2, 1, 0)...)
	ctx, cancel := context.WithCancel(t.Context())
	furthest := 0.0
	_, err := Fit(ctx, d, Config{K: 20, Refine: true, Progress: func(done, total int) {
		if furthest = math.Max(furthest, float64(done)/float64(total)); furthest > 0.75 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || furthest > 0.8 {
		t.Errorf("got %v at %v of the way", err, furthest)
	}
}

func BenchmarkRefine(b *testing.B) {
	for _, size := range []struct{ rows, dims, k int }{{700, 2, 50}, {10_000, 2, 5}, {10_000, 256, 8}, {100_000, 2, 100}} {
		d := dataOfColumns(b, normalGroups(1, size.rows, size.dims, size.k, 30)...)
		b.Run(fmt.Sprintf("%dx%d,k=%d", size.rows, size.dims, size.k), func(b *testing.B) {
			for b.Loop() {
				if _, err := Fit(b.Context(), d, Config{K: size.k, Init: GreedyPlusPlus, Starts: 10, Refine: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
