package plot

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"iter"
	"time"

	"github.com/kstep/kstep/plot/internal/reel"
	"github.com/kstep/kstep/plot/internal/sheet"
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

const (
	stillWidth, animationWidth = 1920, 1280
	shortestSide, longestSide  = 100, 8192

	frameTime, lastFrameTime = 900 * time.Millisecond, 4 * time.Second
)

// SVG writes a scene as SVG.
func (p Picture) SVG(w io.Writer, s *Scene) error {
	return p.writeSVG(w, func(on slide) { new(scenePainter).paint(on, s) })
}

// PNG writes a scene as PNG.
func (p Picture) PNG(w io.Writer, s *Scene) error {
	return p.writePNG(w, func(on slide) { new(scenePainter).paint(on, s) })
}

// ChartsSVG writes charts, side by side under one title, as SVG.
func (p Picture) ChartsSVG(w io.Writer, title string, charts []Chart) error {
	return p.writeSVG(w, func(on slide) { on.paintCharts(title, charts) })
}

// ChartsPNG writes charts, side by side under one title, as PNG.
func (p Picture) ChartsPNG(w io.Writer, title string, charts []Chart) error {
	return p.writePNG(w, func(on slide) { on.paintCharts(title, charts) })
}

// GIF writes scenes as an animation that holds its last frame, and then loops. Each scene is drawn before the next
// is asked for, so memory does not grow with their number. The first error that the sequence yields is returned,
// and leaves the GIF unfinished.
func (p Picture) GIF(w io.Writer, scenes iter.Seq2[*Scene, error]) error {
	width, height, err := p.size(animationWidth)
	if err != nil {
		return err
	}
	var (
		painter scenePainter
		waiting *image.RGBA // until it is known whether it is the last
		hold    time.Duration
		film    = reel.New(w)
	)
	for s, err := range scenes {
		if err == nil && waiting != nil {
			err = film.Add(waiting, hold)
		}
		if err != nil {
			return err
		}
		if hold = s.Hold; hold <= 0 {
			hold = frameTime
		}
		waiting = sheet.Raster(width, height, p.onSlide(func(on slide) { painter.paint(on, s) }))
	}
	if waiting == nil {
		return errors.New("a GIF needs at least one scene")
	}
	if err := film.Add(waiting, lastFrameTime); err != nil {
		return err
	}
	return film.Close()
}

func (p Picture) writeSVG(w io.Writer, paint func(slide)) error {
	width, height, err := p.size(stillWidth)
	if err != nil {
		return err
	}
	return sheet.SVG(w, width, height, p.onSlide(paint))
}

func (p Picture) writePNG(w io.Writer, paint func(slide)) error {
	width, height, err := p.size(stillWidth)
	if err != nil {
		return err
	}
	return png.Encode(w, sheet.Raster(width, height, p.onSlide(paint)))
}

func (p Picture) size(usualWidth int) (width, height int, err error) {
	width, height = p.Width, p.Height
	switch {
	case width == 0 && height == 0:
		width, height = usualWidth, usualWidth*9/16
	case width == 0:
		width = height * 16 / 9
	case height == 0:
		height = width * 9 / 16
	}
	if min(width, height) < shortestSide || max(width, height) > longestSide {
		return 0, 0, fmt.Errorf("a picture cannot be %d by %d pixels: make each side from %d to %d", width, height, shortestSide, longestSide)
	}
	return width, height, nil
}

func (p Picture) onSlide(paint func(slide)) func(*sheet.Sheet) {
	return func(s *sheet.Sheet) {
		on := slide{s, NewTheme(Look{Background: p.Look.Background, Projector: p.Look.Projector}), min(s.Width()/1000, s.Height()/720)}
		s.Fill(on.theme.paper.exact, s.Outline(0))
		paint(on)
	}
}
