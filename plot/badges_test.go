package plot_test

import (
	"encoding/xml"
	"math"
	"strconv"
	"strings"
	"testing"
	"unicode"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/plot"
)

// anyCentroids lie in a few heaps of any tightness, within the square from 0 to 100.
var anyCentroids = rapid.Custom(func(t *rapid.T) []plot.Centroid {
	place, spread := rapid.Float64Range(0, 90), rapid.SampledFrom([]float64{0.01, 0.05, 0.11}).Draw(t, "spread")
	heaps := rapid.SliceOfN(rapid.Custom(func(t *rapid.T) plot.Point {
		return plot.Point{X: place.Draw(t, "x"), Y: place.Draw(t, "y")}
	}), 1, 12).Draw(t, "heaps")
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) plot.Centroid {
		heap := rapid.SampledFrom(heaps).Draw(t, "heap")
		return plot.Centroid{At: plot.Point{X: heap.X + spread*place.Draw(t, "dx"), Y: heap.Y + spread*place.Draw(t, "dy")}}
	}), 1, 30).Draw(t, "centroids")
})

var square = plot.NewCloud([]float64{0, 100}, []float64{0, 100})

// requireTrueOrder checks where numbers were drawn, with Y upwards, against their centroids.
func requireTrueOrder(t *rapid.T, centroids []plot.Centroid, drawn map[int]plot.Point) {
	const slack = 0.01 // an SVG rounds its numbers
	for i, a := range drawn {
		for j, b := range drawn {
			if p, q := centroids[i].At, centroids[j].At; p.X < q.X && a.X > b.X+slack || p.Y < q.Y && a.Y > b.Y+slack {
				t.Fatalf("%d at %v and %d at %v are drawn at %v and %v", i+1, p, j+1, q, a, b)
			}
		}
	}
}

func TestBadgesKeepTheirOrderAndStayNear(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, canvas := &plot.Scene{Cloud: square, Centroids: anyCentroids.Draw(t, "centroids")}, plot.NewCanvas()
		lines := canvas.Draw(s, rapid.IntRange(30, 120).Draw(t, "width"), rapid.IntRange(8, 44).Draw(t, "height"), plain)
		t.Log("\n" + text(lines))
		drawn := map[int]plot.Point{}
		for first, last := canvas.Area(); first.Row <= last.Row; first.Row++ {
			for cell := first; cell.Col <= last.Col; cell.Col++ {
				cluster, _ := canvas.BadgeAt(cell)
				if _, seen := drawn[cluster]; seen || !unicode.IsDigit(runeAt(lines, cell)) {
					continue
				}
				drawn[cluster] = plot.Point{X: float64(cell.Col), Y: float64(-cell.Row)}
				home, _ := canvas.CellOf(s.Centroids[cluster].At)
				shown := string([]rune(lines[cell.Row])[cell.Col:])
				if !strings.HasPrefix(shown, strconv.Itoa(cluster+1)) || cell.Row != home.Row || max(cell.Col-home.Col, home.Col-cell.Col) > 3 {
					t.Fatalf("badge %d is at %v, and its centroid at %v", cluster+1, cell, home)
				}
			}
		}
		requireTrueOrder(t, s.Centroids, drawn)
		if len(s.Centroids) <= 4 && len(drawn) < len(s.Centroids) {
			t.Fatalf("only %d numbers", len(drawn))
		}
	})
}

func TestBadgesInPicturesKeepTheirOrderAndStayNear(t *testing.T) {
	// numbers finds the middle of each badge, by its bold text.
	numbers := func(t *rapid.T, centroids []plot.Centroid) map[int]plot.Point {
		var svg struct {
			Texts []struct {
				X      float64 `xml:"x,attr"`
				Y      float64 `xml:"y,attr"`
				Size   float64 `xml:"font-size,attr"`
				Weight string  `xml:"font-weight,attr"`
				Label  string  `xml:",chardata"`
			} `xml:"text"`
		}
		if err := xml.Unmarshal(written(t, formats(plot.Picture{}, &plot.Scene{Cloud: square, Centroids: centroids})["SVG"]), &svg); err != nil {
			t.Fatal(err)
		}
		found := map[int]plot.Point{}
		for _, label := range svg.Texts {
			if label.Weight == "bold" {
				const halfCapital = 0.35 // in ems
				number, _ := strconv.Atoi(label.Label)
				found[number-1] = plot.Point{X: math.Round(label.X), Y: math.Round(1080 - label.Y + label.Size*halfCapital)}
			}
		}
		return found
	}
	rapid.Check(t, func(t *rapid.T) {
		centroids := anyCentroids.Draw(t, "centroids")
		drawn := numbers(t, centroids)
		requireTrueOrder(t, centroids, drawn)
		cluster := rapid.IntRange(0, len(centroids)-1).Draw(t, "cluster")
		const badgeHeight = 51
		at, numbered := drawn[cluster]
		if home := numbers(t, centroids[cluster:][:1])[0]; numbered && (at.Y != home.Y || math.Abs(at.X-home.X) > badgeHeight) || !numbered && len(centroids) <= 3 {
			t.Fatalf("badge %d is at %v (%t), and alone at %v", cluster+1, at, numbered, home)
		}
	})
}

func TestABadgeShrinksRatherThanHideFewPoints(t *testing.T) {
	s := &plot.Scene{Cloud: plot.NewCloud([]float64{0, 47, 53, 100}, []float64{0, 0, 0, 0}), Centroids: []plot.Centroid{{At: plot.Point{X: 50}}}}
	if got := plot.NewCanvas().Draw(s, 39, 3, plain)[1]; !strings.Contains(got, "•1•") {
		t.Errorf("drew %q", got)
	}
}
