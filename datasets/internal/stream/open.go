// Package stream opens a file of any format, and parses its rows in parallel into batches that come out in order.
package stream

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kstep/kstep/datasets/internal/arff"
	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/decode"
	"github.com/kstep/kstep/datasets/internal/delimited"
	"github.com/kstep/kstep/datasets/internal/jsonrows"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/workbook"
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
	Spec   *column.Spec
	Layout *layout.Layout

	ctx      context.Context
	source   *record.Source
	text     *decode.Text // nil for a workbook
	workbook io.Closer
	log      layout.Log
	keepText bool

	running []*job // oldest first
	current *job   // its batch is with the caller
	idle    []*job
	end     error // io.EOF, or why no more can be read
}

// Open detects the format by the content, and finds the table. The stream must be closed.
func Open(ctx context.Context, r io.Reader, o Options) (*Stream, error) {
	s := &Stream{ctx: ctx, keepText: o.KeepText}
	input, err := decode.Open(ctx, r, o.Encoding)
	switch {
	case err != nil:
	case input.Zip != nil:
		s.source, s.workbook, err = workbook.Open(ctx, input.Zip, workbook.Options{Sheet: o.Sheet, DecimalComma: cmp.Or(o.Decimal, o.Fallback) == column.CommaMark})
	case o.Sheet != "":
		err = errors.New("the file is not a workbook, so it has no sheets: leave out --sheet")
	default:
		s.text = input.Text
		s.source, err = openText(record.NewChunker(input.Text), o)
	}
	if err == nil {
		s.Layout, err = layout.Find(s.source, o.Header)
	}
	if err != nil {
		_ = s.Close()
		return nil, err
	}
	s.Spec = &column.Spec{Names: s.Layout.Names, Units: s.Layout.Units, Flagged: s.Layout.Flagged, Nominal: s.Layout.Nominal, Decimal: o.Decimal, Fallback: o.Fallback, Separator: s.source.Separator}
	return s, nil
}

func openText(text *record.Chunker, o Options) (*record.Source, error) {
	head, err := text.Peek(256 << 10)
	if err != nil {
		return nil, err
	}
	if o.Separator == delimited.Detect || o.Separator == ',' {
		if source := delimited.OpenPoints(text, head, o.Decimal == column.CommaMark); source != nil {
			return source, nil
		}
	}
	switch {
	case arff.Detect(head.Data):
		return arff.Open(text)
	case o.Separator == delimited.Detect && jsonrows.Detect(head.Data):
		return jsonrows.Open(text)
	}
	return delimited.Open(text, o.Separator, o.Decimal == column.CommaMark)
}

// Notes tells what has been guessed about the file, and skipped in the batches so far.
func (s *Stream) Notes() []string {
	var encoding []string
	if s.text != nil {
		encoding = s.text.Notes()
	}
	return slices.Concat(encoding, s.source.Notes, s.Layout.Notes, s.log.Notes())
}

// Close waits for the parsers, and removes any temporary files.
func (s *Stream) Close() error {
	s.stop(io.EOF)
	if s.workbook == nil {
		return nil
	}
	workbook := s.workbook
	s.workbook = nil
	return workbook.Close()
}
