package analysis

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/engine"
)

func TestRestartsAgreeWithTheEngine(t *testing.T) {
	problem, s := prepared(t, "k=4 nstart=60 init=farthest")
	var snapshots []Restarts
	done, total := 0, 0
	restarts, err := NewRestarts(t.Context(), problem, s, func(r Restarts) { snapshots = append(snapshots, r) }, func(now, of int) {
		if now < done {
			t.Errorf("progress went back from %d to %d", done, now)
		}
		done, total = now, of
	})
	must(t, err)
	if done == 0 || done != total {
		t.Errorf("progress ended at %d of %d", done, total)
	}
	for i, early := range snapshots[:59] {
		if early.Census.Starts != i+1 || early.Best != early.Census.Optima[0].Cost || len(early.Inits) > 0 {
			t.Fatalf("after %d starts the snapshot is %+v", i+1, early)
		}
	}
	if first := snapshots[59]; len(snapshots) != 59+len(engine.Inits()) || len(first.Inits) != 1 || first.Inits[0].Init != engine.Farthest || first.Census != restarts.Census {
		t.Errorf("the first whole one of %d snapshots is %+v", len(snapshots), first)
	}
	var lowest []float64
	for i, init := range engine.Inits() {
		census, err := engine.Survey(t.Context(), problem.Data, engine.Config{K: 4, Seed: 1, Starts: 60, Init: init})
		must(t, err)
		want := InitSummary{Init: init, Starts: 60, Emptied: census.Emptied, MeanIterations: census.MeanIterations}
		if best := census.Optima[0]; best.WithinSS < restarts.Best+1e-6 {
			want.FoundBest = best.Count
		}
		for _, optimum := range census.Optima {
			if optimum.WithinSS < 28000 { // the four groups, at about 27,670; the next optima are above 48,000
				want.NearBest += optimum.Count
			}
		}
		if restarts.Inits[i] != want {
			t.Errorf("got %+v, want %+v", restarts.Inits[i], want)
		}
		lowest = append(lowest, census.Optima[0].WithinSS)
	}
	if restarts.Best != slices.Min(lowest) {
		t.Errorf("the best of %v is not %v", lowest, restarts.Best)
	}
}

func TestRestartsSetAGivenStartAside(t *testing.T) {
	problem, s := prepared(t, "start-rows=127,27,199,168 nstart=20")
	restarts, err := NewRestarts(t.Context(), problem, s, nil, nil)
	must(t, err)
	if census := restarts.Census; census.Starts != 20 || len(census.Optima) < 2 || len(census.Optima[0].Sizes) != 4 {
		t.Errorf("got %+v", census)
	}
}
