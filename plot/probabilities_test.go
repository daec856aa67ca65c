package plot_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/kstep/kstep/plot"
)

func TestDoubtFadesColoursAndMovesNothing(t *testing.T) {
	with := func(probability float64) *plot.Scene {
		s := threeGroups()
		s.Probabilities = slices.Repeat([]float64{probability}, len(s.Labels))
		return s
	}
	canvas := plot.NewCanvas()
	draw := func(s *plot.Scene) []string { return canvas.Draw(s, 50, 18, colorful) }
	usual, certain, likely, even := draw(threeGroups()), draw(with(1)), draw(with(0.8)), draw(with(0.5))
	if !slices.Equal(certain, usual) || slices.Equal(likely, usual) || slices.Equal(likely, even) || !slices.Equal(even, draw(with(0.3))) {
		t.Error("the colours should fade from a probability of 1 down to a half, and no further")
	}
	if text(even) != text(usual) {
		t.Errorf("fading changed the characters:\n%s", text(even))
	}
	if bytes.Equal(written(t, formats(small, with(0.8))["SVG"]), written(t, formats(small, with(1))["SVG"])) {
		t.Error("a picture does not fade")
	}
}
