package plot_test

import (
	"bytes"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

// edgeOf is the place of the top of a fine chart in each column, from one x to another.
func edgeOf(c plot.Chart, from, to, width, height int, theme *plot.Theme) (places []float64) {
	lines := c.Draw(width, height, theme)
	first, _ := c.ColumnOf(from, width, height)
	last, _ := c.ColumnOf(to, width, height)
	for col := first; col <= last; col++ {
		places = append(places, markerPlace(lines, col))
	}
	return places
}

var coloredTheme = rapid.Custom(func(t *rapid.T) *plot.Theme {
	return plot.NewTheme(plot.Look{Depth: plot.Depth(rapid.IntRange(0, 2).Draw(t, "depth")), Projector: rapid.Bool().Draw(t, "projector")})
})

func TestAFineChartBendsOnlyAtItsValues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, theme := readableChart.Draw(t, "chart"), coloredTheme.Draw(t, "theme")
		width, height := rapid.IntRange(40, 160).Draw(t, "width"), rapid.IntRange(4, 40).Draw(t, "height")
		c.Fine = true
		for x := 1; x < len(c.Values); x++ {
			edge := edgeOf(c, x, x+1, width, height, theme)
			for i, place := range edge {
				straight := edge[0] + (edge[len(edge)-1]-edge[0])*float64(i)/float64(len(edge)-1)
				if !(math.Abs(place-straight) <= 1.0/8) {
					t.Fatalf("from %d to %d the edge is at %v in\n%s", x, x+1, edge, text(c.Draw(width, height, theme)))
				}
			}
		}
	})
}

func TestRisingValuesNeverDrawAFall(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		values := rapid.SliceOfN(rapid.Float64Range(1, 1000), 2, 400).Draw(t, "values")
		slices.Sort(values)
		c := plot.Chart{First: 1, Values: values, Fine: true, Log: rapid.Bool().Draw(t, "log")}
		width, height := rapid.IntRange(26, 160).Draw(t, "width"), rapid.IntRange(4, 40).Draw(t, "height")
		edge := edgeOf(c, 1, len(values), width, height, coloredTheme.Draw(t, "theme"))
		for i := 1; i < len(edge); i++ {
			if !(edge[i] <= edge[i-1]) {
				t.Fatalf("the edge is at the rows %v", edge)
			}
		}
	})
}

func TestAChartOfStepsTurnsOnlyAtItsValues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, width, height := readableChart.Draw(t, "chart"), rapid.IntRange(30, 100).Draw(t, "width"), rapid.IntRange(7, 30).Draw(t, "height")
		c.Steps = true
		lines := c.Draw(width, height, plain)
		for _, line := range lines {
			for col, r := range []rune(line) {
				x, _ := c.XAt(col, width, height)
				if own, _ := c.ColumnOf(x, width, height); strings.ContainsRune("╭╮╰╯", r) && col != own {
					t.Fatalf("column %d has a corner in\n%s", col, text(lines))
				}
			}
		}
	})
}

func TestBarsFromZeroAreInProportion(t *testing.T) {
	c := plot.Chart{First: 1, Values: []float64{100, 98}, Fine: true, FromZero: true}
	if edge := edgeOf(c, 1, 2, 40, 20, colorful); edge[len(edge)-1]-edge[0] > 0.5 {
		t.Errorf("a fall of 2%% runs through the rows %v", edge)
	}
}

func TestANamedLevelIsInSightWhateverTheValues(t *testing.T) {
	for _, values := range [][]float64{{500, 300, 200}, {50, 12, 3}, {3, 2, 1}} {
		for _, log := range []bool{false, true} {
			c := plot.Chart{First: 1, Values: values, Level: 10, LevelName: "limit 10", Fine: true, Log: log}
			for _, theme := range []*plot.Theme{plain, plainASCII, colorful} {
				lines := c.Draw(60, 20, theme)
				row := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "limit 10") })
				if row < 0 || !strings.ContainsFunc(lines[row], isBraille) && !strings.Contains(lines[row], "- -") {
					t.Fatalf("want a labelled line in\n%s", text(lines))
				}
				for i, value := range values {
					col, _ := c.ColumnOf(i+1, 60, 20)
					if above := float64(row) - markerPlace(lines, col); above*math.Copysign(1, value-10) < -0.5 {
						t.Errorf("%g is on the wrong side of the line in\n%s", value, text(lines))
					}
				}
			}
			svg := written(t, func(w io.Writer) error { return plot.Picture{}.Write(w, plot.SVG, ofCharts("", c)) })
			if !bytes.Contains(svg, []byte(">limit 10<")) {
				t.Errorf("the picture of %v has no label", values)
			}
		}
	}
}

