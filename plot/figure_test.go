package plot_test

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/plot"
)

func TestLongTextsAreWrappedWhole(t *testing.T) {
	f := plot.FigureOf(threeGroups())
	f.Title, f.Caption = strings.Repeat("Three groups found ", 10)+"at last", strings.Repeat("A centroid moved. ", 33)+"Done."
	for _, p := range []plot.Picture{{}, {Width: 320, Height: 240}, {Width: 320, Height: 2000}, {Width: 8192, Height: 240}} {
		texts := strings.Join(svgTexts(t, written(t, func(w io.Writer) error { return p.Write(w, plot.SVG, f) })), " ")
		if !strings.Contains(texts, f.Title) || !strings.Contains(texts, f.Caption) {
			t.Errorf("at %dx%d the texts are %q", p.Width, p.Height, texts)
		}
	}
}

func TestAPDFOfSeveralImagesHasTheSameBytesEachTime(t *testing.T) {
	f := plot.Figure{Scenes: []*plot.Scene{blobs(7000, 2), blobs(7000, 3), blobs(7000, 4)}}
	write := func(w io.Writer) error { return small.Write(w, plot.PDF, f) }
	first := written(t, write)
	if slices.ContainsFunc(make([]int, 8), func(int) bool { return !bytes.Equal(first, written(t, write)) }) {
		t.Error("the PDF differs from one call to the next")
	}
}

func TestAHundredFramesFitInAPage(t *testing.T) {
	if size := len(written(t, formats(plot.Picture{Width: 1000, Height: 720}, blobs(300, 4))["SVG"])); size > 30_000 {
		t.Errorf("300 points take %d bytes", size)
	}
}
