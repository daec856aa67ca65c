package datasets

import (
	"context"
	"io"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/distances"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/internal/stream"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/num/pca"
	"github.com/kstep/kstep/internal/text"
)

// Distances is a table of distances between rows.
type Distances struct {
	// Between is symmetric, with zeros on the diagonal.
	Between [][]float64
	// Kept is how much of the distances their drawing keeps, from 0 to 1: one less the sum of its errors over their sum.
	Kept float64
}

func readDistances(ctx context.Context, r io.Reader, o Options) (*Table, error) {
	options, err := o.forStream()
	if err != nil {
		return nil, err
	}
	content, err := stream.WholeText(ctx, r, options)
	if err != nil {
		return nil, err
	}
	read, err := distances.Parse(ctx, content, distances.Options{Header: options.Header, Separator: options.Separator, Decimal: options.Decimal})
	if err != nil {
		return nil, err
	}
	axes, err := pca.Coordinates(ctx, read.Between)
	if err != nil {
		return nil, err
	}
	t, err := NewTable([]string{"MDS1", "MDS2"}[:len(axes)], axes)
	if err != nil {
		return nil, err
	}
	t.distances = &Distances{Between: read.Between, Kept: pca.Kept(read.Between, axes)}
	t.AddNote(note.New(note.Distances, "Read the distances between %s from %s.", text.Count(t.rows, "row"), read.Form))
	if read.Names != nil && fold(o.ID) != noID {
		t.addNames(read.Names)
	}
	return t, nil
}

// Distances returns the table that was read under Options.Distances, or nil. It must not be changed.
// The columns then hold the rows' names, if any, and their drawing by classical scaling: MDS1 and, unless they lie on a line, MDS2.
func (t *Table) Distances() *Distances { return t.distances }

func (t *Table) addNames(names []string) {
	data := column.Data{Levels: names, Codes: make([]uint16, len(names))}
	for row := range names {
		data.Codes[row] = uint16(row + 1)
	}
	c := newColumn("name", data, role.ID)
	c.chosenAsID = true
	t.Columns = append([]Column{c}, t.Columns...)
	rowNames := &RowNames{Column: c.Name, cells: c, rows: t.rows}
	t.rowNames = func() *RowNames { return rowNames }
}
