package engine

import (
	"context"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/internal/num"
)

// drawStart draws the first start.
func drawStart(t failer, d *Data, c Config) method.Start {
	t.Helper()
	c.Starts = 1
	first, err := fit.Winner(context.Background(), planOf(t, d, c))
	if err != nil {
		t.Fatal(err)
	}
	return first
}

// pickNaively is kmeans++ and greedy++ as their definitions read.
func pickNaively(d *Data, k, candidates int, seed int32) []int {
	distances := func(rows []int) []float64 {
		all, centers := make([]float64, d.Rows()), d.set.Points(rows)
		for row := range all {
			_, all[row] = Euclidean.Nearest(d.Row(row), centers)
		}
		return all
	}
	stream := random.R(seed)
	picked := []int{stream.Index(d.Rows())}
	for len(picked) < k {
		weights, best, least := distances(picked), 0, math.Inf(1)
		for range candidates {
			row := 0
			for rest := stream.Uniform() * num.Sum(weights); rest >= weights[row]; row++ {
				rest -= weights[row]
			}
			if left := num.Sum(distances(append(slices.Clip(picked), row))); left < least {
				best, least = row, left
			}
		}
		picked = append(picked, best)
	}
	return picked
}

func TestPlusPlusDrawsInProportionToSquaredDistance(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, points.BlockRows+600, 2, 5, 4)...)
	for init, candidates := range map[Init]int{KMeansPlusPlus: 1, GreedyPlusPlus: 4} { // 2 + ⌊ln 8⌋
		for seed := range int32(3) {
			got, want := drawStart(t, d, Config{K: 8, Init: init, Seed: seed}).Rows, pickNaively(d, 8, candidates, seed)
			if !slices.Equal(got, want) {
				t.Errorf("%s, seed %d: rows %v, want %v", init, seed, got, want)
			}
		}
	}
}

func TestPicksAreShownOneByOne(t *testing.T) {
	d := dataOfColumns(t, []float64{0, 1, 3, -3}) // seed 1 draws the first row
	for init, want := range map[Init][]float64{KMeansPlusPlus: {0, 1.0 / 19, 9.0 / 19, 9.0 / 19}, Farthest: {0, 0, 1, 0}} {
		run, frames := everyFrame(t, d, Config{K: 3, Init: init, Seed: 1})
		if run.FirstStep() != -3 || !slices.Equal(frames[0].Chances, []float64{0.25, 0.25, 0.25, 0.25}) || !slices.Equal(frames[1].Chances, want) {
			t.Errorf("%s: from step %d, chances %v and then %v", init, run.FirstStep(), frames[0].Chances, frames[1].Chances)
		}
		for picks, f := range frames[:3] {
			next := frames[3].StartRows[picks]
			if f.Phase != PhasePick || len(f.Centers) != picks || len(f.StartRows) != picks || f.Chances[next] == 0 {
				t.Errorf("%s: after %d picks, and before row %d, the frame is %+v", init, picks, next, f)
			}
		}
	}
}

func TestStartsNeverTakeTwoEqualRows(t *testing.T) {
	// The second column differs by so little that its squares have lost most of their digits.
	d := dataOfColumns(t, []float64{3, 3, 3, 3, 3, 3, 3, 8}, []float64{0, 0, 0, 0, 0, 1e-159, 0, 0})
	for _, init := range Inits() {
		for seed := range int32(20) {
			if rows := drawStart(t, d, Config{K: 3, Init: init, Seed: seed}).Rows; !d.set.AllDiffer(rows) {
				t.Errorf("%s, seed %d: rows %v", init, seed, rows)
			}
		}
	}
}

func TestARandomPartitionMayDrawNoRowForACluster(t *testing.T) {
	d := dataOfColumns(t, []float64{0, 1, 8}) // seed 4711 draws clusters 1, 0 and 2; seed 1 draws 0, 2 and 0
	for _, test := range []struct {
		seed    int32
		policy  EmptyPolicy
		centers []float64
		labels  []int32
		empties []EmptyEvent
		end     Ending
	}{
		{4711, EmptyStop, []float64{1, 0, 8}, []int32{1, 0, 2}, nil, Running},
		{1, EmptyRelocate, []float64{8, 0, 1}, []int32{1, 2, 0}, []EmptyEvent{{Iteration: 0, Cluster: 1, Row: 0, From: 0}}, Running},
		{1, EmptyDrop, []float64{4, 1}, []int32{0, 1, 0}, []EmptyEvent{{Iteration: 0, Cluster: 1, Row: -1, From: -1}}, Running},
		{1, EmptyStop, []float64{4, 3, 1}, []int32{0, 2, 0}, []EmptyEvent{{Iteration: 0, Cluster: 1, Row: -1, From: -1}}, ClusterEmpty},
	} {
		_, frames := everyFrame(t, d, Config{K: 3, Init: RandomPartition, Seed: test.seed, Empty: test.policy})
		f := frames[0]
		got, want := []any{slices.Concat(f.Centers...), f.Labels, f.Empties, f.End}, []any{test.centers, test.labels, test.empties, test.end}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("seed %d, %s: got %v, want %v", test.seed, test.policy, got, want)
		}
	}
}
