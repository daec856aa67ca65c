package plot_test

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

var uncoloured = plot.NewTheme(plot.Look{Depth: plot.NoColor, ASCII: true})

func TestASmallClusterIsNotAveragedAway(t *testing.T) {
	m := plot.HeatMap{
		Columns: []string{"x"}, Measure: "sd",
		Groups: []spec.Group{{Name: "big", Rows: 1000}, {Name: "one", Rows: 1, Slot: 1}},
		Mean: func(first, _ int) []float64 {
			return []float64{map[bool]float64{false: -2, true: 2}[first == 1000]}
		},
	}
	got := text(m.Draw(40, 8, uncoloured))
	if strings.Count(got, "o =====") != 3 || !strings.Contains(got, "one ^ #####") ||
		!strings.Contains(got, "averaged: 1,001 rows into 4") {
		t.Error(got)
	}
}

func TestPicturesAreTheRightWayUpOnOneScale(t *testing.T) {
	p := plot.Profiles{Columns: make([]string, 4), Side: 2, Chosen: -1, Clusters: []spec.Profile{
		{Values: []float64{8, 8, 8, 0}}, {Values: []float64{0, 4, 0, 0}},
	}}
	lines := p.Draw(25, 7, uncoloured)
	for row, want := range map[int]string{1: "########         ++++", 4: "####"} {
		if got := strings.TrimRight(lines[row], " "); got != want {
			t.Errorf("line %d is %q:\n%s", row, got, text(lines))
		}
	}
}

func TestHeatMapsAndProfilesFitAnyRoom(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		side := rapid.IntRange(1, 14).Draw(t, "side")
		odd := rapid.SampledFrom([]float64{0, 1, 1e-310, -1e308, math.NaN(), math.Inf(1)}).Draw(t, "odd")
		spread := rapid.SampledFrom([]float64{0, 1e-14, 1, 1e9}).Draw(t, "spread")
		values := func(int, int) (all []float64) {
			for range side * side {
				all = append(all, 1+spread*random.NormFloat64())
			}
			all[0] = odd
			return all
		}
		name := rapid.SampledFrom([]string{"", "a", "名前\x1b[31m", strings.Repeat("long ", 30)}).Draw(t, "name")
		m := plot.HeatMap{Columns: slices.Repeat([]string{name}, side*side), Mean: values, Measure: name}
		m.RowName = func(row int) string { return fmt.Sprint(name, row) }
		p, rows := plot.Profiles{Columns: m.Columns, Side: side * random.IntN(2), Chosen: random.IntN(50)}, 0
		for slot, size := range rapid.SliceOfN(rapid.IntRange(1, 30), 1, 40).Draw(t, "sizes") {
			m.Groups, rows = append(m.Groups, spec.Group{Name: name, Rows: size, Slot: slot - 1}), rows+size
			p.Clusters = append(p.Clusters,
				spec.Profile{Name: name, Values: values(0, 0), Low: values(0, 0), High: values(0, 0)})
		}
		if rapid.Bool().Draw(t, "tree") {
			m.Tree = new(spec.Dendrogram(randomTree(random, rows)))
		}
		width, height, look := random.IntN(200), random.IntN(60), anyLook.Draw(t, "look")
		requireWellFormed(t, m.Draw(width, height, plot.NewTheme(look)), width, height, look)
		requireWellFormed(t, p.Draw(width, height, plot.NewTheme(look)), width, height, look)
		f := plot.Figure{HeatMaps: []spec.HeatMap{spec.HeatMap(m)}, Profiles: []spec.Profiles{spec.Profiles(p)}}
		svg := written(t, func(w io.Writer) error { return small.Write(w, plot.SVG, f) })
		svgTexts(t, svg)
	})
}
