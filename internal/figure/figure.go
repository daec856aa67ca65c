// Package figure turns settings into the picture of their panel at their step. It knows no terminal: the plot command,
// the explorer's files and the web pages all draw through it.
package figure

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/repaint"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

// Figure is a picture that is ready to be written. Its texts, size and look may be changed first.
type Figure struct {
	plot.Figure
	Picture plot.Picture
	// Reading says how to read a method's own figure, for someone who has not seen one before.
	Reading string
	// Tables has numbers that go with the figure, for a page that has room for them.
	Tables doc.Document
	// Notes tell of what was decided for the user in this figure.
	Notes []string

	pixels *repaint.Painting // if set, a PNG holds these and nothing else
}

// Alt describes the figure for a reader who cannot see it.
func (f Figure) Alt() string { return strings.TrimSpace(f.Description + " " + f.Caption) }

// Write writes the figure in a still format.
func (f Figure) Write(ctx context.Context, w io.Writer, format plot.Format) error {
	if f.pixels != nil && format == plot.PNG {
		return f.pixels.WritePNG(ctx, w)
	}
	if err := f.checkSize(); err != nil {
		return err
	}
	f.Description = f.Alt()
	return f.Picture.Write(w, format, f.Figure)
}

// checkSize refuses a size at which the type of so many panels could not be read.
func (f Figure) checkSize() error {
	width, height := 480, 320
	if f.Panels() > 2 {
		width, height = 640, 480
	}
	if p := f.Picture; f.Panels() > 1 && min(p.Width, p.Height) > 0 && (p.Width < width || p.Height < height) {
		return fmt.Errorf("%dx%d is too small for a figure of %d panels: give a --size of at least %dx%d",
			p.Width, p.Height, f.Panels(), width, height)
	}
	return nil
}

// dress gives a figure the user's own texts, size and theme. It is light unless told otherwise, as paper is.
func (f *Figure) dress(s settings.Settings) {
	own := s.Figure
	f.Title, f.Caption = *cmp.Or(own.Title, &f.Title), *cmp.Or(own.Caption, &f.Caption)
	f.Picture = plot.Picture{Width: own.Width, Height: own.Height, Look: s.Look(plot.Look{Background: plot.Light})}
}

// GIF is the format of a whole run, which a Drawer writes.
const GIF plot.Format = "gif"

// FormatOf returns the format that a file's extension names.
func FormatOf(path string) (plot.Format, error) {
	switch format := plot.Format(strings.TrimPrefix(strings.ToLower(filepath.Ext(path)), ".")); format {
	case plot.SVG, plot.PDF, plot.PNG, GIF:
		return format, nil
	default:
		return "", fmt.Errorf("%q does not name a kind of picture: end it in .pdf, .svg, .png or .gif", path)
	}
}
