package datasets

import (
	"errors"
	"image"

	"github.com/kstep/kstep/datasets/internal/pixels"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// A picture of more than mostWholePixels is sampled, unless Options.Sample says how. A palette needs far fewer.
const mostWholePixels, usualPixelSample = 1_000_000, 250_000

// Image returns the picture that the table was read from, the right way up, or nil. It must not be changed.
// Unless the table is [Table.Sampled], it has a row for each pixel, line by line.
func (t *Table) Image() *image.NRGBA { return t.image }

func pictureTable(picture *image.NRGBA, o Options) (*Table, error) {
	size := picture.Rect.Size()
	all, visible := size.X*size.Y, pixels.Visible(picture)
	if visible == 0 {
		return nil, errors.New("every pixel of the picture is transparent, so it has no colours to cluster")
	}
	notes := note.List{note.Note{Kind: note.Picture, Count: all}.Saying("Read a picture of %s by %s pixels, as a row for each.",
		text.Int(size.X), text.Int(size.Y))}
	if visible < all {
		notes = append(notes, note.Note{Kind: note.Transparent, Count: all - visible}.Saying("Left %s without values.",
			text.Count(all-visible, "transparent pixel")))
	}
	rows := all
	switch {
	case o.Sample > 0 && o.Sample < all:
		rows = min(o.Sample, visible)
	case o.Sample == 0 && all > mostWholePixels:
		rows = min(usualPixelSample, visible)
	}
	if err := record.CheckSize(rows, len(pixels.Names())); err != nil {
		return nil, err
	}
	var columns [][]float64
	if rows == all {
		columns = pixels.Columns(picture)
	} else {
		columns = pixels.Sample(picture, rows, o.Seed)
		notes = append(notes, note.Note{Kind: note.Sample, Count: rows}.Saying(
			"Kept a uniform sample of %s of the %s pixels, drawn with seed %d (--sample changes this).",
			text.Int(rows), text.Int(visible), o.Seed))
	}
	table, err := NewTable(pixels.Names(), columns)
	if err != nil {
		return nil, err
	}
	table.setNotes(notes)
	table.image, table.sampled = picture, rows < all
	return table, nil
}
