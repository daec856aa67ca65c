// Package stream opens a file of any format, and parses its rows in parallel into batches that come out in order.
package stream

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"slices"

	"github.com/kstep/kstep/datasets/internal/archive"
	"github.com/kstep/kstep/datasets/internal/arff"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/decode"
	"github.com/kstep/kstep/datasets/internal/delimited"
	"github.com/kstep/kstep/datasets/internal/jsonrows"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/pixels"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/workbook"
	"github.com/kstep/kstep/datasets/note"
)

// Options settle what would otherwise be detected.
type Options struct {
	Header    layout.Header
	Separator byte // as delimited.Open takes it
	Decimal   column.Mark
	Fallback  column.Mark
	Encoding  string
	Sheet     string
	KeepText  bool // the batches remember every cell as written
}

// Stream is an opened file. It belongs to one goroutine.
type Stream struct {
	Spec    *column.Spec
	Layout  *layout.Layout
	Picture *image.NRGBA // nil unless the rows are its pixels

	ctx      context.Context
	source   *record.Source
	text     *decode.Text // nil for a workbook or a picture
	encoding string       // as the user named it
	zipped   string       // the quoted name of the file, if it is in a zip archive
	size     int64        // of the file, if the reader tells it
	log      layout.Log
	keepText bool

	running []*job // oldest first
	current *job   // its batch is with the caller
	idle    []*job
	end     error // io.EOF, or why no more can be read
}

// Open detects the format by the content, and finds the table. The stream must be closed.
func Open(ctx context.Context, r io.Reader, o Options) (*Stream, error) {
	s := &Stream{ctx: ctx, encoding: o.Encoding, keepText: o.KeepText}
	if sized, ok := r.(interface{ Size() int64 }); ok {
		s.size = sized.Size()
	}
	source, err := s.openSource(r, o)
	if err != nil {
		return nil, s.Explain(err)
	}
	l, err := layout.Find(source, o.Header)
	if err != nil {
		return nil, s.Explain(err)
	}
	s.source, s.Layout = source, l
	s.Spec = &column.Spec{Names: l.Names, Units: l.Units, Flagged: l.Flagged, Nominal: l.Nominal, Decimal: o.Decimal, Fallback: o.Fallback, Separator: source.Separator}
	return s, nil
}

func (s *Stream) openSource(r io.Reader, o Options) (*record.Source, error) {
	input, err := decode.Open(s.ctx, r, o.Encoding)
	if err != nil {
		return nil, err
	}
	if input.Picture != nil {
		s.Picture = input.Picture
		return openPixels(input.Picture, o)
	}
	if input.Text != nil {
		s.text = input.Text
		return openText(s.ctx, record.NewChunker(input.Text), o)
	}
	files, err := archive.Load(input.Zip)
	switch {
	case err != nil:
		return nil, err
	case workbook.Detect(files):
		return workbook.Open(s.ctx, files, workbook.Options{Sheet: o.Sheet, DecimalComma: cmp.Or(o.Decimal, o.Fallback) == column.CommaMark})
	case s.zipped != "":
		return nil, errors.New("the zip archive holds another: unpack it first")
	}
	table, err := archive.Find(s.ctx, files, o.Sheet)
	if err != nil {
		return nil, err
	}
	if table.Named {
		o.Sheet = ""
	}
	s.zipped = table.Name
	return s.openSource(table, o)
}

func openPixels(picture *image.NRGBA, o Options) (*record.Source, error) {
	if o.Sheet != "" {
		return nil, record.ErrNoSheets
	}
	source, err := delimited.Open(record.NewChunker(pixels.CSV(picture)), ',', false)
	if err != nil {
		return nil, err
	}
	source.Names = pixels.Names()
	return source, nil
}

func openText(ctx context.Context, text *record.Chunker, o Options) (*record.Source, error) {
	head, err := text.Peek(256 << 10)
	if err != nil {
		return nil, err
	}
	isJSON := o.Separator == delimited.Detect && jsonrows.Detect(head.Data)
	switch {
	case isJSON && jsonrows.HasStrings(head.Data):
		return jsonrows.Open(ctx, text, o.Sheet)
	case o.Sheet != "":
		return nil, record.ErrNoSheets
	case arff.Detect(head.Data):
		return arff.Open(text)
	}
	// Arrays of bare numbers may be JSON, but also an exercise's points or what NumPy prints.
	if o.Separator == delimited.Detect || o.Separator == ',' {
		if source := delimited.OpenPoints(text, head, o.Decimal == column.CommaMark); source != nil {
			return source, nil
		}
	}
	if isJSON {
		return jsonrows.Open(ctx, text, "")
	}
	return delimited.Open(text, o.Separator, o.Decimal == column.CommaMark)
}

// EncodingDoubt returns what to add to an error that a wrong encoding could have caused, or "".
func (s *Stream) EncodingDoubt() string {
	if s.text == nil || s.text.Marked || s.encoding == "" || s.encoding == "utf-8" {
		return ""
	}
	return "; check also that --encoding " + s.encoding + " is right"
}

// Explain adds EncodingDoubt to an error in the file's content.
func (s *Stream) Explain(err error) error {
	if s.EncodingDoubt() == "" || errors.Is(err, io.EOF) || s.ctx.Err() != nil {
		return err
	}
	return fmt.Errorf("%w%s", err, s.EncodingDoubt())
}

// Marked reports whether the file has a byte-order mark, or is a workbook.
func (s *Stream) Marked() bool { return s.Picture == nil && (s.text == nil || s.text.Marked) }

// Notes tells what has been guessed about the file, and skipped in the batches so far.
func (s *Stream) Notes() note.List {
	var notes []string
	if s.zipped != "" {
		notes = []string{"Read " + s.zipped + " from the zip archive."}
	}
	var list note.List
	for _, sentence := range slices.Concat(notes, s.source.Notes, s.Layout.Notes, s.log.Notes()) {
		list = append(list, note.Note{Kind: note.Layout, Text: sentence})
	}
	return list
}

// Close waits for the parsers.
func (s *Stream) Close() { s.stop(io.EOF) }
