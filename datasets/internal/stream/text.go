package stream

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/kstep/kstep/datasets/internal/archive"
	"github.com/kstep/kstep/datasets/internal/decode"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/workbook"
)

// WholeText returns a file as text, for a reader that finds the layout itself. A workbook's cells are separated by tabs.
func WholeText(ctx context.Context, r io.Reader, o Options) (string, error) {
	input, err := decode.Open(ctx, r, o.Encoding)
	switch {
	case err != nil:
		return "", err
	case input.Picture != nil:
		return "", errors.New("the file is a picture, and no table")
	case input.Text != nil && o.Sheet != "":
		return "", record.ErrNoSheets
	case input.Text != nil:
		return allOf(input.Text)
	}
	files, err := archive.Load(input.Zip)
	if err != nil {
		return "", err
	}
	if !workbook.Detect(files) {
		return "", errors.New("the file is a zip archive: unpack it first")
	}
	sheet, err := workbook.Open(ctx, files, workbook.Options{Sheet: o.Sheet})
	if err != nil {
		return "", err
	}
	return tabbed(sheet)
}

func allOf(r io.Reader) (string, error) {
	var text strings.Builder
	size, err := io.Copy(&text, io.LimitReader(r, record.MaxUnpacked+1))
	if size > record.MaxUnpacked {
		return "", errors.New("the file is over 1 GiB, which is the limit for a table that is read whole")
	}
	return text.String(), err
}

func tabbed(source *record.Source) (string, error) {
	var text strings.Builder
	for {
		chunk, err := source.Next(source.Syntax, 1, nil)
		if err == nil {
			err = source.Syntax.Split(chunk, func(row *record.Row) error {
				text.Write(append(bytes.Join(row.Cells, []byte("\t")), '\n'))
				return nil
			})
		}
		if errors.Is(err, io.EOF) {
			return text.String(), nil
		}
		if err != nil || chunk.Last {
			return text.String(), err
		}
	}
}
