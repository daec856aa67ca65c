package plot_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/plot"
)

// withFarRows is a square of points, 1 on a side, and some more rows at (x, 0.5).
func withFarRows(rows int, far ...float64) *plot.Cloud {
	x, y := slices.Clone(far), slices.Repeat([]float64{0.5}, len(far))
	for i := range rows {
		x, y = append(x, float64(i)/float64(rows)), append(y, float64(i*7%rows)/float64(rows))
	}
	return plot.NewCloud(x, y)
}

func TestBulkLeavesOutOnlyFewAndFarRows(t *testing.T) {
	for name, c := range map[string]struct {
		cloud *plot.Cloud
		cut   bool
	}{
		"none far":            {withFarRows(1000), false},
		"a few far":           {withFarRows(1000, 4, 5, -3), true},
		"a far cluster":       {withFarRows(1000, slices.Repeat([]float64{5}, 40)...), false},
		"small, rather far":   {withFarRows(100, 4), false},
		"small, very far":     {withFarRows(100, 400), true},
		"tiny":                {withFarRows(10, 400), false},
		"nearly all the same": {plot.NewCloud(append(make([]float64, 999), 1), nil), false},
	} {
		bulk := c.cloud.Bulk()
		if (bulk != nil) != c.cut || c.cut && (bulk.Min.X > 0 || bulk.Min.Y > 0 || bulk.Max.X < 1 || bulk.Max.Y < 1 || bulk.Max.X > 1.3) {
			t.Errorf("%s: %v", name, bulk)
		}
	}
}

func TestRowsOutOfViewAreMarkedAndCounted(t *testing.T) {
	for _, cloud := range []*plot.Cloud{withFarRows(1000, 40, 50, -30, math.NaN()), plot.NewCloud([]float64{0, 1, 40, 50, -30}, nil)} {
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
