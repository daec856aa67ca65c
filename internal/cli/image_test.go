package cli

import (
	"image"
	"image/png"
	"strings"
	"testing"
)

func TestPlotRepaintsAPicture(t *testing.T) {
	inFolderWith(t, nil)
	kstep(t, "plot astronaut -k 4 --panel image -o small.png").ok(t)
	small, err := png.Decode(strings.NewReader(read(t, "small.png")))
	if numbered, ok := small.(*image.Paletted); !ok || len(numbered.Palette) != 4 || numbered.Rect.Size() != image.Pt(150, 150) {
		t.Fatalf("got a %T: %v", small, err)
	}
	expectIn(t, piped(t, read(t, "small.png"), "fit - -k 4 --json").ok(t), `"tot_withinss": 0,`, `"n": 22500`)
	kstep(t, "plot astronaut --panel image -o small.jpg").refused(t, 2, "end \"small.jpg\" in .png")
	kstep(t, "plot iris --panel image -o small.png").refused(t, 1, "needs a picture")
}
