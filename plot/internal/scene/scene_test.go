package scene

import (
	"slices"
	"testing"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/spec"
)

func TestATrailIsBrokenAtTheSeamOfAMap(t *testing.T) {
	cloud := spec.NewCloud([]float64{-175, 175}, []float64{0, 10})
	centroid := spec.Centroid{At: spec.Point{X: 170}, Trail: []spec.Point{{X: -150}, {X: -170}}}
	for cloud, want := range map[*spec.Cloud][]float64{
		cloud:             {-170, 170, -150, -170},
		cloud.AsMap(-180): {190, 170, -170, -190, -150, -170},
	} {
		var got []float64
		for from, to := range (&Scene{Cloud: cloud}).Moves(centroid, func(p spec.Point) geom.Pos { return geom.Pos(p) }, 1) {
			got = append(got, from.X, to.X)
		}
		if !slices.Equal(got, want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
