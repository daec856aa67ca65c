// Package decode unpacks the bytes of a file, and finds what they hold: text, which it gives as UTF-8,
// a zip archive or a picture.
package decode

import (
	"archive/zip"
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"context"
	"errors"
	"image"
	"io"

	"github.com/kstep/kstep/datasets/internal/pixels"
	"github.com/kstep/kstep/datasets/internal/record"
)

const (
	sniffBytes = 4096
	mostLayers = 3 // of compression
)

// Input is an opened file. Exactly one of its fields is set.
type Input struct {
	Text    *Text
	Zip     *zip.Reader
	Picture *image.NRGBA
}

// Open looks at the start of r, and undoes any compression and the encoding, which is "" or known to [Encoding].
// Reading ends as soon as ctx does, even if r is blocked.
func Open(ctx context.Context, r io.Reader, encoding string) (Input, error) {
	raw, start, err := unpack(ctx, interruptible(ctx, r))
	if err != nil {
		return Input{}, err
	}
	if bytes.HasPrefix(start, []byte("PK\x03\x04")) {
		files, err := loadZip(raw)
		return Input{Zip: files}, err
	}
	if format := pixels.Detect(start); format != "" {
		picture, err := format.Decode(raw)
		return Input{Picture: picture}, cmp.Or(ctx.Err(), err)
	}
	if err := refuseKnown(start); err != nil {
		return Input{}, err
	}
	text, err := openText(raw, start, encoding)
	return Input{Text: text}, err
}

func peek(r *bufio.Reader) ([]byte, error) {
	start, err := r.Peek(sniffBytes)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return start, err
}

// unpack returns the content within any compression, and its first bytes.
func unpack(ctx context.Context, r io.Reader) (*bufio.Reader, []byte, error) {
	for range mostLayers + 1 {
		buffered := bufio.NewReaderSize(r, 8*sniffBytes)
		start, err := peek(buffered)
		switch {
		case err != nil:
			return nil, nil, err
		case bytes.HasPrefix(start, []byte("\x1f\x8b")):
			r = &gzipMembers{source: buffered}
		case len(start) > 10 && string(start[:3]) == "BZh" && string(start[4:10]) == "1AY&SY":
			r = bzip2.NewReader(buffered)
		default:
			return buffered, start, nil
		}
		r = record.Unpacking(ctx, r)
	}
	return nil, nil, errors.New("the file is compressed several times over: unpack it first")
}
