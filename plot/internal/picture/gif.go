package picture

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"image"
	"image/color"
	"image/gif"
	"io"
	"maps"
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
	w        io.Writer
	previous *image.RGBA
}

// add writes an opaque frame, the same size as the others, that shows for some time. It keeps the frame until the next.
func (g *gifWriter) add(frame *image.RGBA, delay time.Duration) error {
	// Each frame is encoded as a GIF of its own, and its ends are cut off.
	var single bytes.Buffer
	err := gif.EncodeAll(&single, &gif.GIF{
		Image:    []*image.Paletted{difference(g.previous, frame)},
		Delay:    []int{int(min(delay/(10*time.Millisecond), longestDelay))},
		Disposal: []byte{gif.DisposalNone},
		Config:   image.Config{Width: frame.Rect.Dx(), Height: frame.Rect.Dy()},
	})
	if err != nil {
		return err
	}
	encoded := single.Bytes()[headerSize : single.Len()-len(trailer)]
	if g.previous == nil {
		encoded = slices.Concat(single.Bytes()[:headerSize], []byte(loopForever), encoded)
	}
	g.previous = frame
	_, err = g.w.Write(encoded)
	return err
}

// finish ends the GIF.
func (g *gifWriter) finish() error {
	_, err := io.WriteString(g.w, trailer)
	return err
}

// pixel is a colour as image.RGBA stores it.
type pixel uint32

func (p pixel) color() color.RGBA { return color.RGBA{uint8(p), uint8(p >> 8), uint8(p >> 16), 0xff} }

// difference converts a frame to a palette of its own. A pixel is transparent where the previous frame has the same
// colour.
func difference(previous, frame *image.RGBA) *image.Paletted {
	eachRun := func(visit func(p pixel, from, to int)) {
		at := func(img *image.RGBA, i int) pixel { return pixel(binary.LittleEndian.Uint32(img.Pix[4*i:])) }
		changed := func(i int) bool { return previous == nil || at(previous, i) != at(frame, i) }
		for from, to, end := 0, 0, len(frame.Pix)/4; from < end; from = to {
			to++
			if !changed(from) {
				continue
			}
			for to < end && at(frame, to) == at(frame, from) && changed(to) {
				to++
			}
			visit(at(frame, from), from, to)
		}
	}
	counts := map[pixel]int{}
	eachRun(func(p pixel, from, to int) { counts[p] += to - from })

	opaque := choosePalette(counts)
	img := image.NewPaletted(frame.Rect, append(color.Palette{color.RGBA{}}, opaque...))
	indexOf := make(map[pixel]uint8, len(counts))
	for p := range counts {
		indexOf[p] = uint8(1 + opaque.Index(p.color()))
	}
	eachRun(func(p pixel, from, to int) {
		index := indexOf[p]
		for i := from; i < to; i++ {
			img.Pix[i] = index
		}
	})
	return img
}

// choosePalette picks up to 255 colours. The colours of large flat areas are kept exactly, so that nothing needs
// dithering. The remaining places go to the blends at their edges, commonest first: at first only those that differ
// much from any chosen so far, and then ever closer ones.
func choosePalette(counts map[pixel]int) color.Palette {
	const places, flatPlaces, flatArea = 255, 200, 300
	byCount := slices.SortedFunc(maps.Keys(counts), func(a, b pixel) int {
		return cmp.Or(cmp.Compare(counts[b], counts[a]), cmp.Compare(a, b))
	})
	var chosen []pixel
	for _, apart := range []int{48, 24, 12, 6, 0} {
		for rank, p := range byCount {
			if len(chosen) == places {
				break
			}
			least := apart
			if counts[p] >= flatArea && rank < flatPlaces {
				least = 0
			}
			if !slices.ContainsFunc(chosen, func(q pixel) bool { return colorDistance(p, q) <= least }) {
				chosen = append(chosen, p)
			}
		}
	}
	palette := make(color.Palette, len(chosen))
	for i, p := range chosen {
		palette[i] = p.color()
	}
	return palette
}

func colorDistance(p, q pixel) int {
	total := 0
	for shift := 0; shift < 24; shift += 8 {
		d := int(p>>shift&0xff) - int(q>>shift&0xff)
		total += max(d, -d)
	}
	return total
}
