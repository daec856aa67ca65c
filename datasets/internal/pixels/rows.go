package pixels

import (
	"bytes"
	"image"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
)

// Names returns the names of a picture's columns.
func Names() []string { return []string{"red", "green", "blue"} }

// Visible counts the pixels that are not wholly transparent.
func Visible(picture *image.NRGBA) int {
	count := 0
	for alpha := 3; alpha < len(picture.Pix); alpha += 4 {
		if picture.Pix[alpha] > 0 {
			count++
		}
	}
	return count
}

// Columns returns a row for every pixel, line by line. A transparent pixel has NaN.
func Columns(picture *image.NRGBA) [][]float64 {
	columns := newColumns(len(picture.Pix) / 4)
	for pix := picture.Pix; len(pix) > 0; pix = pix[4:] {
		appendPixel(columns, pix)
	}
	return columns
}

// Sample returns the columns of a uniform sample of the visible pixels, in their order (Knuth's selection sampling).
func Sample(picture *image.NRGBA, size int, seed int32) [][]float64 {
	columns, random := newColumns(size), rand.New(rand.NewPCG(uint64(uint32(seed)), 0))
	unseen := Visible(picture)
	for pix := picture.Pix; unseen > 0; pix = pix[4:] {
		if pix[3] == 0 {
			continue
		}
		if random.IntN(unseen) < size-len(columns[0]) {
			appendPixel(columns, pix)
		}
		unseen--
	}
	return columns
}

func newColumns(rows int) [][]float64 {
	return [][]float64{make([]float64, 0, rows), make([]float64, 0, rows), make([]float64, 0, rows)}
}

func appendPixel(columns [][]float64, pixel []byte) {
	for channel := range columns {
		value := float64(pixel[channel])
		if pixel[3] == 0 {
			value = math.NaN()
		}
		columns[channel] = append(columns[channel], value)
	}
}

// CSV returns the rows of Columns as text without a header, made as it is read.
func CSV(picture *image.NRGBA) io.Reader { return &csvReader{left: picture.Pix} }

type csvReader struct {
	left []byte
	text bytes.Buffer
}

func (r *csvReader) Read(p []byte) (int, error) {
	for ; r.text.Len() < len(p) && len(r.left) > 0; r.left = r.left[4:] {
		if r.left[3] == 0 {
			r.text.WriteString("NA,NA,NA\n")
			continue
		}
		line := r.text.AvailableBuffer()
		for channel, end := range []byte(",,\n") {
			line = append(strconv.AppendInt(line, int64(r.left[channel]), 10), end)
		}
		r.text.Write(line)
	}
	return r.text.Read(p)
}
