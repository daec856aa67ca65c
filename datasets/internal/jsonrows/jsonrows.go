// Package jsonrows reads a table from JSON: one object per row, pandas' other layouts, lists of columns or arrays of cells.
// Nested objects and arrays of numbers are spread over columns such as size.x and point.1.
package jsonrows

import (
	"bytes"
	"context"

	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

const (
	keyBytes    = 4 << 20 // how much of the file is searched for the columns' names
	maxDocument = 256 << 20
)

var opening = text.Pattern(`^(\{\s*["'}]|\[\s*([\[\]{]|[-\d"][^\]\n]*,))`)

// Detect reports whether text opens like JSON.
func Detect(head []byte) bool {
	head = head[skipFiller(head, 0):]
	return opening().Match(head[:min(len(head), 1024)])
}

// skipFiller passes over space, commas, comment lines and a Markdown fence, between objects.
func skipFiller(data []byte, at int) int {
	for at < len(data) {
		switch data[at] {
		case ' ', '\t', '\r', '\n', ',':
			at++
		case '/', '#', '`':
			_, rest := record.NextLine(data[at:])
			at = len(data) - len(rest)
		default:
			return at
		}
	}
	return at
}

// HasStrings reports whether the head has a key or a string, and so is not just numbers in brackets.
func HasStrings(head []byte) bool { return bytes.IndexByte(head[skipFiller(head, 0):], '"') >= 0 }

// Open streams rows that are objects at the top, and reads any other layout whole.
func Open(ctx context.Context, text *record.Chunker, o record.Options) (*record.Source, error) {
	head, err := text.Peek(keyBytes)
	switch {
	case err != nil:
		return nil, err
	case isDocument(head):
		return openDocument(ctx, text, o)
	case o.Sheet != "":
		return nil, record.ErrNoSheets
	}
	return openObjects(text, o.AllKeys)
}

// isDocument reports whether the JSON has to be read whole: it is an array of anything but objects, or one object with
// more nested in it.
func isDocument(head record.Chunk) bool {
	p := parser{data: head.Data, at: skipFiller(head.Data, 0)}
	if p.peek() == '[' {
		for p.peek() == '[' {
			p.at = skipFiller(p.data, p.at+1)
		}
		return p.peek() != '{'
	}
	nested := false
	ok := p.skipItems(0, func(_ []byte, from int) { nested = nested || p.data[from] == '{' || p.data[from] == '[' })
	if !ok {
		// It is too long for a row, or is broken, which a document reports with its place.
		return true
	}
	return nested && skipFiller(p.data, p.at) == len(p.data)
}
