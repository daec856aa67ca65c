package scene

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

// One component has the covariance of all the points, so on any plane its ellipse is that of the points as they are drawn.
func TestAnEllipseIsTheShadowOfItsComponent(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	for _, view := range []settings.Assignment{{Name: settings.PCA, Value: "on"}, {Name: settings.X, Value: "Petal.Length"}, {Name: settings.Columns, Value: "1,3"}} {
		s := settings.New(settings.Plot)
		for _, change := range []settings.Assignment{{Name: settings.Data, Value: "iris"}, {Name: settings.Method, Value: "gmm"}, {Name: settings.K, Value: "1"}, view} {
			var err error
			s, err = s.Set(change.Name, change.Value)
			must(err)
		}
		source, err := analysis.Open(s.Data, nil)
		must(err)
		table, err := source.Read(t.Context(), s.Read, nil)
		must(err)
		problem, err := analysis.Prepare(t.Context(), source, table, s)
		must(err)
		run, err := problem.NewRun(t.Context(), s, nil)
		must(err)
		frame, err := run.Frame(t.Context(), 1)
		must(err)
		plane, err := NewPlane(t.Context(), problem, s)
		must(err)

		var xs, ys []float64
		for row := range problem.Data.Rows() {
			at := plane.Project(problem.Data.Row(row))
			xs, ys = append(xs, at.X), append(ys, at.Y)
		}
		meanX, sdX := stat.PopMeanStdDev(xs, nil)
		meanY, sdY := stat.PopMeanStdDev(ys, nil)
		r, scene := stat.Correlation(xs, ys, nil), plane.Scene(frame, s)
		if scene.Regions != nil || len(scene.Outlines) != 1 {
			t.Fatalf("%v: %d regions and %d ellipses", view, len(scene.Regions), len(scene.Outlines))
		}
		for _, at := range scene.Outlines[0].Points {
			x, y := (at.X-meanX)/sdX, (at.Y-meanY)/sdY
			if away := math.Sqrt((x*x - 2*r*x*y + y*y) / (1 - r*r)); math.Abs(away-2) > 1e-4 {
				t.Fatalf("%v: %v is %v standard deviations away, want 2", view, at, away)
			}
		}
	}
}
