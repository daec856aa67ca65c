// Package surface draws shapes and type on an SVG, a PDF or a raster image alike, in pixels from the top left.
package surface

import (
	"fmt"
	"image"
	"image/color"
	"math"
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
	canvas
}

// canvas is what each format has to draw.
type canvas interface {
	// Disc paints a circle.
	Disc(c color.Color, middle Point, radius float64)
	// Image stretches an image over a box.
	Image(b Box, img image.Image)
	fill(c color.Color, polygon []Point)
	stroke(pen Pen, points []Point, closed bool)
	write(l label)
}

func newSurface(width, height int, on canvas) *Surface {
	return &Surface{Box{Right: float64(width), Bottom: float64(height)}, on}
}

// Fill paints a polygon.
func (s *Surface) Fill(c color.Color, polygon []Point) {
	if len(polygon) > 2 {
		s.fill(c, polygon)
	}
}

// FillEdged paints a polygon over its edge, of which only the outer half then shows.
func (s *Surface) FillEdged(c color.Color, edge Pen, polygon []Point) {
	if file, ok := s.canvas.(*svg); ok { // which can do so without repeating the corners
		style := fmt.Sprintf(`fill="%s" stroke="%s" stroke-width="%.3g" paint-order="stroke"`,
			hex(c), hex(edge.Color), edge.Width)
		file.shape(style, steps(polygon, true), polygon, edge.Width/2, true)
		return
	}
	s.Loop(edge, polygon)
	s.Fill(c, polygon)
}

// Pen is how a line is drawn.
type Pen struct {
	Color  color.Color
	Width  float64
	Dashed bool
}

// dashes returns the lengths of a dash and a gap, or nil for a solid line.
func (p Pen) dashes() []float64 {
	if !p.Dashed {
		return nil
	}
	return []float64{3 * p.Width, 2 * p.Width}
}

// Line joins points.
func (s *Surface) Line(pen Pen, points ...Point) {
	if len(points) > 1 {
		s.stroke(pen, points, false)
	}
}

// Loop draws the edge of a polygon.
func (s *Surface) Loop(pen Pen, polygon []Point) {
	if len(polygon) > 2 {
		s.stroke(pen, polygon, true)
	}
}

// Ring draws the edge of a circle.
func (s *Surface) Ring(pen Pen, middle Point, radius float64) { s.Loop(pen, circle(middle, radius)) }

func circle(middle Point, radius float64) []Point {
	corners := make([]Point, 48)
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = Point{middle.X + float64(radius*cos), middle.Y + float64(radius*sin)}
	}
	return corners
}

func rgb(c color.Color) (red, green, blue int) {
	r, g, b, _ := c.RGBA()
	return int(r >> 8), int(g >> 8), int(b >> 8)
}
