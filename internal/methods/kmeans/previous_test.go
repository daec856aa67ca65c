package kmeans

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/scene"
)

// The first centroid settles in the first update, and the others in the second.
func TestOnlyTheLatestMoveOfARunThatGoesOnIsMarked(t *testing.T) {
	const run = "data (0,0) (2,0) (20,0) (22,0) (30,0) (32,0)|centers 0,0;20,0;22,0|step "
	for step, want := range map[string][]int{"0": nil, "1": {0, 2}, "1.5": {0, 2}, "2": {1, 2}, "end": nil} {
		m := methodtest.Moment(t, run+step, "")
		plane, err := scene.NewPlane(t.Context(), m.Problem, m.Settings)
		analysistest.Must(t, err)
		drawn := plane.Bare()
		Method{}.Draw(drawn, plane, m)
		var marked []int
		for cluster, centroid := range drawn.Centroids {
			if centroid.JustMoved() {
				marked = append(marked, cluster)
			}
		}
		if !slices.Equal(marked, want) {
			t.Errorf("step %s marks the previous places of %v, want %v", step, marked, want)
		}
	}
}
