package plot_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

var elbow = plot.Chart{
	Title: "within SS", XLabel: "k", First: 1, Last: 10, Marks: []int{4}, Cursor: 6,
	Values: []float64{304657, 150000, 70000, 19000, 17000, 15000, 13500, 12000},
}

func TestChartPictures(t *testing.T) {
	spike := make([]float64, 300)
	spike[137] = 100
	for name, c := range map[string]struct {
		chart         plot.Chart
		width, height int
	}{
		"elbow":      {elbow, 60, 16},
		"side panel": {plot.Chart{Title: "within SS by iteration", First: 1, Values: []float64{103000, 95000, 88000, 80114}}, 26, 6},
		"one value":  {plot.Chart{First: 1, Values: []float64{0.5}}, 26, 6},
		"no values":  {plot.Chart{Title: "gap", First: 1, Last: 10}, 26, 6},
		"lone spike": {plot.Chart{First: 1, Values: spike}, 26, 6},
		"gaps":       {plot.Chart{Title: "CH", First: 1, Values: []float64{math.NaN(), 200, 980, math.NaN(), 700, math.Inf(1)}}, 38, 12},
		"error bars": {plot.Chart{Title: "gap", First: 1, Values: []float64{0.2, 1, 0.8}, Errors: []float64{0.2, 0.2, 0.3}}, 38, 14},
	} {
		t.Run(name, func(t *testing.T) { requirePicture(t, c.chart.Draw(c.width, c.height, plain)) })
	}
	fine := elbow
	fine.Fine, fine.Indent = true, 10
	t.Run("fine", func(t *testing.T) { requirePicture(t, fine.Draw(80, 11, plain)) })
	fine.Log = true
	t.Run("log", func(t *testing.T) { requirePicture(t, fine.Draw(80, 11, plain)) })
	t.Run("ASCII", func(t *testing.T) { requirePicture(t, elbow.Draw(38, 10, plainASCII)) })
	fine.Log, fine.Marks, fine.Provisional = false, nil, 5
	t.Run("provisional", func(t *testing.T) {
		requirePicture(t, append(fine.Draw(80, 11, plain), fine.Draw(80, 11, plainASCII)...))
	})
}

func TestAnyChartFillsAnySizeExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, height, look := rapid.IntRange(0, 100).Draw(t, "width"), rapid.IntRange(0, 30).Draw(t, "height"), anyLook.Draw(t, "look")
		requireWellFormed(t, anyChart.Draw(t, "chart").Draw(width, height, plot.NewTheme(look)), width, height, look)
	})
}

func TestXAtFindsTheValueDrawnThere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := elbow
		c.Marks, c.Cursor = nil, rapid.IntRange(1, len(c.Values)).Draw(t, "cursor")
		width, height := rapid.IntRange(26, 95).Draw(t, "width"), rapid.IntRange(6, 25).Draw(t, "height")
		col := -1
		for _, line := range c.Draw(width, height, plainASCII) {
			col = max(col, strings.IndexByte(line, '@'))
		}
		if x, ok := c.XAt(col, width, height); !ok || x != c.Cursor {
			t.Fatalf("the cursor for %d is in column %d, where XAt finds %d (%t)", c.Cursor, col, x, ok)
		}
		if _, ok := c.XAt(0, width, height); ok {
			t.Fatal("the y labels have an x")
		}
	})
}

func TestALevelRunsAcrossAtItsHeight(t *testing.T) {
	chart := plot.Chart{First: 1, Values: []float64{0, 1, 2, 3, 4, 20}, Level: 10}
	lines := chart.Draw(40, 13, plainASCII)
	if at := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "- - -") }); at < 0 || !strings.Contains(lines[at], "10+") {
		t.Errorf("want a dotted line at 10 in\n%s", text(lines))
	}
	chart.Level = 21
	if drawn := text(chart.Draw(40, 13, plainASCII)); strings.Contains(drawn, "- - -") {
		t.Errorf("want no line above the values in\n%s", drawn)
	}
}
