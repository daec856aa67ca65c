// Package picture draws scenes and charts as SVG, PNG and GIF.
package picture

import (
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"iter"
	"time"

	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/scene"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Picture is the size and look of a file.
type Picture spec.Picture

const (
	stillWidth, animationWidth = 1920, 1280
	shortestSide, longestSide  = 100, 8192

	frameTime, lastFrameTime = 900 * time.Millisecond, 4 * time.Second
)

// SVG writes a scene as SVG.
func (p Picture) SVG(w io.Writer, s *scene.Scene) error {
	return p.writeSVG(w, func(on figure) { new(scenePainter).paint(on, s) })
}

// PNG writes a scene as PNG.
func (p Picture) PNG(w io.Writer, s *scene.Scene) error {
	return p.writePNG(w, func(on figure) { new(scenePainter).paint(on, s) })
}

// ChartsSVG writes charts, side by side under one title, as SVG.
func (p Picture) ChartsSVG(w io.Writer, title string, charts []chart.Series) error {
	return p.writeSVG(w, func(on figure) { on.paintCharts(title, charts) })
}

// ChartsPNG writes charts, side by side under one title, as PNG.
func (p Picture) ChartsPNG(w io.Writer, title string, charts []chart.Series) error {
	return p.writePNG(w, func(on figure) { on.paintCharts(title, charts) })
}

// GIF writes scenes as an animation, drawing each before it asks for the next.
func (p Picture) GIF(w io.Writer, scenes iter.Seq2[*scene.Scene, error]) error {
	width, height, err := p.size(animationWidth)
	if err != nil {
		return err
	}
	var (
		painter   scenePainter
		waiting   *image.RGBA // until it is known whether it is the last
		hold      time.Duration
		animation = gifWriter{w: w}
	)
	for s, err := range scenes {
		if err == nil && waiting != nil {
			err = animation.add(waiting, hold)
		}
		if err != nil {
			return err
		}
		hold = s.Hold
		if hold <= 0 {
			hold = frameTime
		}
		waiting = surface.Raster(width, height, p.onFigure(func(on figure) { painter.paint(on, s) }))
	}
	if waiting == nil {
		return errors.New("a GIF needs at least one scene")
	}
	if err := animation.add(waiting, lastFrameTime); err != nil {
		return err
	}
	return animation.finish()
}

func (p Picture) writeSVG(w io.Writer, paint func(figure)) error {
	width, height, err := p.size(stillWidth)
	if err != nil {
		return err
	}
	return surface.SVG(w, width, height, p.onFigure(paint))
}

func (p Picture) writePNG(w io.Writer, paint func(figure)) error {
	width, height, err := p.size(stillWidth)
	if err != nil {
		return err
	}
	return png.Encode(w, surface.Raster(width, height, p.onFigure(paint)))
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

func (p Picture) onFigure(paint func(figure)) func(*surface.Surface) {
	return func(s *surface.Surface) {
		look := spec.Look{Background: p.Look.Background, Projector: p.Look.Projector}
		on := figure{s, theme.New(look), min(s.Width()/1000, s.Height()/720)}
		s.Fill(on.theme.Background.Exact, s.Outline(0))
		paint(on)
	}
}
