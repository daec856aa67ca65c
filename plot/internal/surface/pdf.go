package surface

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io"
	"strconv"
	"strings"
	"time"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"

	"github.com/kstep/kstep/plot/internal/cellbuf"
)

// PDF writes what draw draws on one page, a point to a pixel, with the letters that it uses embedded.
func PDF(w io.Writer, width, height int, about About, draw func(*Surface)) error {
	page := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(width), Ht: float64(height)}})
	// A fixed date and a fixed order give the same bytes each time.
	page.SetCreationDate(time.Unix(0, 0).UTC())
	page.SetModificationDate(time.Unix(0, 0).UTC())
	page.SetCatalogSort(true)
	page.SetTitle(inBasicPlane(about.Title), true)
	page.SetSubject(inBasicPlane(about.Description), true)
	page.AddPage()
	page.SetLineJoinStyle("round")
	draw(newSurface(width, height, pdf{page, map[string]bool{}}))
	return page.Output(w)
}

// inBasicPlane leaves out the characters of more than 16 bits, such as emoji, which fpdf cannot encode.
func inBasicPlane(text string) string {
	return strings.Join(strings.FieldsFunc(cellbuf.Clean(text), func(r rune) bool { return r > 0xffff }), "")
}

type pdf struct {
	page  *fpdf.Fpdf
	fonts map[string]bool // those embedded so far
}

func (p pdf) path(points []Point, closed bool, paint string) {
	p.page.MoveTo(points[0].X, points[0].Y)
	for _, at := range points[1:] {
		p.page.LineTo(at.X, at.Y)
	}
	if closed {
		p.page.ClosePath()
	}
	p.page.DrawPath(paint)
}

func (p pdf) fill(c color.Color, polygon []Point) {
	p.page.SetFillColor(rgb(c))
	p.path(polygon, true, "F")
}

// Disc is a very short line with round ends, which takes far fewer bytes than four curves.
func (p pdf) Disc(c color.Color, middle Point, radius float64) {
	p.page.SetLineCapStyle("round")
	p.stroke(Pen{Color: c, Width: 2 * radius}, []Point{middle, {middle.X + 0.02, middle.Y}}, false)
	p.page.SetLineCapStyle("butt")
}

func (p pdf) stroke(pen Pen, points []Point, closed bool) {
	p.page.SetDrawColor(rgb(pen.Color))
	p.page.SetLineWidth(pen.Width)
	p.page.SetDashPattern(pen.dashes(), 0)
	p.path(points, closed, "D")
}

// Image gives each image a width of its own, with a clear margin, since fpdf writes those of one width in random order.
func (p pdf) Image(b Box, img image.Image) {
	size := img.Bounds().Size()
	width := size.X
	for p.page.GetImageInfo(strconv.Itoa(width)) != nil {
		width++
	}
	widened := image.NewNRGBA(image.Rect(0, 0, width, size.Y))
	draw.Draw(widened, widened.Rect, img, img.Bounds().Min, draw.Src)
	for y := range size.Y { // a viewer blends the edge with the clear pixel beside it, which must not be black
		edge := widened.NRGBAAt(size.X-1, y)
		edge.A = 0
		widened.SetNRGBA(size.X, y, edge)
	}
	var encoded bytes.Buffer
	p.page.SetError(png.Encode(&encoded, widened))
	name, options := strconv.Itoa(width), fpdf.ImageOptions{ImageType: "png"}
	p.page.RegisterImageOptionsReader(name, options, &encoded)
	across := b.Width() * float64(width) / float64(size.X)
	p.page.ImageOptions(name, b.Left, b.Top, across, b.Height(), false, options, 0, "")
}

func (p pdf) write(l label) {
	name, ttf := "LiberationSans", liberationsansregular.TTF
	if l.Bold {
		name, ttf = "LiberationSans-Bold", liberationsansbold.TTF
	}
	if !p.fonts[name] {
		p.fonts[name] = true
		p.page.AddUTF8FontFromBytes(name, "", bytes.Clone(ttf)) // fpdf writes to the bytes that it is given
	}
	p.page.SetFont(name, "", l.Size)
	p.page.SetFillColor(rgb(l.Color))
	p.page.SetTextColor(rgb(l.Color))
	if l.turned {
		p.page.TransformBegin()
		defer p.page.TransformEnd()
		p.page.TransformRotate(90, l.baseline.X, l.baseline.Y)
	}
	text, before := l.inOwnFont()
	p.page.Text(l.baseline.X-before, l.baseline.Y, text)
}
