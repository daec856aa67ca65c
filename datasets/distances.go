package datasets

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/distances"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/internal/role"
	"github.com/kstep/kstep/datasets/internal/stream"
	"github.com/kstep/kstep/internal/num/pca"
)

// Distances is a table of distances between rows.
type Distances struct {
	// Between is symmetric, with zeros on the diagonal.
	Between [][]float64
	// Kept is how much of the distances their drawing keeps, from 0 to 1: one less the sum of its errors over their sum.
	Kept float64
}

// readDistances gives the rows their names only if named is set.
func readDistances(ctx context.Context, r io.Reader, o record.Options, named bool) (*Table, error) {
	o.Ragged = true
	file, err := stream.OpenFile(ctx, r, o)
	if err != nil {
		return nil, err
	}
	if file.Picture != nil {
		return nil, errors.New("the file is a picture, and no table")
	}
	read, err := distances.Read(ctx, file.Source, o)
	if err != nil {
		return nil, file.Explain(err)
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
	t.setNotes(read.Notes)
	if read.Names == nil || !named {
		return t, nil
	}
	names := column.Data{Levels: read.Names}
	for row := range read.Names {
		names.Codes = append(names.Codes, uint16(row+1))
	}
	t.Columns = slices.Insert(t.Columns, 0, newColumn("name", names, role.ID))
	return t, t.nameRows("name")
}

// Distances returns the table that was read under Options.Distances, or nil. It must not be changed.
// The columns then hold the rows' names, if any, and their drawing by classical scaling: MDS1 and, unless they lie on a line, MDS2.
func (t *Table) Distances() *Distances { return t.distances }
