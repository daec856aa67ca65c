// Package pixels reads a PNG or a JPEG, and gives its pixels as rows of red, green and blue.
package pixels

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/jpeg"
	"image/png"
	"io"

	"github.com/kstep/kstep/internal/text"
)

const (
	// mostPixels takes in a phone's largest setting. Decoding needs from 5 to 19 bytes for each.
	mostPixels = 64_000_000
	// longestHeader bounds what is held while looking for the size.
	longestHeader = 64 << 20
)

// Format is the name of a kind of picture file.
type Format string

// Detect returns the format of a file that begins so, or "".
func Detect(start []byte) Format {
	switch {
	case bytes.HasPrefix(start, []byte("\x89PNG")):
		return "PNG"
	case bytes.HasPrefix(start, []byte("\xFF\xD8\xFF")):
		return "JPEG"
	}
	return ""
}

// Decode returns the picture the right way up, with 8 bits to a channel. It checks the size before it decodes anything.
func (f Format) Decode(r io.Reader) (*image.NRGBA, error) {
	var header bytes.Buffer
	config, _, err := image.DecodeConfig(io.TeeReader(io.LimitReader(r, longestHeader), &header))
	switch {
	case err != nil:
		return nil, f.explain(err)
	case config.Width < 1 || config.Height < 1:
		return nil, f.explain(errors.New("it has no size"))
	case config.Width > mostPixels/config.Height:
		return nil, fmt.Errorf("the picture is %s by %s pixels, and the limit is %d megapixels: shrink it first",
			text.Int(config.Width), text.Int(config.Height), mostPixels/1_000_000)
	}
	turn := exifOrientation(header.Bytes())
	stored, _, err := image.Decode(io.MultiReader(&header, r))
	if err != nil {
		return nil, f.explain(err)
	}
	return turned(stored, turn), nil
}

func (f Format) explain(err error) error {
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return fmt.Errorf("the %s picture is cut short: copy or download it again", f)
	case errors.As(err, new(jpeg.UnsupportedError)), errors.As(err, new(png.UnsupportedError)):
		return fmt.Errorf("this kind of %s cannot be read (%w): save it again from a picture viewer", f, err)
	}
	return fmt.Errorf("the %s picture is damaged or cut short (%w): copy it again, or save it again from a picture viewer", f, err)
}

// turned copies a picture line by line, each pixel to where the orientation puts it.
func turned(stored image.Image, turn orientation) *image.NRGBA {
	bounds := stored.Bounds()
	size := bounds.Size()
	if turn.transpose {
		size = image.Pt(size.Y, size.X)
	}
	picture, line := image.NewNRGBA(image.Rectangle{Max: size}), image.NewNRGBA(image.Rect(0, 0, bounds.Dx(), 1))
	var into draw.Image = line
	if known, ok := stored.(interface{ Opaque() bool }); ok && known.Opaque() {
		into = (*image.RGBA)(line) // the same bytes where nothing shows through, and draw is far faster with it
	}
	for y := range bounds.Dy() {
		draw.Draw(into, line.Rect, stored, bounds.Min.Add(image.Pt(0, y)), draw.Src)
		for x := range bounds.Dx() {
			to := turn.place(image.Pt(x, y), size)
			*(*[4]byte)(picture.Pix[picture.PixOffset(to.X, to.Y):]) = [4]byte(line.Pix[4*x:])
		}
	}
	return picture
}
