// Package picture draws figures as SVG, PDF, PNG and GIF.
package picture

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"iter"
	"slices"
	"time"

	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/geom"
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

var errNoTree = errors.New("the merges do not make a tree: " +
	"give each two clusters that exist by then, and a height of 0 or more")

// Write writes a figure in a still format.
func (p Picture) Write(w io.Writer, format spec.Format, f spec.Figure) error {
	width, height, err := p.size(stillWidth)
	if err = cmp.Or(err, check(f)); err != nil {
		return err
	}
	about, draw := surface.About{Title: f.Title, Description: f.Description}, p.drawing(new(painter), f)
	switch format {
	case spec.SVG:
		return surface.SVG(w, width, height, about, draw)
	case spec.PDF:
		return surface.PDF(w, width, height, about, draw)
	case spec.PNG:
		img := image.NewRGBA(image.Rect(0, 0, width, height))
		new(surface.Raster).Draw(img, draw)
		return png.Encode(w, img)
	}
	return fmt.Errorf("%q is not a format of still pictures: use svg, pdf or png", format)
}

func check(f spec.Figure) error {
	if slices.ContainsFunc(f.Trees, func(tree spec.Dendrogram) bool { return !dendrogram.Tree(tree).Valid() }) {
		return errNoTree
	}
	return nil
}

// GIF writes figures as an animation, drawing each before it asks for the next.
func (p Picture) GIF(w io.Writer, frames iter.Seq2[spec.Figure, error]) error {
	width, height, err := p.size(animationWidth)
	if err != nil {
		return err
	}
	var (
		painter   painter
		raster    surface.Raster
		hold      time.Duration // of the frame that waits until it is known whether it is the last
		animation = newGIFWriter(w, width, height)
	)
	for f, err := range frames {
		if err = cmp.Or(err, check(f)); err == nil && hold > 0 {
			err = animation.add(hold)
		}
		if err != nil {
			return err
		}
		hold = f.Hold
		if hold <= 0 {
			hold = frameTime
		}
		raster.Draw(animation.frame, p.drawing(&painter, f))
	}
	if hold == 0 {
		return errors.New("a GIF needs at least one frame")
	}
	if err := animation.add(lastFrameTime); err != nil {
		return err
	}
	return animation.finish()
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

func (p Picture) drawing(painter *painter, f spec.Figure) func(*surface.Surface) {
	return func(s *surface.Surface) {
		// A small picture has larger type for its size, so that it can still be read.
		const legible = 0.5
		unit := max(min(s.Width()/1000, s.Height()/720), min(s.Width()/720, s.Height()/540, legible))
		on := figure{s, theme.New(spec.Look{Background: p.Look.Background, Projector: p.Look.Projector}), unit}
		s.Fill(on.theme.Background.Exact, s.Outline(0))
		painter.paint(on, f)
	}
}

// Locate gives the bounds of the whole picture and of its first scene, both in that scene's units.
func (p Picture) Locate(f spec.Figure) (whole, plotted spec.Bounds, err error) {
	width, height, err := p.size(stillWidth)
	if err != nil || len(f.Scenes) == 0 {
		return whole, plotted, cmp.Or(err, errors.New("the figure has no scene"))
	}
	var painter painter
	err = surface.SVG(io.Discard, width, height, surface.About{}, p.drawing(&painter, f))
	s := painter.scenes[0]
	whole.Min = s.view.PointAt(geom.Pos{X: -s.area.Left, Y: float64(height) - s.area.Top})
	whole.Max = s.view.PointAt(geom.Pos{X: float64(width) - s.area.Left, Y: -s.area.Top})
	return whole, s.view.Bounds, err
}
