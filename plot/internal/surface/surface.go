// Package surface draws shapes and type on an SVG or a raster image alike, in pixels from the top left.
package surface

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Point is a place on a surface.
type Point struct{ X, Y float64 }

// Box is a rectangle on a surface.
type Box struct{ Left, Top, Right, Bottom float64 }

// Width is the box's extent across.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height is the box's extent down.
func (b Box) Height() float64 { return b.Bottom - b.Top }

// Grown is the box with a margin on every side.
func (b Box) Grown(by float64) Box { return Box{b.Left - by, b.Top - by, b.Right + by, b.Bottom + by} }

// Overlaps says whether two boxes share any area.
func (b Box) Overlaps(o Box) bool {
	return b.Left < o.Right && o.Left < b.Right && b.Top < o.Bottom && o.Top < b.Bottom
}

// Outline is the box as a polygon whose corners are rounded to a radius.
func (b Box) Outline(radius float64) []Point {
	in := b.Grown(-radius)
	corners := []Point{{in.Right, in.Bottom}, {in.Left, in.Bottom}, {in.Left, in.Top}, {in.Right, in.Top}}
	if radius == 0 {
		return corners
	}
	const steps = 5
	var outline []Point
	for quarter, corner := range corners {
		for step := range steps + 1 {
			sin, cos := math.Sincos((float64(quarter) + float64(step)/steps) * math.Pi / 2)
			outline = append(outline, Point{corner.X + radius*cos, corner.Y + radius*sin})
		}
	}
	return outline
}

// Surface is a surface to draw on.
type Surface struct {
	Box
	canvas vg.Canvas
	raster bool
}

// SVG writes what draw draws.
func SVG(w io.Writer, width, height int, draw func(*Surface)) error {
	canvas := vgsvg.New(vg.Length(width), vg.Length(height))
	draw(&Surface{Box{Right: float64(width), Bottom: float64(height)}, canvas, false})
	var written bytes.Buffer
	if _, err := canvas.WriteTo(&written); err != nil {
		return err
	}
	// vgsvg names one font, which many machines lack, and calls its PNGs JPEGs. Arial and Helvetica have the same
	// widths.
	// Neither pattern can come from anyone's text, in which quotes are escaped.
	svg := bytes.ReplaceAll(written.Bytes(), []byte(`"font-family:Liberation Sans;`), []byte(`"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	_, err := w.Write(bytes.ReplaceAll(svg, []byte(`"data:image/jpg;`), []byte(`"data:image/png;`)))
	return err
}

// Raster returns what draw draws.
func Raster(width, height int, draw func(*Surface)) *image.RGBA {
	const pixelPerPoint = 72
	canvas := vgimg.NewWith(vgimg.UseWH(vg.Length(width), vg.Length(height)), vgimg.UseDPI(pixelPerPoint))
	draw(&Surface{Box{Right: float64(width), Bottom: float64(height)}, canvas, true})
	return canvas.Image().(*image.RGBA)
}

func (s *Surface) point(p Point) vg.Point {
	return vg.Point{X: vg.Length(p.X), Y: vg.Length(s.Bottom - p.Y)}
}

func (s *Surface) path(points []Point) vg.Path {
	path := make(vg.Path, 0, len(points)+1)
	path.Move(s.point(points[0]))
	for _, p := range points[1:] {
		path.Line(s.point(p))
	}
	return path
}

// Fill paints a polygon.
func (s *Surface) Fill(c color.Color, polygon []Point) {
	if len(polygon) < 3 {
		return
	}
	path := s.path(polygon)
	path.Close()
	s.canvas.SetColor(c)
	s.canvas.Fill(path)
}

// Disc paints a circle.
func (s *Surface) Disc(c color.Color, middle Point, radius float64) {
	s.canvas.SetColor(c)
	s.canvas.Fill(s.circle(middle, radius))
}

func (s *Surface) circle(middle Point, radius float64) vg.Path {
	path := s.path([]Point{{middle.X + radius, middle.Y}})
	path.Arc(s.point(middle), vg.Length(radius), 0, 2*math.Pi)
	path.Close()
	return path
}

// Pen is how a line is drawn.
type Pen struct {
	Color  color.Color
	Width  float64
	Dashed bool
}

// Line joins points.
func (s *Surface) Line(pen Pen, points ...Point) {
	if len(points) > 1 {
		s.stroke(pen, s.path(points))
	}
}

// Loop draws the edge of a polygon.
func (s *Surface) Loop(pen Pen, polygon []Point) {
	if len(polygon) > 2 {
		path := s.path(polygon)
		path.Close()
		s.stroke(pen, path)
	}
}

// Ring draws the edge of a circle.
func (s *Surface) Ring(pen Pen, middle Point, radius float64) {
	s.stroke(pen, s.circle(middle, radius))
}

func (s *Surface) stroke(pen Pen, path vg.Path) {
	var dashes []vg.Length
	if pen.Dashed {
		dashes = []vg.Length{vg.Length(3 * pen.Width), vg.Length(2 * pen.Width)}
	}
	s.canvas.SetColor(pen.Color)
	s.canvas.SetLineWidth(vg.Length(pen.Width))
	s.canvas.SetLineDash(dashes, 0)
	s.canvas.Stroke(path)
}

// Image stretches an image over a box.
func (s *Surface) Image(b Box, img image.Image) {
	s.canvas.DrawImage(vg.Rectangle{Min: s.point(Point{b.Left, b.Bottom}), Max: s.point(Point{b.Right, b.Top})}, img)
}
