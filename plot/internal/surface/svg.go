package surface

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/plot/internal/cellbuf"
)

// About is what a file says of itself to a reader who cannot see it.
type About struct{ Title, Description string }

// Arial and Helvetica have the widths of Liberation Sans, which many machines lack.
const svgHead = `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" role="img" ` +
	`width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" stroke-linejoin="round" ` +
	`font-family="Liberation Sans,Arial,Helvetica,sans-serif">` + "\n"

// SVG writes what draw draws. It has no ids and no style sheet, so a page can hold any number of them.
func SVG(w io.Writer, width, height int, about About, draw func(*Surface)) error {
	s := &svg{width: float64(width), height: float64(height), paths: map[string][]int{}}
	draw(newSurface(width, height, s))
	file := fmt.Appendf(nil, svgHead, width, height)
	for _, part := range [][2]string{{"title", about.Title}, {"desc", about.Description}} {
		if tag, text := part[0], cellbuf.Clean(part[1]); text != "" {
			file = fmt.Appendf(file, "<%s>%s</%[1]s>\n", tag, html.EscapeString(text))
		}
	}
	for _, element := range s.elements {
		file = append(append(file, element.start...), element.end...)
	}
	_, err := w.Write(append(file, "</svg>\n"...))
	return err
}

// svg keeps a file small by drawing many shapes of one style as one path. A shape joins an earlier path only if
// nothing has been painted at its place since, so the picture is the same as if each were painted in its turn.
type svg struct {
	width, height float64
	elements      []element
	paths         map[string][]int  // for each style, the numbers of its paths, counted from 1
	top           [cells][cells]int // for each part of the picture, the number of the last path that touches it
}

const cells = 256

// element is markup, to whose start more steps of a path can be added.
type element struct {
	start []byte
	end   string
}

// shape adds the steps of a path, which paint no further than reach from some points.
func (s *svg) shape(style, steps string, points []Point, reach float64, filled bool) {
	box := Box{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, p := range points {
		box = Box{min(box.Left, p.X), min(box.Top, p.Y), max(box.Right, p.X), max(box.Bottom, p.Y)}
	}
	box = box.Grown(reach)
	cell := func(share float64) int { return min(max(int(share*cells), 0), cells-1) }
	touched := func(yield func(*int) bool) {
		for row := cell(box.Top / s.height); row <= cell(box.Bottom/s.height); row++ {
			for col := cell(box.Left / s.width); col <= cell(box.Right/s.width); col++ {
				yield(&s.top[row][col])
			}
		}
	}
	covered := 0
	for top := range touched {
		covered = max(covered, *top)
	}
	// Lines of one path may cross, but where its polygons overlap they can cancel each other.
	if filled {
		covered++
	}
	lowest, _ := slices.BinarySearch(s.paths[style], covered)
	if lowest == len(s.paths[style]) {
		s.elements = append(s.elements, element{[]byte("<path " + style + ` d="`), "\"/>\n"})
		s.paths[style] = append(s.paths[style], len(s.elements))
	}
	path := s.paths[style][lowest]
	for top := range touched {
		*top = path
	}
	s.elements[path-1].start = append(s.elements[path-1].start, steps...)
}

// add paints an element over all that is there, and under all that follows.
func (s *svg) add(format string, values ...any) {
	s.elements = append(s.elements, element{fmt.Appendf(nil, format, values...), "\n"})
	clear(s.paths)
}

func tenths(value float64) float64 { return math.Round(10 * value) }

// number has one decimal at most.
func number(value float64) string { return strconv.FormatFloat(tenths(value)/10, 'f', -1, 64) }

func hex(c color.Color) string {
	red, green, blue := rgb(c)
	return fmt.Sprintf("#%02x%02x%02x", red, green, blue)
}

// steps joins points by their differences, which have fewer digits. They are rounded first, so no error adds up.
func steps(points []Point, closed bool) string {
	path := []byte("M" + number(points[0].X) + " " + number(points[0].Y))
	for i, p := range points[1:] {
		dx, dy := (tenths(p.X)-tenths(points[i].X))/10, (tenths(p.Y)-tenths(points[i].Y))/10
		switch {
		case dy == 0:
			path = append(path, "h"+number(dx)...)
		case dx == 0:
			path = append(path, "v"+number(dy)...)
		default:
			path = append(path, "l"+number(dx)+" "+number(dy)...)
		}
	}
	if closed {
		path = append(path, 'z')
	}
	return strings.ReplaceAll(string(path), " -", "-")
}

func (s *svg) fill(c color.Color, polygon []Point) {
	s.shape(`fill="`+hex(c)+`"`, steps(polygon, true), polygon, 0, true)
}

// Disc is a very short line with round ends, which takes a third of the bytes of two arcs.
func (s *svg) Disc(c color.Color, middle Point, radius float64) {
	style := fmt.Sprintf(`stroke="%s" stroke-width="%s" stroke-linecap="round"`, hex(c), number(2*radius))
	s.shape(style, steps([]Point{middle}, false)+"h.01", []Point{middle}, radius, false)
}

func (s *svg) stroke(pen Pen, points []Point, closed bool) {
	style := fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.3g"`, hex(pen.Color), pen.Width)
	if dashes := pen.dashes(); dashes != nil {
		style += fmt.Sprintf(` stroke-dasharray="%.3g %.3g"`, dashes[0], dashes[1])
	}
	s.shape(style, steps(points, closed), points, pen.Width/2, false)
}

func (s *svg) Image(b Box, img image.Image) {
	var encoded bytes.Buffer
	_ = png.Encode(&encoded, img) // it fails only for an image of no size, which shows nothing
	s.add(`<image x="%s" y="%s" width="%s" height="%s" preserveAspectRatio="none" `+
		`xlink:href="data:image/png;base64,%s"/>`,
		number(b.Left), number(b.Top), number(b.Width()), number(b.Height()),
		base64.StdEncoding.EncodeToString(encoded.Bytes()))
}

func (s *svg) write(l label) {
	x, y := number(l.baseline.X), number(l.baseline.Y)
	style := map[Align]string{Middle: ` text-anchor="middle"`, End: ` text-anchor="end"`}[l.align]
	if l.Bold {
		style += ` font-weight="bold"`
	}
	if l.turned {
		style += fmt.Sprintf(` transform="rotate(-90 %s %s)"`, x, y)
	}
	if l.text != "" {
		s.add(`<text x="%s" y="%s" font-size="%s" fill="%s"%s>%s</text>`,
			x, y, number(l.Size), hex(l.Color), style, html.EscapeString(l.text))
	}
}
