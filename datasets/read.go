package datasets

import (
	"context"
	"errors"
	"io"
	"sync"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/internal/stream"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// Read reads a table from delimited text, an xlsx workbook, ARFF or JSON, which
// may be compressed or in a zip archive. The format is known by the content.
//
// A PNG or JPEG of up to 64 megapixels is a row for each pixel, with red, green and blue from 0 to 255: see
// [Table.Image]. Of more than a million pixels 250,000 are sampled, unless Options.Sample says otherwise.
//
// It refuses more than 10 million rows, 10,000 columns or 250 million cells; with
// Options.Sample, only the rows that are kept count. A column whose numbers are
// ambiguous is no error here, but in any [Table.Matrix] that fits it.
//
// Read returns as soon as ctx ends, even if r is blocked; that read of r is left to finish.
// It is faster if r has a Size method, as [bytes.Reader] has, by which to foresee the number of rows,
// and quicker to refuse too many if it also has Len and ReadAt.
func Read(ctx context.Context, r io.Reader, o Options) (*Table, error) {
	options, err := o.checked()
	if err != nil {
		return nil, err
	}
	if o.Distances {
		return readDistances(ctx, r, options, fold(o.ID) != noID)
	}
	guard := sizeGuard(ctx, r, options, o.Sample)
	s, err := stream.Open(ctx, r, options, false)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	if s.Picture != nil {
		return pictureTable(s.Picture, o)
	}
	builder := column.NewBuilder(s.Spec, o.Sample, o.Seed)
	if o.ID != "" {
		builder.KeepTexts(record.Find(s.Spec.Names, o.ID))
	}
	if err := addBatches(s, builder, guard); err != nil {
		return nil, err
	}
	if builder.Rows() == 0 {
		return nil, s.Explain(record.ErrNoRows)
	}
	columns, err := builder.Finish(ctx)
	if err != nil {
		return nil, err
	}
	if options.NA == nil && !o.FitAll {
		column.BlankCodes(columns, func(i int) bool { return builder.HasSigns(i) || role.NamesPrice(s.Spec.Names[i]) })
	}
	content := role.Table{
		Schema: s.Spec.Schema, Columns: columns, Rows: builder.Rows(), FileRows: builder.FileRows(),
		FitAll: o.FitAll, Transposed: o.Transpose,
	}
	notes := append(s.Notes(), builder.Notes(func(int) bool { return true })...)
	if content.FileRows != nil {
		notes = append(notes, note.Note{Kind: note.Sample, Count: content.Rows}.Saying(
			"Kept a uniform sample of %s of the %s rows, drawn with seed %d.",
			text.Int(content.Rows), text.Int(builder.Seen()), o.Seed))
	}
	table, err := tableOf(ctx, content, notes)
	if err != nil {
		return nil, err
	}
	table.ByteOrderMark, table.encodingDoubt = s.Marked, s.EncodingDoubt
	table.options, table.loading = o, new(sync.Mutex)
	if err := table.nameRows(o.ID); err != nil {
		return nil, err
	}
	return table, nil
}

func addBatches(s *stream.Stream, builder *column.Builder, guard func(rows, columns int) error) error {
	for batches := 1; ; batches++ {
		batch, err := s.Next()
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if err := builder.Add(batch); err != nil {
			return err
		}
		if err := guard(builder.Rows(), len(s.Spec.Names)); err != nil {
			return err
		}
		if batches == 1 {
			builder.Expect(s.Parts())
		}
	}
}

// sizeGuard returns a function to call as a table grows. If the table is on course for the limits, and r can be read
// from its start again, it counts the rows without keeping them. So a refusal takes little time and memory.
func sizeGuard(ctx context.Context, r io.Reader, o record.Options, sample int) func(rows, columns int) error {
	const margin = 1.05 // for what is read ahead, and for rows that grow shorter
	file, canCount := r.(interface {
		io.ReaderAt
		Size() int64
		Len() int
	})
	canCount = canCount && sample == 0 && int64(file.Len()) == file.Size()
	return func(rows, columns int) error {
		if !canCount || 2*int64(file.Len()) <= file.Size() {
			return nil
		}
		times := margin * float64(file.Size()) / float64(file.Size()-int64(file.Len()))
		if record.CheckSize(int(min(times*float64(rows), record.MaxRows+1)), columns) == nil {
			return nil
		}
		canCount = false
		return stream.CheckSize(ctx, io.NewSectionReader(file, 0, file.Size()), o)
	}
}

// ErrNotUTF8 is wrapped by the error for text that has no byte-order mark, is not UTF-8, and was given no encoding.
var ErrNotUTF8 = record.ErrNotUTF8

// ErrLateKey is wrapped by the error for a key of JSON that is first met after 4 MiB. See Options.AllKeys.
var ErrLateKey = record.ErrLateKey
