package repaint

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"io"
	"iter"
	"math"
	"slices"
)

const (
	// paletteSize is the most colours that a PNG or a GIF can number.
	paletteSize = 256
	// LongestGIFSide keeps an animation of a photograph to a size that a slide can hold.
	LongestGIFSide = 960
)

// WritePNG writes every pixel. Where it can, the file holds a palette and numbers, so that the saving is real.
func (p *Painting) WritePNG(ctx context.Context, w io.Writer) error {
	original, nearest := p.Original, p.remembering()
	var painted image.Image
	var paint func(pixel, cluster int)
	if palette := p.filePalette(); len(palette) <= paletteSize && !isTranslucent(original) {
		numbered := image.NewPaletted(original.Rect, palette)
		painted, paint = numbered, func(pixel, cluster int) { numbered.Pix[pixel] = p.numberOf(cluster) }
	} else {
		full, width := image.NewNRGBA(original.Rect), original.Rect.Dx()
		painted, paint = full, func(pixel, cluster int) {
			full.SetNRGBA(pixel%width, pixel/width, p.colorOf(cluster, original.Pix[4*pixel+3]))
		}
	}
	for pixel := range len(original.Pix) / 4 {
		if pixel%(1<<16) == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		paint(pixel, p.clusterOf(pixel, nearest))
	}
	return png.Encode(w, painted)
}

// filePalette is the palette, followed by a transparent colour if the picture needs one.
func (p *Painting) filePalette() color.Palette {
	var palette color.Palette
	for _, c := range p.Palette {
		palette = append(palette, c)
	}
	if !p.Original.Opaque() {
		palette = append(palette, color.NRGBA{})
	}
	return palette
}

// numberOf returns a cluster's place in filePalette.
func (p *Painting) numberOf(cluster int) uint8 {
	if cluster == transparent {
		return uint8(len(p.Palette))
	}
	return uint8(cluster)
}

func isTranslucent(picture *image.NRGBA) bool {
	for pixel := range slices.Chunk(picture.Pix, 4) {
		if pixel[3] != 0 && pixel[3] != math.MaxUint8 {
			return true
		}
	}
	return false
}

// GIFSize returns the size at which WriteGIF draws a picture.
func GIFSize(picture *image.NRGBA) image.Point {
	size := picture.Rect.Size()
	return Fit(size, image.Pt(min(size.X, LongestGIFSide), min(size.Y, LongestGIFSide)))
}

// WriteGIF writes paintings of one picture as an animation that holds the last, and loops.
func WriteGIF(w io.Writer, original *image.NRGBA, paintings iter.Seq2[*Painting, error]) error {
	const stepTime, lastTime = 50, 300 // in hundredths of a second
	var animation gif.GIF
	size := GIFSize(original)
	shown := Thumbnail(original, size)
	for p, err := range paintings {
		if err != nil {
			return err
		}
		palette := p.filePalette()
		if len(palette) > paletteSize {
			return fmt.Errorf("a GIF holds %d colours, and this needs %d: lower k, or write a .png", paletteSize, len(palette))
		}
		frame, nearest := image.NewPaletted(image.Rectangle{Max: size}, palette), p.remembering()
		for i, at := range shown {
			frame.Pix[i] = p.numberOf(p.clusterOf(at.Y*original.Rect.Dx()+at.X, nearest))
		}
		animation.Image, animation.Delay = append(animation.Image, frame), append(animation.Delay, stepTime)
	}
	if count := len(animation.Delay); count > 0 {
		animation.Delay[count-1] = lastTime
	}
	return gif.EncodeAll(w, &animation)
}
