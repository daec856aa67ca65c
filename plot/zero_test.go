package plot_test

import (
	"bytes"
	"image/gif"
	"io"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

func TestZeroValuesAndNilAreReadyToUse(t *testing.T) {
	want := plot.NewCanvas().Draw(threeGroups(), 50, 18, colorful)
	for _, theme := range []*plot.Theme{nil, {}} {
		if got := new(plot.Canvas).Draw(threeGroups(), 50, 18, theme); !slices.Equal(got, want) {
			t.Errorf("theme %v drew\n%s", theme, text(got))
		}
		if !slices.Equal(elbow.Draw(50, 18, theme), elbow.Draw(50, 18, colorful)) || theme.Marker(1) != "▲" ||
			theme.Color(plot.Good) != colorful.Color(plot.Good) || theme.ClusterColor(2) != colorful.ClusterColor(2) {
			t.Errorf("theme %v is not that of the zero look", theme)
		}
	}

	blank := &plot.Scene{Cloud: plot.NewCloud(nil, nil)}
	for _, s := range []*plot.Scene{nil, {}, {Cloud: &plot.Cloud{}}} {
		if got := plot.NewCanvas().Draw(s, 50, 18, plain); !slices.Equal(got, plot.NewCanvas().Draw(blank, 50, 18, plain)) {
			t.Errorf("scene %v drew\n%s", s, text(got))
		}
		for _, format := range []string{"SVG", "PNG", "GIF"} {
			if !bytes.Equal(written(t, formats(small, s)[format]), written(t, formats(small, blank)[format])) {
				t.Errorf("scene %v is not a blank %s", s, format)
			}
		}
	}
	if (*plot.Cloud)(nil).Bounds() != (plot.Bounds{}) || small.GIF(io.Discard, nil) == nil {
		t.Error("a nil cloud has bounds, or a nil sequence made a GIF")
	}
}

func TestACanvasThatHasNotDrawnHoldsNothing(t *testing.T) {
	var canvas plot.Canvas
	_, hasPoint := canvas.PointAt(plot.Cell{})
	_, hasCell := canvas.CellOf(plot.Point{})
	_, hasRow := canvas.RowAt(plot.Cell{})
	if first, last := canvas.Area(); hasPoint || hasCell || hasRow || last.Col >= first.Col || canvas.Visible() != (plot.Bounds{}) {
		t.Errorf("point %t, cell %t, row %t, area %v to %v", hasPoint, hasCell, hasRow, first, last)
	}
}

func TestAbsurdSizesAreCutDown(t *testing.T) {
	for _, c := range []struct{ width, height, cols, rows int }{
		{math.MinInt, math.MinInt, 0, 0}, {-1, 3, 0, 3}, {math.MaxInt, 2, 65535, 2}, {2, math.MaxInt, 2, 65535}, {math.MaxInt, math.MaxInt, 65535, 61},
	} {
		for _, lines := range [][]string{plot.NewCanvas().Draw(threeGroups(), c.width, c.height, plainASCII), elbow.Draw(c.width, c.height, plainASCII)} {
			if len(lines) != c.rows || c.rows > 0 && len(lines[0]) != c.cols {
				t.Errorf("%d by %d: %d lines, want %d of %d cells", c.width, c.height, len(lines), c.rows, c.cols)
			}
		}
	}
}

func TestAbsurdNumbersStillDraw(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		absurd := rapid.SampledFrom([]int{math.MinInt, math.MinInt / 2, -1, 0, 7, math.MaxInt/2 - 1, math.MaxInt - 1, math.MaxInt})
		next := func() int { return absurd.Draw(t, "number") }
		look := plot.Look{Background: plot.Background(next()), Depth: plot.Depth(next())}
		theme, s, chart := plot.NewTheme(look), withRegions(threeGroups()), elbow
		s.Slots, s.Focus, s.Labels[0] = []int{next(), next()}, []int32{math.MaxInt32, math.MinInt32}, math.MaxInt32
		chart.First, chart.Last, chart.Cursor, chart.Marks = next(), next(), next(), []int{next()}
		requireWellFormed(t, plot.NewCanvas().Draw(s, 50, 18, theme), 50, 18, look)
		requireWellFormed(t, chart.Draw(50, 18, theme), 50, 18, look)
		svgTexts(t, written(t, func(w io.Writer) error { return small.Write(w, plot.SVG, ofCharts("", chart, plot.Chart{})) }))
	})
}

func TestAGIFHoldsASceneAsLongAsItCan(t *testing.T) {
	animation, err := gif.DecodeAll(bytes.NewReader(written(t, func(w io.Writer) error {
		return small.GIF(w, func(yield func(plot.Figure, error) bool) {
			_ = yield(plot.Figure{Hold: time.Hour}, nil) && yield(plot.Figure{}, nil)
		})
	})))
	if err != nil || animation.Delay[0] != 65535 {
		t.Errorf("%v, %v", animation, err)
	}
}
