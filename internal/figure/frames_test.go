package figure

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

func TestAnimatedStepsAreBoundedAndKeepBothEnds(t *testing.T) {
	if got := spaced(-3, 4, 40); !slices.Equal(got, []int{-3, -2, -1, 0, 1, 2, 3, 4}) {
		t.Errorf("a short run is not shown whole: %v", got)
	}
	for _, first := range []int{0, -1, -9, -1000} {
		for last := range 700 {
			steps := spaced(first, last, 40)
			rising := slices.IsSorted(steps) && len(slices.Compact(slices.Clone(steps))) == len(steps)
			if len(steps) > 40 || !rising || steps[0] != first || steps[len(steps)-1] != last || !slices.Contains(steps, 0) {
				t.Fatalf("from %d to %d: %v", first, last, steps)
			}
		}
	}
}

func TestCentroidsGlideInAnAnimation(t *testing.T) {
	problem, s := analysistest.Prepare(t, analysistest.File(t, "line.csv", "v\n0\n2\n10\n"), "centers=16")
	drawer, err := New(t.Context(), Subject{Side: Side{Settings: s.SameRunFor(settings.Plot), Problem: problem}})
	analysistest.Must(t, err)
	steps, _, err := drawer.Steps(t.Context(), 40)
	analysistest.Must(t, err)
	var places []float64
	var last plot.Figure
	for next, err := range gliding(drawer.Frames(t.Context(), steps)) {
		analysistest.Must(t, err)
		places, last = append(places, next.Scenes[0].Centroids[0].At.X), next
	}
	slices.Reverse(places)
	if distinct := slices.Compact(slices.Clone(places)); !slices.IsSorted(places) || len(distinct) != glideFrames+2 || places[0] != 4 {
		t.Errorf("backwards, the centroid was at %v", places)
	}
	analysistest.Expect(t, last.Title, "line.csv, k = 1: Iteration 2")
}
