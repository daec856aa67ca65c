package plot_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/plot"
)

func TestRowsOutOfViewAreMarkedAndCounted(t *testing.T) {
	x := []float64{0, 1, 40, 50, -30, math.NaN()}
	for _, cloud := range []*plot.Cloud{plot.NewCloud(x, []float64{0, 1, 0.5, 0.5, 0.5, 0.5}), plot.NewCloud(x, nil)} {
		s := &plot.Scene{Cloud: cloud, View: &plot.Bounds{Min: plot.Point{X: -0.5}, Max: plot.Point{X: 1.5, Y: 1}}}
		got := text(plot.NewCanvas().Draw(s, 80, 16, plain))
		if !strings.Contains(got, " 3 out of view") || strings.Count(got, "→") != 1 || strings.Count(got, "←") != 1 {
			t.Errorf("drew\n%s", got)
		}
		if texts := svgTexts(t, written(t, formats(small, s)["SVG"])); !slices.Contains(texts, "3 out of view") {
			t.Errorf("the picture says %q", texts)
		}
	}
}
