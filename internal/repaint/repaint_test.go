package repaint

import (
	"bytes"
	"context"
	"errors"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// strip is a picture one pixel high.
func strip(pixels ...color.NRGBA) *image.NRGBA {
	picture := image.NewNRGBA(image.Rect(0, 0, len(pixels), 1))
	for x, pixel := range pixels {
		picture.SetNRGBA(x, 0, pixel)
	}
	return picture
}

func red(level uint8) color.NRGBA { return color.NRGBA{R: level, G: 1, B: 2, A: 255} }

// paintingOf paints a picture under changes such as "k=2 step=1".
func paintingOf(t *testing.T, picture image.Image, changes string) (*Painting, error) {
	t.Helper()
	s := settings.New(settings.Plot)
	for word := range strings.FieldsSeq(changes) {
		change, err := settings.ParseLine(word)
		must(t, err)
		s, err = s.Set(change.Name, change.Value)
		must(t, err)
	}
	var file bytes.Buffer
	must(t, png.Encode(&file, picture))
	source := analysis.InMemory("picture", file.Bytes())
	table, err := source.Read(t.Context(), s.Read, nil)
	must(t, err)
	problem, err := analysis.Prepare(t.Context(), source, table, s)
	must(t, err)
	run, err := problem.NewRun(t.Context(), s, nil)
	must(t, err)
	frame, err := run.Frame(t.Context(), s.Step.In(run))
	must(t, err)
	return New(problem, s.Distance, frame)
}

func pixelsOf(picture image.Image) (pixels []color.NRGBA) {
	for x := range picture.Bounds().Dx() {
		pixels = append(pixels, color.NRGBAModel.Convert(picture.At(x, 0)).(color.NRGBA))
	}
	return pixels
}

func TestEveryPixelTakesItsCentresColour(t *testing.T) {
	var none color.NRGBA
	plain, faint := []color.NRGBA{red(0), red(10), none, red(100), red(112)}, color.NRGBA{R: 10, G: 1, B: 2, A: 40}
	ended := []color.NRGBA{red(5), red(5), none, red(106), red(106)}
	for _, test := range []struct {
		changes    string
		from, want []color.NRGBA
		numbered   bool
	}{
		{"start-rows=1,2", plain, ended, true},
		{"start-rows=1,2 columns=3,1,2 scale=z", plain, ended, true},
		{"start-rows=1,2 components=1 step=0", plain, []color.NRGBA{red(0), red(10), none, red(10), red(10)}, true},
		// After an update a pixel is still in the cluster that it was assigned to, though 10 is now nearer 0.
		{"start-rows=1,2 step=1", plain, []color.NRGBA{red(0), red(74), none, red(74), red(74)}, true},
		{"start-rows=1,4 drop-rows=5", plain, []color.NRGBA{red(5), red(5), none, red(100), red(100)}, true},
		{"k=2 sample=30", slices.Repeat([]color.NRGBA{red(9), none, red(200)}, 50), slices.Repeat([]color.NRGBA{red(9), none, red(200)}, 50), true},
		{"k=1", []color.NRGBA{red(0), faint, none}, []color.NRGBA{red(5), {R: 5, G: 1, B: 2, A: 40}, none}, false},
	} {
		painting, err := paintingOf(t, strip(test.from...), test.changes)
		must(t, err)
		var file bytes.Buffer
		must(t, painting.WritePNG(t.Context(), &file))
		written, err := png.Decode(&file)
		must(t, err)
		_, numbered := written.(*image.Paletted)
		if got := pixelsOf(written); !slices.Equal(got, test.want) || numbered != test.numbered || painting.At(1, 0) != test.want[1] {
			t.Errorf("%s: got %v in a %T, want %v", test.changes, got, written, test.want)
		}
	}
}

func gifOf(paintings ...*Painting) (*gif.GIF, error) {
	var file bytes.Buffer
	err := WriteGIF(&file, paintings[0].Original, func(yield func(*Painting, error) bool) {
		for _, painting := range paintings {
			if !yield(painting, nil) {
				return
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return gif.DecodeAll(&file)
}

func TestAGIFHasAFrameForEachPainting(t *testing.T) {
	picture := strip(red(0), red(10), color.NRGBA{}, red(100))
	first, err := paintingOf(t, picture, "start-rows=1,2 step=0")
	must(t, err)
	last, err := paintingOf(t, picture, "start-rows=1,2")
	must(t, err)
	animation, err := gifOf(first, last)
	must(t, err)
	got := slices.Concat(pixelsOf(animation.Image[0]), pixelsOf(animation.Image[1]))
	if want := []color.NRGBA{red(0), red(10), {}, red(10), red(5), red(5), {}, red(100)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestMoreColoursThanAPaletteHolds(t *testing.T) {
	var pixels []color.NRGBA
	for i := range 257 {
		pixels = append(pixels, color.NRGBA{R: uint8(i), G: uint8(i >> 8), A: 255})
	}
	painting, err := paintingOf(t, strip(pixels...), "k=257")
	must(t, err)
	var file bytes.Buffer
	must(t, painting.WritePNG(t.Context(), &file))
	written, err := png.Decode(&file)
	if err != nil || !slices.Equal(pixelsOf(written), pixels) {
		t.Errorf("the PNG differs: %v", err)
	}
	if _, err := gifOf(painting); err == nil || !strings.Contains(err.Error(), "this needs 257") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := painting.WritePNG(ctx, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAColourNeedsEveryChannel(t *testing.T) {
	if _, err := paintingOf(t, strip(red(0), red(9)), "k=2 columns=red"); err == nil || !strings.Contains(err.Error(), "are all fitted") {
		t.Errorf("got %v", err)
	}
}

func TestSaving(t *testing.T) {
	coloured, grey := strip(slices.Repeat([]color.NRGBA{red(0)}, 100)...), strip(slices.Repeat([]color.NRGBA{{7, 7, 7, 255}}, 100)...)
	for want, saving := range map[string]Saving{
		"24 bits with the palette, not 2,400: 99.0% saved":      NewSaving(coloured, 1),
		"492 bits with the palette, not 2,400: 79.5% saved":     NewSaving(coloured, 8),
		"616 bits with the palette, not 2,400: 74.3% saved":     NewSaving(coloured, 9),
		"116 bits with the palette, not 800: 85.5% saved":       NewSaving(grey, 2),
		"3,100 bits with the palette, not 2,400: nothing saved": NewSaving(coloured, 100),
	} {
		if saving.String() != want {
			t.Errorf("got %s, want %s", saving, want)
		}
	}
}

func TestAThumbnailShowsTypicalPixels(t *testing.T) {
	picture := strip(red(0), red(90), red(100), red(200), red(250), red(10))
	if got, want := Thumbnail(picture, image.Pt(2, 1)), []image.Point{{1, 0}, {3, 0}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for size, want := range map[image.Point]image.Point{{600, 400}: {30, 20}, {8, 2}: {40, 10}, {5000, 1}: {40, 1}, {1, 5000}: {1, 20}} {
		if got := Fit(size, image.Pt(40, 20)); got != want {
			t.Errorf("%v fits as %v, want %v", size, got, want)
		}
	}
}

func BenchmarkWritePNG(b *testing.B) {
	source, _ := analysis.Open("builtin:astronaut", nil)
	s := settings.New(settings.Plot)
	table, _ := source.Read(b.Context(), s.Read, nil)
	problem, _ := analysis.Prepare(b.Context(), source, table, s)
	painting, _ := New(problem, engine.Euclidean, &engine.Frame{Centers: [][]float64{{0, 0, 0}, {200, 90, 60}, {220, 210, 200}}})
	for b.Loop() {
		_ = painting.WritePNG(b.Context(), io.Discard)
	}
}
