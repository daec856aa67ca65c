package dbscan

import (
	"testing"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/scene"
)

func TestThePlotSaysWhoseCircleItDraws(t *testing.T) {
	const run = "data A(1,1), B(2,1), C(2,2), D(3,2), E(5,2)|method dbscan|eps 2|min-points 3|step "
	for step, name := range map[string]string{"0": "A", "1": "E", "4": "D"} {
		m := methodtest.Moment(t, run+step, "")
		plane, err := scene.NewPlane(t.Context(), m.Problem, m.Settings)
		analysistest.Must(t, err)
		drawn := plane.Bare()
		Method{}.Draw(drawn, plane, m)
		center, right := plane.Row(int(name[0]-'A')), drawn.Outlines[0].Points[0]
		if drawn.Note != "radius 2 around "+name || right.X != center.X+2 || right.Y != center.Y {
			t.Errorf("step %s says %q of a circle through %v, want that of %s", step, drawn.Note, right, name)
		}
	}
}
