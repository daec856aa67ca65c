package plot

import (
	"testing"

	"pgregory.net/rapid"
)

func TestBothWaysOfVotingAgree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		column := rapid.SliceOfN(rapid.Float64Range(0, 10), 40, 40)
		s := &Scene{Cloud: NewCloud(column.Draw(t, "x"), column.Draw(t, "y")), View: &Bounds{Max: Point{8, 8}}}
		var b bins
		b.update(s.Cloud, newView(s, 4*dotsAcross, 2*dotsDown), 4, 2, 0)
		labels := rapid.SliceOfN(rapid.Int32Range(-2, 4), 40, 40).Draw(t, "labels")
		fast, slow := tally{labels: labels, majority: make([]int32, 8)}, tally{labels: labels, majority: make([]int32, 8)}
		if !fast.voteInOnePass(&b) {
			t.Fatal("the single pass gave up")
		}
		slow.voteCellByCell(&b)
		for cell, want := range slow.majority {
			if got := fast.majority[cell]; got != want && len(b.rowsIn(cell)) > 0 {
				t.Fatalf("cell %d: %d in one pass, %d cell by cell", cell, got, want)
			}
		}
	})
}
