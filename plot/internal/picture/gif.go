package picture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/gif"
	"io"
	"slices"
	"time"
)

// The parts of a GIF file around its frames.
const (
	headerSize  = 13 // with no global colour table
	loopForever = "\x21\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00"
	trailer     = "\x3b"
)

// longestDelay is the most that a GIF can say, in hundredths of a second.
const longestDelay = 1<<16 - 1

// gifWriter writes a looping GIF frame by frame, where image/gif needs all the frames in memory at once.
type gifWriter struct {
	w               io.Writer
	frame, previous *image.RGBA
	changes         []run
	hasBegun        bool
}

func newGIFWriter(w io.Writer, width, height int) *gifWriter {
	size := image.Rect(0, 0, width, height)
	return &gifWriter{w: w, frame: image.NewRGBA(size), previous: image.NewRGBA(size)}
}

// add writes the frame, which has to be painted all over before each call, to show for some time.
func (g *gifWriter) add(delay time.Duration) error {
	// Each frame is encoded as a GIF of its own, and its ends are cut off.
	var single bytes.Buffer
	err := gif.EncodeAll(&single, &gif.GIF{
		Image:    []*image.Paletted{g.difference()},
		Delay:    []int{int(min(delay/(10*time.Millisecond), longestDelay))},
		Disposal: []byte{gif.DisposalNone},
		Config:   image.Config{Width: g.frame.Rect.Dx(), Height: g.frame.Rect.Dy()},
	})
	if err != nil {
		return err
	}
	encoded := single.Bytes()[headerSize : single.Len()-len(trailer)]
	if !g.hasBegun {
		encoded = slices.Concat(single.Bytes()[:headerSize], []byte(loopForever), encoded)
	}
	g.frame, g.previous, g.hasBegun = g.previous, g.frame, true
	_, err = g.w.Write(encoded)
	return err
}

// finish ends the GIF.
func (g *gifWriter) finish() error {
	_, err := io.WriteString(g.w, trailer)
	return err
}

// run is some pixels of a row that have one colour.
type run struct {
	color       pixel
	y, from, to int32
}

// findChanges lists the runs in which the frame differs from the previous one, and returns the box around them.
func (g *gifWriter) findChanges() (box image.Rectangle) {
	const stride = 16 // pixels that are passed over at once, if none has changed
	at := func(row []byte, x int) pixel { return pixel(binary.LittleEndian.Uint32(row[4*x:])) }
	g.changes = g.changes[:0]
	for y, width := 0, g.frame.Rect.Dx(); y < g.frame.Rect.Dy(); y++ {
		was, is := g.previous.Pix[4*y*width:][:4*width], g.frame.Pix[4*y*width:][:4*width]
		for x := 0; x < width; {
			from := x
			if x%stride == 0 && x+stride <= width && bytes.Equal(was[4*x:][:4*stride], is[4*x:][:4*stride]) {
				x += stride
				continue
			}
			for x < width && at(is, x) == at(is, from) && at(is, x) != at(was, x) {
				x++
			}
			if x == from {
				x++
				continue
			}
			g.changes = append(g.changes, run{at(is, from), int32(y), int32(from), int32(x)})
			box = box.Union(image.Rect(from, y, x, y+1))
		}
	}
	return box
}

// difference converts what has changed to a palette of its own. All else in the box around it is transparent.
func (g *gifWriter) difference() *image.Paletted {
	box := cmp.Or(g.findChanges(), image.Rect(0, 0, 1, 1))
	counts := map[pixel]int{}
	for _, r := range g.changes {
		counts[r.color] += int(r.to - r.from)
	}
	palette, indexOf := choosePalette(counts)
	img := image.NewPaletted(box, palette)
	for _, r := range g.changes {
		pixels, index := img.Pix[img.PixOffset(int(r.from), int(r.y)):][:r.to-r.from], indexOf[r.color]
		for i := range pixels {
			pixels[i] = index
		}
	}
	return img
}
