package decode

import (
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Text reads valid UTF-8 in which every line ends in LF or CR LF. Bytes that are not
// UTF-8 are taken as Windows-1252 wherever they turn up, which may be far into the file.
type Text struct {
	Marked bool // it began with a byte-order mark

	source  io.Reader
	named   string // the encoding that the user gave
	invalid bool   // a byte was not UTF-8
	guess   bool   // no encoding was named
	guessed bool   // a byte was taken as Windows-1252
	held    []byte // a CR or part of a character, waiting for the bytes after it
	ready   []byte // converted, and not yet handed over
	err     error
	notes   []string
}

// Notes tells what has been guessed so far.
func (t *Text) Notes() []string {
	if t.guessed {
		return []string{"The text is not UTF-8, so it was read as Windows-1252 (--encoding changes this)."}
	}
	return t.notes
}

// Doubt returns what to add to an error that a wrong encoding could have caused, or "".
func (t *Text) Doubt() string {
	switch {
	case t.guessed:
		return "; the text is not UTF-8, so first name its --encoding, such as shift_jis, gbk or windows-1251"
	case t.named != "" && !t.Marked && (t.invalid || t.named != "utf-8"):
		return "; check also that --encoding " + t.named + " is right"
	}
	return ""
}

func (t *Text) Read(p []byte) (int, error) {
	for len(t.ready) == 0 {
		if t.err != nil {
			return 0, t.err
		}
		buffer := p
		if len(p) <= utf8.UTFMax {
			buffer = make([]byte, 64)
		}
		data := t.next(buffer)
		switch {
		case !utf8.Valid(data):
			t.ready, t.invalid = t.toUTF8(data), true
		case len(buffer) != len(p):
			t.ready = data
		case len(data) > 0:
			return len(data), nil
		}
	}
	n := copy(p, t.ready)
	t.ready = t.ready[n:]
	return n, nil
}

// next reads whole characters into buffer, and turns each lone CR into LF.
func (t *Text) next(buffer []byte) []byte {
	held := copy(buffer, t.held)
	n, err := t.source.Read(buffer[held:])
	data, end := buffer[:held+n], held+n
	t.err = err
	if err == nil {
		end = completeLength(data)
	}
	t.held = append(t.held[:0], data[end:]...)
	for i := 0; ; i++ {
		ahead := bytes.IndexByte(data[i:end], '\r')
		if ahead < 0 {
			return data[:end]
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

func (t *Text) toUTF8(data []byte) []byte {
	converted := make([]byte, 0, len(data)+len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError && size == 1 && t.guess {
			r, t.guessed = charmap.Windows1252.DecodeByte(data[0]), true
		}
		converted, data = utf8.AppendRune(converted, r), data[size:]
	}
	return converted
}
