package plot_test

import (
	"math"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/exp/golden"
	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

var (
	plain      = plot.NewTheme(plot.Look{Depth: plot.NoColor})
	plainASCII = plot.NewTheme(plot.Look{Depth: plot.NoColor, ASCII: true})
	colorful   = plot.NewTheme(plot.Look{})
	colorCode  = regexp.MustCompile("\x1b\\[[0-9;]*m")
)

// requirePicture compares lines with the test's file in testdata; -update rewrites the file.
func requirePicture(t *testing.T, lines []string) {
	t.Helper()
	golden.RequireEqual(t, []byte(strings.Join(lines, "|\n")+"|\n"))
}

func text(lines []string) string { return ansi.Strip(strings.Join(lines, "\n")) }

func runeAt(lines []string, cell plot.Cell) rune {
	return []rune(ansi.Strip(lines[cell.Row]))[cell.Col]
}

var (
	groupsX = []float64{0, 10, 5, 20, 15, 80, 90, 100, 85, 40, 50, 60, 55}
	groupsY = []float64{0, 5, 20, 15, 30, 0, 20, 10, 30, 80, 65, 75, 45}
)

// threeGroups is a small scene just after an update.
func threeGroups() *plot.Scene {
	return &plot.Scene{
		Cloud:  plot.NewCloud(groupsX, groupsY),
		XLabel: "width", YLabel: "height",
		Labels: []int32{0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2},
		Centroids: []plot.Centroid{
			{At: plot.Point{X: 10, Y: 14}},
			{At: plot.Point{X: 89, Y: 15}, Trail: []plot.Point{{X: 40, Y: 0}, {X: 65, Y: 15}}},
			{At: plot.Point{X: 51, Y: 72}},
		},
	}
}

func withRegions(s *plot.Scene) *plot.Scene {
	for _, centroid := range s.Centroids {
		s.Regions = append(s.Regions, centroid.At)
	}
	return s
}

var (
	anyNumber = rapid.OneOf(
		rapid.Float64Range(-100, 100), rapid.Float64Range(-100, 100), rapid.Float64(),
		rapid.SampledFrom([]float64{0, 1700000010, 1e-320, math.MaxFloat64, -math.MaxFloat64, math.NaN(), math.Inf(1), math.Inf(-1)}))
	anyPoint = rapid.Custom(func(t *rapid.T) plot.Point { return plot.Point{X: anyNumber.Draw(t, "x"), Y: anyNumber.Draw(t, "y")} })
	anyText  = rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{
		"k", "花びらの長さ、とても長い名前です", "\x1b[2J\x1b]0;x\a\u009b", "e\u0301\u202e👩‍👩‍👧🇫", "\xff\xfe\n\t", "</text><script>", "\u0d4e", "\u0903",
	}))
	anyRows = rapid.SliceOfN(rapid.Int32Range(-2, 30), 0, 30)
	anyLook = rapid.Custom(func(t *rapid.T) plot.Look {
		return plot.Look{
			Background: plot.Background(rapid.IntRange(0, 1).Draw(t, "background")), Depth: plot.Depth(rapid.IntRange(0, 3).Draw(t, "depth")),
			Projector: rapid.Bool().Draw(t, "projector"), ASCII: rapid.Bool().Draw(t, "ascii"),
		}
	})
	manyPoints = blobs(7000, 3).Cloud
)

var anyCloud = rapid.Custom(func(t *rapid.T) *plot.Cloud {
	numbers := rapid.SliceOfN(anyNumber, 0, 25)
	switch rapid.IntRange(0, 7).Draw(t, "kind") {
	case 3:
		return nil
	case 4:
		return manyPoints
	case 1, 5:
		return plot.NewCloud(numbers.Draw(t, "x"), nil)
	}
	return plot.NewCloud(numbers.Draw(t, "x"), numbers.Draw(t, "y"))
})

