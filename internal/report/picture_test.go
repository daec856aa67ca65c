package report

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/scene"
	"github.com/kstep/kstep/plot"
)

func TestAnimatedStepsAreBoundedAndKeepBothEnds(t *testing.T) {
	if got := animatedSteps(-3, 4); !slices.Equal(got, []int{-3, -2, -1, 0, 1, 2, 3, 4}) {
		t.Errorf("a short run is not shown whole: %v", got)
	}
	for _, first := range []int{0, -1, -9, -1000} {
		for last := range 700 {
			steps := animatedSteps(first, last)
			rising := slices.IsSorted(steps) && len(slices.Compact(slices.Clone(steps))) == len(steps)
			if len(steps) > mostPicks+mostSteps || !rising || steps[0] != first || steps[len(steps)-1] != last || !slices.Contains(steps, 0) {
				t.Fatalf("from %d to %d: %v", first, last, steps)
			}
		}
	}
}

func TestCentroidsGlideInAnAnimation(t *testing.T) {
	problem, s := analysistest.Prepare(t, analysistest.File(t, "line.csv", "v\n0\n2\n10\n"), "centers=16")
	plane, err := scene.NewPlane(t.Context(), problem, s)
	analysistest.Must(t, err)
	run, err := engine.NewRun(t.Context(), problem.Data, engine.Config{StartCenters: s.Centers})
	analysistest.Must(t, err)
	var places []float64
	var last *plot.Scene
	analysistest.Must(t, animate(t.Context(), plane, run, s, func(next *plot.Scene) bool {
		places, last = append(places, next.Centroids[0].At.X), next
		return true
	}))
	slices.Reverse(places)
	if distinct := slices.Compact(slices.Clone(places)); !slices.IsSorted(places) || len(distinct) != glideFrames+2 || places[0] != 4 {
		t.Errorf("backwards, the centroid was at %v", places)
	}
	analysistest.Expect(t, last.Title, "line.csv, k = 1: Iteration 2")
}
