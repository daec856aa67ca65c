package plot_test

import (
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/plot"
)

// blobs is a scene of overlapping groups in random order, each point labelled by its nearest centroid,
// with one point in twenty just moved.
func blobs(rows, k int) *plot.Scene {
	random := rand.New(rand.NewPCG(1, 2))
	s := &plot.Scene{XLabel: "x", YLabel: "y", Labels: make([]int32, rows)}
	for range k {
		at := plot.Point{X: 5 * random.NormFloat64(), Y: 5 * random.NormFloat64()}
		s.Centroids = append(s.Centroids, plot.Centroid{At: at, Trail: []plot.Point{{X: at.X + 2, Y: at.Y}, {X: at.X, Y: at.Y + 1}}})
		s.Regions = append(s.Regions, at)
	}
	x, y := make([]float64, rows), make([]float64, rows)
	for row := range rows {
		group := s.Regions[random.IntN(k)]
		x[row], y[row] = group.X+random.NormFloat64(), group.Y+random.NormFloat64()
		least := math.Inf(1)
		for cluster, site := range s.Regions {
			if d := (site.X-x[row])*(site.X-x[row]) + (site.Y-y[row])*(site.Y-y[row]); d < least {
				s.Labels[row], least = int32(cluster), d
			}
		}
		if row%20 == 0 {
			s.Changed = append(s.Changed, int32(row))
		}
	}
	s.Cloud = plot.NewCloud(x, y)
	return s
}

func benchmarkDraw(b *testing.B, s *plot.Scene, look plot.Look, change func(frame int)) {
	canvas, theme := plot.NewCanvas(), plot.NewTheme(look)
	canvas.Draw(s, 156, 54, theme)
	b.ReportAllocs()
	for frame := 0; b.Loop(); frame++ {
		change(frame)
		canvas.Draw(s, 156, 54, theme)
	}
}

func BenchmarkDrawMillion(b *testing.B) {
	million := blobs(1_000_000, 16)
	glide := func(s *plot.Scene) func(int) {
		return func(frame int) {
			s.Centroids[0].At.X = float64(frame%100) / 10
			s.Regions[0], s.Cursor = s.Centroids[0].At, &plot.Point{Y: float64(frame % 5)}
		}
	}
	b.Run("same points", func(b *testing.B) { benchmarkDraw(b, million, plot.Look{}, glide(million)) })
	b.Run("same points, spokes, 16 colours", func(b *testing.B) {
		s := *million
		s.Spokes = true
		benchmarkDraw(b, &s, plot.Look{Depth: plot.Colors16}, glide(&s))
	})
	b.Run("same points, Manhattan", func(b *testing.B) {
		s := *million
		s.Distance = manhattan
		benchmarkDraw(b, &s, plot.Look{}, glide(&s))
	})
	b.Run("same points, k=100", func(b *testing.B) {
		s := blobs(1_000_000, 100)
		benchmarkDraw(b, s, plot.Look{}, glide(s))
	})
	for _, k := range []int{16, 100, 300} {
		b.Run(fmt.Sprint("new labels, k=", k), func(b *testing.B) {
			s := *blobs(1_000_000, k)
			labels, changed := [][]int32{slices.Clone(s.Labels), s.Labels}, [][]int32{slices.Clone(s.Changed), s.Changed}
			benchmarkDraw(b, &s, plot.Look{}, func(frame int) { s.Labels, s.Changed = labels[frame%2], changed[frame%2] })
		})
	}
	b.Run("new labels, all mixed and changed", func(b *testing.B) {
		s, random := *million, rand.New(rand.NewPCG(3, 4))
		var labels, changed [2][]int32
		for i := range 2 * len(s.Labels) {
			labels[i%2], changed[i%2] = append(labels[i%2], random.Int32N(16)), append(changed[i%2], int32(i/2))
		}
		benchmarkDraw(b, &s, plot.Look{}, func(frame int) { s.Labels, s.Changed = labels[frame%2], changed[frame%2] })
	})
	b.Run("new view", func(b *testing.B) {
		s := *million
		benchmarkDraw(b, &s, plot.Look{}, func(frame int) {
			s.View = &plot.Bounds{Min: plot.Point{X: -15, Y: -15}, Max: plot.Point{X: 15 + float64(frame%2), Y: 15}}
		})
	})
}

func BenchmarkPictureMillion(b *testing.B) {
	s := blobs(1_000_000, 16)
	for name, write := range map[string]func(io.Writer, *plot.Scene) error{"SVG": plot.Picture{}.SVG, "PNG": plot.Picture{}.PNG} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := write(io.Discard, s); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
