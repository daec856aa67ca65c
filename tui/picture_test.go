package tui

import (
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
	"github.com/kstep/kstep/tui/internal/ui"
)

func TestAPictureOpensOnItself(t *testing.T) {
	d := open(t, "data astronaut", "k 2").shows("Original", "2 colours 1 bit a pixel", "22,548 bits with the palette, not 540,000: 95.8% saved", "G scatter")
	d.hit("f esc").shows("Original").leavesWith("kstep astronaut -k 2 --step end")
	d.hit("G").shows("PC1", "G picture").leavesWith("kstep astronaut -k 2 --step end --panel none")
	d.set("data astronaut").shows("Original")
	d.set("data iris")
	if d.env.Work.Settings().Panel != settings.PanelNone || strings.Contains(d.plain(), "G picture") {
		t.Errorf("the picture outlasts its data:\n%s", d.plain())
	}
	d.set("panel image").shows("needs a picture")
}

func TestWritingTheRepaintedPicture(t *testing.T) {
	t.Chdir(t.TempDir())
	open(t, "data astronaut", "k 2").hit("w enter enter").shows("Saved").hit("down enter enter").shows("Saved")
	still, err := png.Decode(strings.NewReader(readFile(t, "astronaut-2-colours.png")))
	if err != nil {
		t.Fatal(err)
	}
	run, err := gif.DecodeAll(strings.NewReader(readFile(t, "astronaut-2-colours.gif")))
	if err != nil {
		t.Fatal(err)
	}
	if last := run.Image[len(run.Image)-1]; still.Bounds().Dx() != 150 || still.At(0, 0) != last.At(0, 0) || still.At(0, 0) == run.Image[0].At(0, 0) {
		t.Errorf("the PNG is not the end of the run: %v, from %v to %v", still.At(0, 0), run.Image[0].At(0, 0), last.At(0, 0))
	}
}

// smallPNG has many colours, and a transparent corner.
func smallPNG(t *testing.T, width, height int) string {
	t.Helper()
	picture := image.NewNRGBA(image.Rect(0, 0, width, height))
	for i := 1; i < width*height; i++ {
		picture.SetNRGBA(i%width, i/width, color.NRGBA{R: uint8(i * 37), G: uint8(i * i), B: uint8(i / 3), A: 255})
	}
	var file strings.Builder
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func TestAPictureOfAnyShapeFitsAnyWindow(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, shape := range []image.Point{{21, 15}, {300, 1}, {1, 300}} {
		if err := os.WriteFile("shape.png", []byte(smallPNG(t, shape.X, shape.Y)), 0o600); err != nil {
			t.Fatal(err)
		}
		for _, look := range []plot.Look{{}, {Depth: plot.NoColor}} {
			for _, k := range []string{"k 1", "k 12", "k 250"} {
				d := drive(t, launch{settings: state(t, "data shape.png", k, "step 1"), look: look})
				for _, size := range []ui.Size{{Width: 1, Height: 1}, {Width: 2, Height: 30}, {Width: 9, Height: 8}, {Width: 40, Height: 3}, {Width: 80, Height: 20}, {Width: 161, Height: 45}} {
					block := d.front().View(size)
					if block.Height() != size.Height || slices.ContainsFunc(block.Lines, func(line string) bool { return ui.Width(line) != size.Width }) {
						t.Fatalf("%v, %s, in %v:\n%s", shape, k, size, strings.Join(block.Lines, "\n"))
					}
				}
			}
		}
	}
}
