package plot_test

import (
	"bytes"
	"encoding/xml"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"image/png"
	"io"
	"iter"
	"slices"
	"strings"
	"testing"

	colors "github.com/lucasb-eyer/go-colorful"
	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/plot/spec"
)

var small = plot.Picture{Width: 320}

type writer func(io.Writer) error

func written(t rapid.TB, write writer) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := write(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func sequence(scenes ...*plot.Scene) iter.Seq2[plot.Figure, error] {
	return func(yield func(plot.Figure, error) bool) {
		for _, s := range scenes {
			if !yield(plot.FigureOf(s), nil) {
				return
			}
		}
	}
}

func ofCharts(title string, charts ...plot.Chart) plot.Figure {
	f := plot.Figure{Title: title}
	for _, chart := range charts {
		f.Charts = append(f.Charts, spec.Chart(chart))
	}
	return f
}

func formats(p plot.Picture, s *plot.Scene) map[string]writer {
	return map[string]writer{
		"SVG":       func(w io.Writer) error { return p.SVG(w, s) },
		"PNG":       func(w io.Writer) error { return p.PNG(w, s) },
		"PDF":       func(w io.Writer) error { return p.Write(w, plot.PDF, plot.FigureOf(s)) },
		"GIF":       func(w io.Writer) error { return p.GIF(w, sequence(s, s)) },
		"ChartsSVG": func(w io.Writer) error { return p.Write(w, plot.SVG, ofCharts("Charts", elbow, elbow)) },
		"ChartsPNG": func(w io.Writer) error { return p.Write(w, plot.PNG, ofCharts("Charts", elbow, elbow)) },
	}
}

// svgTexts parses an SVG, checks that it holds nothing but drawing, and returns its texts.
func svgTexts(t rapid.TB, svg []byte) []string {
	t.Helper()
	var file struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(svg, &file); err != nil {
		t.Fatal(err)
	}
	for decoder := xml.NewDecoder(bytes.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err != nil {
			return file.Texts
		}
		element, _ := token.(xml.StartElement)
		if !slices.Contains([]string{"", "svg", "title", "desc", "path", "text", "image"}, element.Name.Local) {
			t.Fatalf("the SVG has a %s element", element.Name.Local)
		}
		for _, a := range element.Attr {
			if a.Name.Local != "href" && (strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf")) {
				t.Fatalf("%s=%q", a.Name.Local, a.Value)
			}
		}
	}
}

func decodedPNG(t rapid.TB, p plot.Picture, s *plot.Scene) image.Image {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(written(t, formats(p, s)["PNG"])))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestSVGKeepsTextAsText(t *testing.T) {
	s := threeGroups()
	s.Title, s.XLabel, s.YLabel = `</text><script>alert("x")</script>`, "花びら & \x00co", `"font-family:Liberation Sans;`
	s.Caption = "Each centroid moved to the mean of its points, and so the within sum of squares fell by a tenth."
	texts := svgTexts(t, written(t, formats(plot.Picture{}, s)["SVG"]))
	for _, want := range []string{s.Title, "花びら &  co", s.YLabel, "1", "2", "3"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	if slices.Contains(texts, s.Caption) || !strings.Contains(strings.Join(texts, " "), s.Caption) {
		t.Errorf("the caption is not wrapped whole: %q", texts)
	}
}

func TestAnythingMakesAValidPicture(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(100, 160)
		p := plot.Picture{Width: side.Draw(t, "width"), Height: side.Draw(t, "height"), Look: anyLook.Draw(t, "look")}
		s, charts := anyScene.Draw(t, "scene"), rapid.SliceOfN(anyChart, 0, 3).Draw(t, "charts")
		if s.Cloud == manyPoints {
			s.Cloud = nil // too slow for so many runs
		}
		svgTexts(t, written(t, formats(p, s)["SVG"]))
		written(t, formats(p, s)["PDF"])
		svgTexts(t, written(t, func(w io.Writer) error { return p.Write(w, plot.SVG, ofCharts(s.Title, charts...)) }))
		if got := decodedPNG(t, p, s).Bounds().Size(); got != image.Pt(p.Width, p.Height) {
			t.Fatalf("the PNG is %v", got)
		}
	})
}

