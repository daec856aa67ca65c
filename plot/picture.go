package plot

import (
	"io"
	"iter"

	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/picture"
	"github.com/kstep/kstep/plot/internal/scene"
)

// Picture draws scenes and charts as files fit for a slide. The same call always writes the same bytes.
//
// Beyond a few thousand points the cloud is drawn as an image of its density, so that the size of a file
// does not grow with the data. PNG and GIF have type for Latin, Greek and Cyrillic, and show a box for any other
// character; SVG leaves text as text.
type Picture struct {
	// Width and Height are in pixels, from 100 to 8,192. One that is 0 follows from the other at 16:9.
	// If both are, the size is 1920 × 1080, or 1280 × 720 for a GIF.
	Width, Height int
	Look          Look // its Depth and ASCII do not apply
}

// SVG writes a scene as SVG.
func (p Picture) SVG(w io.Writer, s *Scene) error { return p.internal().SVG(w, s.internal()) }

// PNG writes a scene as PNG.
func (p Picture) PNG(w io.Writer, s *Scene) error { return p.internal().PNG(w, s.internal()) }

// ChartsSVG writes charts, side by side under one title, as SVG.
func (p Picture) ChartsSVG(w io.Writer, title string, charts []Chart) error {
	return p.internal().ChartsSVG(w, title, internalCharts(charts))
}

// ChartsPNG writes charts, side by side under one title, as PNG.
func (p Picture) ChartsPNG(w io.Writer, title string, charts []Chart) error {
	return p.internal().ChartsPNG(w, title, internalCharts(charts))
}

// GIF writes scenes as an animation that holds its last frame, and then loops. Each scene is drawn before the next
// is asked for, so memory does not grow with their number. The first error that the sequence yields is returned,
// and leaves the GIF unfinished.
func (p Picture) GIF(w io.Writer, scenes iter.Seq2[*Scene, error]) error {
	return p.internal().GIF(w, func(yield func(*scene.Scene, error) bool) {
		if scenes != nil {
			scenes(func(s *Scene, err error) bool { return yield(s.internal(), err) })
		}
	})
}

func (p Picture) internal() picture.Picture {
	return picture.Picture{Width: p.Width, Height: p.Height, Look: p.Look.internal()}
}

func internalCharts(charts []Chart) []chart.Series {
	converted := make([]chart.Series, len(charts))
	for i, c := range charts {
		converted[i] = c.internal()
	}
	return converted
}
