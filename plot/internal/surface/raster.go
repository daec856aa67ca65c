package surface

import (
	"encoding/binary"
	"image"
	"image/color"
	"math"

	"github.com/golang/freetype/raster"
	"golang.org/x/image/draw"
)

// Raster draws on images. It remembers the pixels of markers and labels, which come again and again, above all in an
// animation. The zero value is ready to use.
type Raster struct {
	img     *image.RGBA
	outline raster.Rasterizer
	stamps  map[stamp][]raster.Span // around (0, 0)
	corners []byte                  // room for stamp.corners
}

// stamp is all that decides which pixels a small shape covers.
type stamp struct {
	corners string  // of a polygon or a line, from the first of them
	size    float64 // a disc's radius, or a line's width
	label   label
	shift   Point // from the corner of a pixel
}

// Draw has draw paint on an image whose top left is (0, 0).
func (r *Raster) Draw(img *image.RGBA, draw func(*Surface)) {
	const mostStamps = 5000
	if r.stamps == nil || len(r.stamps) > mostStamps {
		r.stamps = map[stamp][]raster.Span{}
	}
	r.img, r.outline.UseNonZeroWinding = img, true
	draw(newSurface(img.Rect.Dx(), img.Rect.Dy(), r))
}

// Disc implements canvas.
func (r *Raster) Disc(c color.Color, middle Point, radius float64) {
	r.stamp(c, stamp{size: radius}, middle, radius, func(at Point) {
		corners := circle(at, radius)
		r.outline.AddPath(polygonPath(corners, corners[0]))
	})
}

func (r *Raster) fill(c color.Color, polygon []Point) {
	r.shape(c, polygon, 0, func(at Point) { r.outline.AddPath(polygonPath(polygon, at)) })
}

func (r *Raster) stroke(pen Pen, points []Point, closed bool) {
	if closed {
		points = append(points[:len(points):len(points)], points[:2]...) // the first corner needs its join too
	}
	for _, dash := range dashed(points, pen.dashes()) {
		r.shape(pen.Color, dash, pen.Width, func(at Point) {
			r.outline.AddStroke(pathOf(dash, at), fixedOf(pen.Width), raster.ButtCapper, raster.RoundJoiner)
		})
	}
}

func (r *Raster) write(l label) {
	c, baseline := l.Color, l.baseline
	l.Color, l.baseline = nil, Point{}
	reach := l.Size * float64(2+len(l.text))
	r.stamp(c, stamp{label: l}, baseline, reach, func(at Point) { r.outline.AddPath(l.path(at)) })
}

// shape paints a polygon or a line, whose outline add gives with the first of the points at some place.
func (r *Raster) shape(c color.Color, points []Point, width float64, add func(at Point)) {
	const mostReach = 40
	reach := 0.0
	r.corners = r.corners[:0]
	for _, p := range points {
		across, down := p.X-points[0].X, p.Y-points[0].Y
		if reach = max(reach, math.Abs(across), math.Abs(down)); reach > mostReach {
			r.outline.SetBounds(r.img.Rect.Dx(), r.img.Rect.Dy())
			add(points[0])
			r.rasterize(0, func(spans []raster.Span) { r.paint(c, spans, image.Point{}) })
			return
		}
		r.corners = binary.LittleEndian.AppendUint32(r.corners, uint32(fixedOf(across))<<16+uint32(fixedOf(down)))
	}
	r.stamp(c, stamp{corners: string(r.corners), size: width}, points[0], reach+width, add)
}

