// Package stream opens a file of any format, and parses its rows in parallel into batches that come out in order.
package stream

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/kstep/kstep/datasets/internal/arff"
	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/decode"
	"github.com/kstep/kstep/datasets/internal/delimited"
	"github.com/kstep/kstep/datasets/internal/jsonrows"
	"github.com/kstep/kstep/datasets/internal/pixels"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/workbook"
	"github.com/kstep/kstep/datasets/note"
)

// File is a file whose format is known, positioned before its rows.
type File struct {
	Source        *record.Source
	Picture       *image.NRGBA // nil unless the rows are its pixels
	Marked        bool         // it has a byte-order mark, or is a workbook
	EncodingDoubt string       // what to add to an error that a wrong --encoding could have caused, or ""

	ctx    context.Context
	sheet  io.Reader // the text of a workbook's sheet
	zipped string    // the quoted name of the file, if it is in a zip archive
}

// OpenFile detects the format by the content.
func OpenFile(ctx context.Context, r io.Reader, o record.Options) (*File, error) {
	f := &File{ctx: ctx}
	if source := o.CachedSheet(); source != nil {
		f.Source, f.Marked = source, true
		return f, source.SkipLines(o.Skip)
	}
	source, err := f.open(r, o)
	if err != nil {
		return nil, f.Explain(err)
	}
	if f.zipped != "" {
		source.Notes = append(note.List{note.New(note.Part, "Read %s from the zip archive.", f.zipped)}, source.Notes...)
	}
	if f.Source = source; f.sheet != nil {
		source.Chunker = record.NewChunker(o.CacheSheet(*source, f.sheet))
		err = source.SkipLines(o.Skip)
	}
	return f, err
}

// Explain adds EncodingDoubt to an error in the file's content.
func (f *File) Explain(err error) error {
	if f.EncodingDoubt == "" || errors.Is(err, io.EOF) || f.ctx.Err() != nil {
		return err
	}
	return fmt.Errorf("%w%s", err, f.EncodingDoubt)
}

func (f *File) open(r io.Reader, o record.Options) (*record.Source, error) {
	input, err := decode.Open(f.ctx, r, o.Encoding)
	switch {
	case err != nil:
		return nil, err
	case input.Picture != nil && o.Sheet != "":
		return nil, record.ErrNoSheets
	case input.Picture != nil && o.Skip > 0:
		return nil, errors.New("a picture has no lines: leave out --skip")
	case input.Picture != nil && o.Transpose:
		return nil, errors.New("the rows of a picture are its pixels: leave out --transpose")
	case input.Picture != nil:
		f.Picture = input.Picture
		source := delimited.OpenCSV(record.NewChunker(pixels.CSV(f.Picture)))
		source.Names = pixels.Names()
		return source, nil
	case input.Text != nil:
		if f.Marked = input.Text.Marked; !f.Marked && o.Encoding != "" && o.Encoding != "utf-8" {
			f.EncodingDoubt = "; check also that --encoding " + o.Encoding + " is right"
		}
		return openText(f.ctx, record.NewChunker(input.Text), o)
	case workbook.Detect(input.Zip):
		source, sheet, err := workbook.Open(f.ctx, input.Zip, o)
		f.Marked, f.sheet = true, sheet
		return source, err
	case f.zipped != "":
		return nil, errors.New("the zip archive holds another: unpack it first")
	}
	member, err := decode.FindTable(f.ctx, input.Zip, o.Sheet)
	if err != nil {
		return nil, err
	}
	if member.Named {
		o.Sheet = ""
	}
	f.zipped = member.Name
	return f.open(member, o)
}

func openText(ctx context.Context, text *record.Chunker, o record.Options) (*record.Source, error) {
	if err := text.SkipLines(o.Skip); err != nil {
		return nil, err
	}
	head, err := text.Peek(256 << 10)
	if err != nil {
		return nil, err
	}
	isJSON := o.Separator == record.AnySeparator && jsonrows.Detect(head.Data)
	switch {
	case isJSON && jsonrows.HasStrings(head.Data):
		return jsonrows.Open(ctx, text, o)
	case o.Sheet != "":
		return nil, record.ErrNoSheets
	case arff.Detect(head.Data):
		return arff.Open(text)
	}
	if err := delimited.RefuseNonTable(head, o.Ragged); err != nil {
		return nil, err
	}
	// Arrays of bare numbers may be JSON, but also an exercise's points or what NumPy prints.
	source := delimited.OpenNested(text, head, o.Ragged)
	if source == nil && (o.Separator == record.AnySeparator || o.Separator == ',') {
		source = delimited.OpenPoints(text, head, o.Decimal == cell.CommaMark)
	}
	switch {
	case source != nil:
		return source, nil
	case isJSON && !o.Ragged:
		return jsonrows.Open(ctx, text, o)
	}
	return delimited.Open(text, o)
}
