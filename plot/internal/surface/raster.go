package surface

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// Raster returns what draw draws.
func Raster(width, height int, draw func(*Surface)) *image.RGBA {
	const pixelPerPoint = 72
	on := vgimg.NewWith(vgimg.UseWH(vg.Length(width), vg.Length(height)), vgimg.UseDPI(pixelPerPoint))
	draw(newSurface(width, height, raster{on, float64(height)}))
	return on.Image().(*image.RGBA)
}

type raster struct {
	on     *vgimg.Canvas
	height float64
}

func (r raster) point(p Point) vg.Point {
	return vg.Point{X: vg.Length(p.X), Y: vg.Length(r.height - p.Y)}
}

func (r raster) path(points []Point, closed bool) vg.Path {
	path := make(vg.Path, 0, len(points)+1)
	path.Move(r.point(points[0]))
	for _, p := range points[1:] {
		path.Line(r.point(p))
	}
	if closed {
		path.Close()
	}
	return path
}

func (r raster) fill(c color.Color, polygon []Point) {
	r.on.SetColor(c)
	r.on.Fill(r.path(polygon, true))
}

func (r raster) Disc(c color.Color, middle Point, radius float64) {
	path := r.path([]Point{{middle.X + radius, middle.Y}}, false)
	path.Arc(r.point(middle), vg.Length(radius), 0, 2*math.Pi)
	path.Close()
	r.on.SetColor(c)
	r.on.Fill(path)
}

func (r raster) stroke(pen Pen, points []Point, closed bool) {
	var dashes []vg.Length
	for _, length := range pen.dashes() {
		dashes = append(dashes, vg.Length(length))
	}
	r.on.SetColor(pen.Color)
	r.on.SetLineWidth(vg.Length(pen.Width))
	r.on.SetLineDash(dashes, 0)
	r.on.Stroke(r.path(points, closed))
}

func (r raster) Image(b Box, img image.Image) {
	r.on.DrawImage(vg.Rectangle{Min: r.point(Point{b.Left, b.Bottom}), Max: r.point(Point{b.Right, b.Top})}, img)
}

func (r raster) write(l label) {
	r.on.Push()
	defer r.on.Pop()
	r.on.Translate(r.point(l.baseline))
	if l.turned {
		r.on.Rotate(math.Pi / 2)
	}
	text, before := l.inOwnFont()
	r.on.SetColor(l.Color)
	r.on.FillString(l.face(), vg.Point{X: vg.Length(-before)}, text)
}