// stamp paints a shape at a place, to the nearest quarter of a pixel. If the shape is new, add gives its outline
// around some other place, which it does not leave by more than reach.
func (r *Raster) stamp(c color.Color, key stamp, at Point, reach float64, add func(at Point)) {
	x, y := math.Floor(4*at.X+0.5)/4, math.Floor(4*at.Y+0.5)/4
	key.shift = Point{x - math.Floor(x), y - math.Floor(y)}
	spans, isKnown := r.stamps[key]
	if !isKnown {
		margin := int(reach) + 2
		r.outline.SetBounds(2*margin, 2*margin)
		add(Point{float64(margin) + key.shift.X, float64(margin) + key.shift.Y})
		r.rasterize(margin, func(more []raster.Span) { spans = append(spans, more...) })
		r.stamps[key] = spans
	}
	r.paint(c, spans, image.Pt(int(math.Floor(x)), int(math.Floor(y))))
}

// rasterize hands over the spans of the outline, less a margin.
func (r *Raster) rasterize(margin int, take func([]raster.Span)) {
	r.outline.Dx, r.outline.Dy = -margin, -margin
	r.outline.Rasterize(raster.PainterFunc(func(spans []raster.Span, _ bool) { take(spans) }))
}

// paint blends a colour into some spans, which are moved by an offset.
func (r *Raster) paint(c color.Color, spans []raster.Span, offset image.Point) {
	ink := color.NRGBAModel.Convert(c).(color.NRGBA)
	for _, span := range spans {
		r.blend(ink, span.Y+offset.Y, span.X0+offset.X, span.X1+offset.X, span.Alpha>>8)
	}
}

// blend puts ink on the pixels from..to-1 of a row, of which it covers so many 255ths.
func (r *Raster) blend(ink color.NRGBA, row, from, to int, cover uint32) {
	from, to = max(from, 0), min(to, r.img.Rect.Dx())
	if row < 0 || row >= r.img.Rect.Dy() || from >= to {
		return
	}
	pixels := r.img.Pix[row*r.img.Stride:][4*from : 4*to]
	const evenBytes, longRun = 0x00ff00ff, 32
	solid := uint32(ink.R) | uint32(ink.G)<<8 | uint32(ink.B)<<16 | 0xff<<24
	share := cover * uint32(ink.A) * 256 / (0xff * 0xff) // in 256ths
	if share == 256 && len(pixels) > longRun {
		binary.LittleEndian.PutUint32(pixels, solid)
		for done := 4; done < len(pixels); done *= 2 {
			copy(pixels[done:], pixels[:done])
		}
		return
	}
	// Two channels are multiplied at once, each with a spare byte above it.
	even, odd := solid&evenBytes*share, solid>>8&evenBytes*share
	for ; len(pixels) >= 4; pixels = pixels[4:] {
		was := binary.LittleEndian.Uint32(pixels)
		binary.LittleEndian.PutUint32(pixels,
			(even+was&evenBytes*(256-share))>>8&evenBytes|(odd+was>>8&evenBytes*(256-share))&^evenBytes)
	}
}

// Image implements canvas. Enlarged pixels stay sharp, since each stands for a cell or a value.
func (r *Raster) Image(b Box, img image.Image) {
	cells, isCells := img.(*image.NRGBA)
	size := img.Bounds().Size()
	corner := func(col, row int) image.Point {
		return image.Pt(int(math.Round(b.Left+b.Width()*float64(col)/float64(size.X))),
			int(math.Round(b.Top+b.Height()*float64(row)/float64(size.Y))))
	}
	if !isCells || b.Width() < float64(size.X) || b.Height() < float64(size.Y) {
		draw.BiLinear.Scale(r.img, image.Rectangle{corner(0, 0), corner(size.X, size.Y)}, img, img.Bounds(), draw.Over, nil)
		return
	}
	for row := range size.Y {
		for col, line := 0, cells.Pix[row*cells.Stride:]; col < size.X; col++ {
			if line[4*col+3] == 0 {
				continue
			}
			ink := color.NRGBA{line[4*col], line[4*col+1], line[4*col+2], line[4*col+3]}
			for from, to := corner(col, row), corner(col+1, row+1); from.Y < to.Y; from.Y++ {
				r.blend(ink, from.Y, from.X, to.X, 0xff)
			}
		}
	}
}
