package mixture

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/method/methodtest"
	"github.com/kstep/kstep/internal/scene"
)

// One component has the covariance of all the points, so on any plane its ellipse is that of the points as they are drawn.
func TestAnEllipseIsTheShadowOfItsComponent(t *testing.T) {
	for _, view := range []string{"pca on", "x Petal.Length", "columns 1,3"} {
		m := methodtest.Moment(t, "data iris|method gmm|k 1|step 0.5|"+view, "")
		plane, err := scene.NewPlane(t.Context(), m.Problem, m.Settings)
		analysistest.Must(t, err)
		var xs, ys []float64
		for row := range m.Problem.Data.Rows() {
			at := plane.Row(row)
			xs, ys = append(xs, at.X), append(ys, at.Y)
		}
		meanX, sdX := stat.PopMeanStdDev(xs, nil)
		meanY, sdY := stat.PopMeanStdDev(ys, nil)
		r, drawn := stat.Correlation(xs, ys, nil), plane.Bare()
		Method{}.Draw(drawn, plane, m)
		if drawn.Regions != nil || len(drawn.Outlines) != 1 {
			t.Fatalf("%v: %d regions and %d ellipses", view, len(drawn.Regions), len(drawn.Outlines))
		}
		for _, at := range drawn.Outlines[0].Points {
			x, y := (at.X-meanX)/sdX, (at.Y-meanY)/sdY
			if away := math.Sqrt((x*x - 2*r*x*y + y*y) / (1 - r*r)); math.Abs(away-2) > 1e-4 {
				t.Fatalf("%v: %v is %v standard deviations away, want 2", view, at, away)
			}
		}
	}
}
