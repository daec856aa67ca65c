package plot_test

import (
	"bytes"
	"image/color"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/plot"
)

func manhattan(a, b plot.Point) float64 { return math.Abs(a.X-b.X) + math.Abs(a.Y-b.Y) }

// twoSites share the square from 0 to 10 in such a way that its top left corner is the first's by the Manhattan
// distance (from 0, 9 it is 9 against 11), and the second's by the Euclidean one (9 against 8.5).
func twoSites(distance func(a, b plot.Point) float64) *plot.Scene {
	return &plot.Scene{View: &plot.Bounds{Max: plot.Point{X: 10, Y: 10}}, Regions: []plot.Point{{}, {X: 8, Y: 6}}, Distance: distance}
}

func TestTheCanvasTintsRegionsByTheScenesDistance(t *testing.T) {
	canvas := plot.NewCanvas()
	tintAt := func(s *plot.Scene, p plot.Point) string {
		lines := canvas.Draw(s, 60, 30, colorful)
		cell, _ := canvas.CellOf(p)
		before, _, _ := strings.Cut(ansi.Truncate(lines[cell.Row], cell.Col+2, "@"), "@")
		tints := regexp.MustCompile(`48;2;\d+;\d+;\d+`).FindAllString(before, -1)
		return tints[len(tints)-1]
	}
	corner := plot.Point{Y: 9.5}
	for owner, s := range []*plot.Scene{twoSites(manhattan), twoSites(nil)} {
		if got, own, other := tintAt(s, corner), tintAt(s, s.Regions[owner]), tintAt(s, s.Regions[1-owner]); got != own || got == other {
			t.Errorf("the corner is %s, want site %d's %s", got, owner, own)
		}
	}
}

func TestPicturesFillRegionsByTheScenesDistance(t *testing.T) {
	p := plot.Picture{Width: 800, Height: 800}
	for owner, s := range []*plot.Scene{twoSites(manhattan), twoSites(nil)} {
		img := decodedPNG(t, p, s)
		corner, tints := img.At(100, 60), []color.Color{img.At(120, 680), img.At(740, 200)}
		if corner != tints[owner] || corner == tints[1-owner] {
			t.Errorf("the corner is %v, want site %d's of %v", corner, owner, tints)
		}
	}
	for _, format := range []string{"SVG", "GIF"} {
		if bytes.Equal(written(t, formats(p, twoSites(manhattan))[format]), written(t, formats(p, twoSites(nil))[format])) {
			t.Errorf("the %s ignores the distance", format)
		}
	}
}