func TestTheSameCallWritesTheSameBytes(t *testing.T) {
	for name, write := range formats(small, blobs(300, 5)) {
		if first := written(t, write); !bytes.Equal(first, written(t, write)) {
			t.Errorf("%s differs from one call to the next", name)
		}
	}
}

func TestPNGHasTheTerminalsColors(t *testing.T) {
	for _, s := range []*plot.Scene{threeGroups(), blobs(20000, 3)} {
		s.Centroids = nil
		for _, look := range []plot.Look{{}, {Background: plot.Light}} {
			img, found := decodedPNG(t, plot.Picture{Width: 400, Look: look}, s), map[color.Color]bool{}
			for i := range 400 * 225 {
				found[img.At(i%400, i/400)] = true
			}
			for slot := range 4 {
				parsed, err := colors.Hex(plot.NewTheme(look).ClusterColor(slot))
				if err != nil {
					t.Fatal(err)
				}
				if got := found[color.RGBAModel.Convert(parsed)]; got != (slot < 3) {
					t.Errorf("%d points, %+v: the colour of slot %d is there: %t", len(s.Labels), look, slot, got)
				}
			}
		}
	}
}

func TestSVGDoesNotGrowWithTheData(t *testing.T) {
	s := blobs(50_000, 8)
	s.Spokes = true
	if svg := written(t, formats(plot.Picture{}, s)["SVG"]); len(svg) > 400<<10 || !bytes.Contains(svg, []byte(`"data:image/png;`)) {
		t.Errorf("%d bytes; want a small file that holds a PNG", len(svg))
	}
}

func TestGIFShowsEachSceneAndHoldsTheLast(t *testing.T) {
	scenes := []*plot.Scene{threeGroups(), withRegions(threeGroups()), withRegions(threeGroups()), blobs(200, 12)}
	animation, err := gif.DecodeAll(bytes.NewReader(written(t, func(w io.Writer) error { return small.GIF(w, sequence(scenes...)) })))
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(animation.Delay, []int{90, 90, 90, 400}) || animation.LoopCount != 0 {
		t.Fatalf("delays %v, loop count %d", animation.Delay, animation.LoopCount)
	}
	screen := image.NewRGBA(image.Rect(0, 0, 320, 180))
	for i, frame := range animation.Image {
		draw.Draw(screen, frame.Rect, frame, frame.Rect.Min, draw.Over)
		wrong := 0
		for at, want := range decodedPNG(t, small, scenes[i]).(*image.RGBA).Pix {
			if got := screen.Pix[at]; max(got, want)-min(got, want) > 32 {
				wrong++
			}
		}
		if wrong > 20 {
			t.Errorf("frame %d is far from its PNG in %d values", i, wrong)
		}
	}
}

type fullDisk struct{}

var errFull = errors.New("full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestPicturesReportFailure(t *testing.T) {
	for name, write := range formats(small, threeGroups()) {
		if err := write(fullDisk{}); !errors.Is(err, errFull) {
			t.Errorf("%s to a full disk: %v", name, err)
		}
	}
	for _, p := range []plot.Picture{{Width: -1}, {Width: 500, Height: 5}, {Height: 100_000}} {
		for name, write := range formats(p, threeGroups()) {
			if err := write(io.Discard); err == nil || !strings.Contains(err.Error(), "from 100 to 8192") {
				t.Errorf("%s at %+v: %v", name, p, err)
			}
		}
	}
	if small.GIF(io.Discard, sequence()) == nil {
		t.Error("a GIF of no scenes was written")
	}
	if err := small.GIF(io.Discard, func(yield func(plot.Figure, error) bool) { yield(plot.Figure{}, errFull) }); !errors.Is(err, errFull) {
		t.Errorf("a failing sequence gave %v", err)
	}
}
