// Package decode turns the bytes of a file into UTF-8 text, or finds that they are something else.
package decode

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"image"
	"io"

	"golang.org/x/text/encoding/htmlindex"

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
	Zip     io.Reader
	Picture *image.NRGBA
}

// Open looks at the start of r, and undoes compression and the named or detected
// encoding. Reading ends as soon as ctx does, even if r is blocked.
func Open(ctx context.Context, r io.Reader, encoding string) (Input, error) {
	raw, start, err := unpack(ctx, interruptible(ctx, r))
	if err != nil {
		return Input{}, err
	}
	if bytes.HasPrefix(start, []byte("PK\x03\x04")) {
		return Input{Zip: raw}, nil
	}
	if format := pixels.Detect(start); format != nil {
		picture, err := format.Decode(raw)
		return Input{Picture: picture}, cmp.Or(ctx.Err(), err)
	}
	if err := refuseKnown(start); err != nil {
		return Input{}, err
	}
	text := &Text{source: raw, guess: encoding == "", named: encoding}
	if marked, size := byteOrderMark(start); size > 0 {
		if _, err := raw.Discard(size); err != nil {
			return Input{}, err
		}
		encoding, text.Marked = marked, true
	} else if encoding == "" {
		encoding = unmarkedUTF16(start)
		if encoding != "" {
			text.notes = []string{"Read the text as " + encoding + " (--encoding changes this)."}
		}
	}
	if encoding != "" && encoding != "utf-8" {
		known, err := htmlindex.Get(encoding)
		if err != nil {
			return Input{}, fmt.Errorf("the text is in %s, which cannot be read, even with --encoding: save it as UTF-8", encoding)
		}
		raw = bufio.NewReaderSize(known.NewDecoder().Reader(raw), sniffBytes)
		text.source = raw
	}
	start, err = peek(raw)
	if err != nil {
		return Input{}, err
	}
	return Input{Text: text}, refuseUnlessText(start)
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

func byteOrderMark(start []byte) (encoding string, size int) {
	for _, known := range []struct{ mark, encoding string }{
		{"\xEF\xBB\xBF", "utf-8"}, {"\xFF\xFE\x00\x00", "UTF-32"}, {"\x00\x00\xFE\xFF", "UTF-32"}, {"\xFF\xFE", "utf-16le"}, {"\xFE\xFF", "utf-16be"},
	} {
		if bytes.HasPrefix(start, []byte(known.mark)) {
			return known.encoding, len(known.mark)
		}
	}
	return "", 0
}

// unmarkedUTF16 knows the encoding by the zero byte beside each ASCII character.
func unmarkedUTF16(start []byte) string {
	var little, big int
	isText := func(c byte) bool { return c >= ' ' && c < 0x7F || c == '\n' || c == '\r' || c == '\t' }
	for i := 0; i+1 < len(start); i += 2 {
		if isText(start[i]) && start[i+1] == 0 {
			little++
		}
		if start[i] == 0 && isText(start[i+1]) {
			big++
		}
	}
	switch most := max(len(start)/2*3/4, 1); {
	case little > most:
		return "utf-16le"
	case big > most:
		return "utf-16be"
	}
	return ""
}
