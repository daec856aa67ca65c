package decode

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/kstep/kstep/datasets/internal/record"
)

// Text reads valid UTF-8 in which every line ends in LF or CR LF. At a byte that
// is not UTF-8, it hands over the text before it and then fails with [record.ErrNotUTF8].
type Text struct {
	io.Reader
	Marked bool // the file began with a byte-order mark
}

// openText decodes by the byte-order mark with which raw starts, or else by the named encoding, or else as UTF-8.
func openText(raw *bufio.Reader, start []byte, encoding string) (*Text, error) {
	const utf8Mark = "\xEF\xBB\xBF"
	begins := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	t := &Text{Marked: begins(utf8Mark) || begins("\xFF\xFE") || begins("\xFE\xFF")}
	// UTF-8 bypasses the decoder, whose small buffers would slow a large file by a tenth.
	if known, name := Encoding(cmp.Or(encoding, "utf-8")); begins(utf8Mark) {
		_, _ = raw.Discard(len(utf8Mark)) // these bytes are in the buffer
	} else if t.Marked || name != "utf-8" {
		raw = bufio.NewReader(transform.NewReader(raw, unicode.BOMOverride(known.NewDecoder())))
	}
	t.Reader = bufio.NewReader(&checker{source: raw})
	start, err := peek(raw)
	return t, cmp.Or(err, refuseUnlessText(start))
}

// A checker does the work of Text. It needs room for a whole character, which the bufio.Reader around it ensures.
type checker struct {
	source io.Reader
	held   []byte // a CR or the start of a character, which waits for the bytes after it
	err    error
}

func (c *checker) Read(p []byte) (n int, err error) {
	for c.err == nil {
		if n = c.next(p); n > 0 {
			return n, nil
		}
	}
	return 0, c.err
}

// next reads whole characters into buffer, turns each lone CR into LF, and returns their length.
func (c *checker) next(buffer []byte) int {
	held := copy(buffer, c.held)
	n, err := c.source.Read(buffer[held:])
	data, end := buffer[:held+n], held+n
	c.err = err
	if err == nil {
		end = completeLength(data)
	}
	c.held = append(c.held[:0], data[end:]...)
	if !utf8.Valid(data[:end]) {
		end, c.err = validLength(data), record.ErrNotUTF8
	}
	for i := 0; ; i++ {
		ahead := bytes.IndexByte(data[i:end], '\r')
		if ahead < 0 {
			return end
		}
		i += ahead
		if i+1 == len(data) || data[i+1] != '\n' {
			data[i] = '\n'
		}
	}
}

// completeLength returns the length of data without a last CR or unfinished character.
func completeLength(data []byte) int {
	n := len(data)
	if n > 0 && data[n-1] == '\r' {
		return n - 1
	}
	for i := n - 1; i >= max(n-utf8.UTFMax+1, 0); i-- {
		if utf8.RuneStart(data[i]) && !utf8.FullRune(data[i:]) {
			return i
		}
	}
	return n
}

// validLength returns the place of the first byte that is not UTF-8. There must be one.
func validLength(data []byte) (n int) {
	for {
		r, size := utf8.DecodeRune(data[n:])
		if r == utf8.RuneError && size < 2 {
			return n
		}
		n += size
	}
}
