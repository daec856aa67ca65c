package plot

import (
	"io"
	"iter"

	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/picture"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/spec"
)

// Picture draws scenes and charts as files fit for a slide. The same call always writes the same bytes.
//
// Beyond a few thousand points the cloud is drawn as an image of its density, so that the size of a file
// does not grow with the data. PNG and GIF have type for Latin, Greek and Cyrillic, and show a box for any other
// character; SVG leaves text as text.
//
// Its fields are Width and Height in pixels, and Look: see [spec.Picture].
type Picture spec.Picture

// SVG writes a scene as SVG.
func (p Picture) SVG(w io.Writer, s *Scene) error { return picture.Picture(p).SVG(w, orBlank(s)) }

// PNG writes a scene as PNG.
func (p Picture) PNG(w io.Writer, s *Scene) error { return picture.Picture(p).PNG(w, orBlank(s)) }

// ChartsSVG writes charts, side by side under one title, as SVG.
func (p Picture) ChartsSVG(w io.Writer, title string, charts []Chart) error {
	return picture.Picture(p).ChartsSVG(w, title, internalCharts(charts))
}

// ChartsPNG writes charts, side by side under one title, as PNG.
func (p Picture) ChartsPNG(w io.Writer, title string, charts []Chart) error {
	return picture.Picture(p).ChartsPNG(w, title, internalCharts(charts))
}

// GIF writes scenes as an animation that holds its last frame, and then loops. Each scene is drawn before the next
// is asked for, so memory does not grow with their number. The first error that the sequence yields is returned,
// and leaves the GIF unfinished.
func (p Picture) GIF(w io.Writer, scenes iter.Seq2[*Scene, error]) error {
	return picture.Picture(p).GIF(w, func(yield func(*scene.Scene, error) bool) {
		if scenes != nil {
			scenes(func(s *Scene, err error) bool { return yield(orBlank(s), err) })
		}
	})
}

func internalCharts(charts []Chart) []chart.Series {
	converted := make([]chart.Series, len(charts))
	for i, c := range charts {
		converted[i] = c.internal()
	}
	return converted
}