func TestADotPlotShowsEachPointOnItsOwnSideOfABorder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		xs, border, want := []float64{0, 100}, float64(rapid.IntRange(400, 600).Draw(t, "border"))/10+0.05, 1
		for _, tenths := range rapid.SliceOfN(rapid.IntRange(-30, 30), 1, 15).Draw(t, "near") {
			xs = append(xs, border+float64(tenths)/10+0.05)
			if tenths < 0 {
				want++
			}
		}
		s := &plot.Scene{Cloud: plot.NewCloud(xs, nil), Regions: []plot.Point{{X: border - 20}, {X: border + 20}}}
		lines := plot.NewCanvas().Draw(s, rapid.IntRange(30, 120).Draw(t, "width"), 26, plain)
		borderCol, left := slices.IndexFunc([]rune(lines[1]), isBraille), 0
		for _, line := range lines {
			left += strings.Count(string([]rune(line)[:borderCol+1]), "•") // the border is at the right of its column
		}
		if left != want {
			t.Fatalf("%d markers lie left of the border, want %d:\n%s", left, want, text(lines))
		}
	})
}

// backgroundAt is the code of a cell's background, or "" for the terminal's own.
func backgroundAt(lines []string, cell plot.Cell) (code string) {
	before, _, _ := strings.Cut(ansi.Truncate(lines[cell.Row], cell.Col+2, "@"), "@")
	if cut := strings.LastIndexFunc(before, func(r rune) bool { return r == runeAt(lines, cell) }); cut >= 0 {
		before = before[:cut]
	}
	for _, change := range colorCode.FindAllString(before, -1) {
		if _, after, ok := strings.Cut(change, "48;2;"); ok {
			code = after
		} else if strings.HasSuffix(change, "[49m") || strings.HasSuffix(change, ";49m") {
			code = ""
		}
	}
	return code
}

func TestAMarkerHasTheTintOfItsOwnRegion(t *testing.T) {
	canvas, sites := plot.NewCanvas(), []plot.Point{{X: 2, Y: 2}, {X: 8, Y: 8}}
	for x := 4.0; x < 6; x += 0.07 {
		for owner, y := range []float64{9.99 - x, 10.01 - x} {
			s := &plot.Scene{Cloud: plot.NewCloud([]float64{x}, []float64{y}), View: &plot.Bounds{Max: plot.Point{X: 10, Y: 10}}, Regions: sites}
			lines := canvas.Draw(s, 50, 20, colorful)
			point, _ := canvas.CellOf(plot.Point{X: x, Y: y})
			site, _ := canvas.CellOf(sites[owner])
			if got, want := backgroundAt(lines, point), backgroundAt(lines, site); got != want || got == "" {
				t.Errorf("(%.2f, %.2f) lies on %q, want %q", x, y, got, want)
			}
		}
	}
}

func TestAClustersOutlineIsWholeAndHidesNoPoint(t *testing.T) {
	var xs, ys []float64
	var circle []plot.Point
	for i := range 72 {
		sin, cos := math.Sincos(float64(i) * math.Pi / 36)
		circle = append(circle, plot.Point{X: cos, Y: sin})
		if i%3 == 0 {
			xs, ys = append(xs, cos), append(ys, sin)
		}
	}
	canvas := plot.NewCanvas()
	s := &plot.Scene{
		Cloud: plot.NewCloud(xs, ys), View: &plot.Bounds{Min: plot.Point{X: -2, Y: -2}, Max: plot.Point{X: 2, Y: 2}},
		Outlines: []plot.Outline{{Points: circle}},
	}
	lines := canvas.Draw(s, 80, 36, colorful)
	for i, p := range circle {
		cell, _ := canvas.CellOf(p)
		r := runeAt(lines, cell)
		if isBlock := r >= '▀' && r <= '▟'; isBlock && i%3 == 0 || !isBlock && backgroundAt(lines, cell) == "" {
			t.Errorf("%v is drawn as %c in\n%s", p, r, text(lines))
		}
	}
}

func TestOnlyACentroidThatJustMovedHasAPreviousPlace(t *testing.T) {
	for _, still := range []bool{false, true} {
		s := threeGroups()
		s.Centroids[1].Still, s.Caption = still, "An update."
		svg := written(t, formats(plot.Picture{}, s)["SVG"])
		cross, key := strings.Contains(text(plot.NewCanvas().Draw(s, 60, 20, plain)), "×"), bytes.Contains(svg, []byte("previous place"))
		if cross == still || key == still {
			t.Errorf("still is %t, the cross %t and its key %t", still, cross, key)
		}
	}
}

func TestKindsOfPointDifferWithoutColor(t *testing.T) {
	for _, theme := range []*plot.Theme{plain, plainASCII} {
		markers := []string{
			theme.KindMarker(0, plot.CorePoint), theme.KindMarker(0, plot.HollowPoint), theme.KindMarker(-1, plot.NoisePoint),
			theme.KindMarker(-1, plot.CorePoint), theme.KindMarker(-1, plot.HollowPoint),
		}
		if len(slices.Compact(slices.Sorted(slices.Values(markers)))) < len(markers) {
			t.Errorf("some of %q are alike", markers)
		}
	}
}

func TestAMarkerForSeveralOfAFewPointsSaysHowMany(t *testing.T) {
	s := &plot.Scene{Cloud: plot.NewCloud([]float64{0, 5, 5, 5.001, 10}, []float64{0, 5, 5, 5, 10})}
	if drawn := text(plot.NewCanvas().Draw(s, 41, 20, plain)); !strings.Contains(drawn, "•×3") || strings.Count(drawn, "×") != 1 {
		t.Errorf("want one marker for three points in\n%s", drawn)
	}
}
