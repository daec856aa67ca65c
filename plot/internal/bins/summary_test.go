package bins

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot/internal/geom"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/spec"
)

func TestBothWaysOfVotingAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		column := rapid.SliceOfN(rapid.Float64Range(0, 10), 40, 40)
		s := &scene.Scene{Cloud: spec.NewCloud(column.Draw(t, "x"), column.Draw(t, "y")), View: &spec.Bounds{Max: spec.Point{X: 8, Y: 8}}}
		var b Bins
		b.Update(s, scene.Fit(s, 4*geom.DotsAcross, 2*geom.DotsDown, 0), 4, 2, 0)
		labels := rapid.SliceOfN(rapid.Int32Range(-2, 4), 40, 40).Draw(t, "labels")
		fast, slow := Summary{Labels: labels, Majority: make([]int32, 8)}, Summary{Labels: labels, Majority: make([]int32, 8)}
		if !fast.voteInOnePass(&b) {
			t.Fatal("the single pass gave up")
		}
		slow.voteCellByCell(&b)
		for cell, want := range slow.Majority {
			if got := fast.Majority[cell]; got != want && len(b.RowsIn(cell)) > 0 {
				t.Fatalf("cell %d: %d in one pass, %d cell by cell", cell, got, want)
			}
		}
	})
}
