package engine

import (
	"context"
	"reflect"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/kmeans"
	"github.com/kstep/kstep/engine/internal/method"
)

// checkTransfersArePlain takes the fast path and the plain one side by side, and compares every step with all its moves.
func checkTransfersArePlain(t failer, d *Data, c Config) {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, p, plainLloyd := context.Background(), planOf(t, d, c), lloyd
	p.Workers, p.Traced, plainLloyd.Plain = 1, true, true
	algorithm := map[Algorithm]func(kmeans.Lloyd) method.Method{MacQueen: kmeans.MacQueen, HartiganWong: kmeans.HartiganWong}[c.Algorithm]
	fast, err := algorithm(lloyd).Begin(ctx, p.Task, drawStart(t, d, c))
	must(err)
	plain, err := algorithm(plainLloyd).Begin(ctx, p.Task, drawStart(t, d, c))
	must(err)
	for plain.Last().End == Running {
		must(fast.Step(ctx))
		must(plain.Step(ctx))
		if got, want := fast.Last(), plain.Last(); !reflect.DeepEqual(got, want) {
			t.Fatalf("iteration %d makes the moves\n%v, want\n%v", want.Iteration, got.Moves, want.Moves)
		}
	}
	got, err := fast.Trace(ctx)
	must(err)
	want, err := plain.Trace(ctx)
	must(err)
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("the trace is\n%v, want\n%v", got, want)
	}
}

func TestFastTransfersArePlainOnAwkwardData(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 500, 900, 5)
		c := anyLloydConfig(t, d, rapid.SampledFrom([]int{5, 5, 40}).Draw(t, "most clusters"))
		c.Algorithm = rapid.SampledFrom([]Algorithm{MacQueen, HartiganWong}).Draw(t, "algorithm")
		checkTransfersArePlain(t, d, c)
	})
}

// Without groups, runs are long and many points lie near a border.
func TestFastTransfersArePlainOnLongRuns(t *testing.T) {
	for dims, rows := range map[int]int{1: 1500, 2: 4200, 8: 2000} {
		d := dataOfColumns(t, normalGroups(1, rows, dims, 1, 0)...)
		for _, algorithm := range []Algorithm{MacQueen, HartiganWong} {
			for k, init := range map[int]Init{2: RandomPoints, 5: Farthest, 9: RandomPartition, 17: GreedyPlusPlus} {
				checkTransfersArePlain(t, d, Config{K: k, Init: init, Algorithm: algorithm, MaxIter: 15})
			}
		}
	}
}