// anyScene need not make sense: its lengths disagree, and its numbers may be anything.
var anyScene = rapid.Custom(func(t *rapid.T) *plot.Scene {
	points := rapid.SliceOfN(anyPoint, 0, 5)
	s := &plot.Scene{
		Cloud: anyCloud.Draw(t, "cloud"), XLabel: anyText.Draw(t, "xLabel"), YLabel: anyText.Draw(t, "yLabel"),
		Title: anyText.Draw(t, "title"), Caption: anyText.Draw(t, "caption"),
		Labels: anyRows.Draw(t, "labels"), Changed: anyRows.Draw(t, "changed"), Marked: anyRows.Draw(t, "marked"), Focus: anyRows.Draw(t, "focus"),
		Slots: rapid.SliceOfN(rapid.IntRange(-1, 1200), 0, 5).Draw(t, "slots"), Regions: points.Draw(t, "regions"),
		Shade: rapid.SliceOfN(anyNumber, 0, 4).Draw(t, "shade"), Spokes: rapid.Bool().Draw(t, "spokes"),
		Points: plot.PointStyle(rapid.IntRange(-1, 3).Draw(t, "points")), Note: rapid.OneOf(rapid.Just(""), anyText).Draw(t, "note"),
		GrandMean: rapid.Ptr(anyPoint, true).Draw(t, "mean"), Cursor: rapid.Ptr(anyPoint, true).Draw(t, "cursor"),
	}
	for _, kind := range rapid.SliceOfN(rapid.Uint8Range(0, 4), 0, 30).Draw(t, "kinds") {
		s.Kinds = append(s.Kinds, plot.PointKind(kind))
	}
	s.Outlines = []plot.Outline{{Points: points.Draw(t, "outline"), Cluster: rapid.IntRange(-1, 20).Draw(t, "cluster")}}
	for _, at := range points.Draw(t, "centroids") {
		s.Centroids = append(s.Centroids, plot.Centroid{At: at, Trail: points.Draw(t, "trail"), Empty: rapid.Bool().Draw(t, "empty")})
	}
	if rapid.Bool().Draw(t, "manhattan") {
		s.Distance = manhattan
	}
	if rapid.Bool().Draw(t, "zoomed") {
		s.View = &plot.Bounds{Min: anyPoint.Draw(t, "min"), Max: anyPoint.Draw(t, "max")}
	}
	return s
})

var anyChart = rapid.Custom(func(t *rapid.T) plot.Chart {
	x := rapid.IntRange(-5, 320)
	return plot.Chart{
		Title: anyText.Draw(t, "title"), XLabel: anyText.Draw(t, "xLabel"), First: x.Draw(t, "first"), Last: rapid.OneOf(x, rapid.Int()).Draw(t, "last"),
		Values: rapid.SliceOfN(anyNumber, 0, 300).Draw(t, "values"), Errors: rapid.SliceOfN(anyNumber, 0, 10).Draw(t, "errors"),
		Marks: rapid.SliceOfN(x, 0, 4).Draw(t, "marks"), Cursor: x.Draw(t, "cursor"), Level: anyNumber.Draw(t, "level"), Provisional: rapid.OneOf(x, rapid.Int()).Draw(t, "provisional"),
		Steps: rapid.Bool().Draw(t, "steps"), FromZero: rapid.Bool().Draw(t, "fromZero"),
		LevelName: anyText.Draw(t, "levelName"),
		Log:       rapid.Bool().Draw(t, "log"), Fine: rapid.Bool().Draw(t, "fine"), Indent: rapid.SampledFrom([]int{0, 0, 1, 11, math.MaxInt}).Draw(t, "indent"),
	}
})

// requireWellFormed checks all that a terminal program relies on in drawn lines.
func requireWellFormed(t *rapid.T, lines []string, width, height int, look plot.Look) {
	if len(lines) != height {
		t.Fatalf("%d lines, want %d", len(lines), height)
	}
	for _, line := range lines {
		shown := ansi.Strip(line)
		switch {
		case ansi.StringWidth(line) != width:
			t.Fatalf("%q is %d cells wide, want %d", line, ansi.StringWidth(line), width)
		case !utf8.ValidString(line), strings.ContainsFunc(colorCode.ReplaceAllString(line, ""), unicode.IsControl):
			t.Fatalf("%q holds a control character or a broken one", line)
		case look.ASCII && len(shown) != width:
			t.Fatalf("%q is not ASCII", line)
		case look.Depth == plot.NoColor && shown != line:
			t.Fatalf("%q has escape codes without colour", line)
		}
	}
}
