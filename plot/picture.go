package plot

import (
	"cmp"
	"io"
	"iter"
	"strings"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/internal/picture"
	"github.com/kstep/kstep/plot/internal/surface"
	"github.com/kstep/kstep/plot/spec"
)

// Picture draws figures as files fit for a slide. The same call always writes the same bytes.
//
// Beyond a few thousand points the cloud is drawn as an image of its density, so that the size of a file
// does not grow with the data. An SVG has no ids and no style sheet, so a page can hold any number of them.
//
// Its fields are Width and Height in pixels, and Look: see [spec.Picture].
type Picture spec.Picture

// Figure is panels under a title and over a caption: see [spec.Figure].
type Figure = spec.Figure

// Format is a kind of still picture.
type Format = spec.Format

// The values of [spec.Format].
const (
	SVG Format = spec.SVG
	PDF Format = spec.PDF
	PNG Format = spec.PNG
)

// Write writes a figure in a still format.
func (p Picture) Write(w io.Writer, format Format, f Figure) error {
	return picture.Picture(p).Write(w, format, f)
}

// Locate gives the bounds of the whole picture and of its first scene, both in that scene's units. They turn a click
// on the picture into a place in the data.
func (p Picture) Locate(f Figure) (whole, plotted Bounds, err error) {
	return picture.Picture(p).Locate(f)
}

// SVG writes a scene as SVG.
func (p Picture) SVG(w io.Writer, s *Scene) error { return p.Write(w, SVG, FigureOf(s)) }

// PNG writes a scene as PNG.
func (p Picture) PNG(w io.Writer, s *Scene) error { return p.Write(w, PNG, FigureOf(s)) }

// FigureOf is a scene alone, with its own title and caption. A caption comes with a key to the marks.
func FigureOf(s *Scene) Figure {
	s = cmp.Or(s, new(Scene))
	return Figure{Title: s.Title, Caption: s.Caption, Key: s.Caption != "", Scenes: []*Scene{s}}
}

// GIF writes figures as an animation that holds its last frame, and then loops. Each is drawn before the next
// is asked for, so memory does not grow with their number. The first error that the sequence yields is returned,
// and leaves the GIF unfinished.
func (p Picture) GIF(w io.Writer, frames iter.Seq2[Figure, error]) error {
	if frames == nil {
		frames = func(func(Figure, error) bool) {}
	}
	return picture.Picture(p).GIF(w, frames)
}

// Envelope returns a figure with room for either of two frames of a run, of which b is the later. As the Envelope of
// each, it keeps their axes in one place.
func Envelope(a, b Figure) Figure { return picture.Envelope(a, b) }

// HasLetters reports whether PDF, PNG and GIF can show a text. They have type for Latin, Greek and Cyrillic, and show
// a box for any other character. SVG leaves text as text.
func HasLetters(text string) bool { return !strings.ContainsFunc(cellbuf.Clean(text), surface.Lacks) }
