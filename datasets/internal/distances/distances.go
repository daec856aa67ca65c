// Package distances reads a table of distances, whole or one triangle, as programs print it and as people type it.
package distances

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets/internal/column"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/internal/text"
)

// Options settle what would otherwise be detected.
type Options struct {
	Header    layout.Header
	Separator byte // as delimited.Open takes it
	Decimal   column.Mark
}

// Table is a whole table, however much of it was written.
type Table struct {
	Between [][]float64
	Names   []string // nil if the rows have none, or only their numbers
	// Form says what was written, as in "the lower triangle, without the diagonal".
	Form string
}

// Parse reads text. Its errors name the cell at fault.
func Parse(ctx context.Context, content string, o Options) (*Table, error) {
	lines, err := split(ctx, content, o.Separator)
	switch {
	case err != nil:
		return nil, err
	case len(lines) == 0:
		return nil, record.ErrEmpty
	case len(lines) > record.MaxColumns+1:
		return nil, fmt.Errorf("a table of distances has at most %s rows, and this has %s: if the rows are points, leave out --distance given",
			text.Int(record.MaxColumns), text.Int(len(lines)))
	}
	if err := settleMark(lines, o.Decimal); err != nil {
		return nil, err
	}
	var best *grid
	for _, m := range possibleMargins(lines, o.Header) {
		if g := newGrid(lines, m); best == nil || g.misfits < best.misfits {
			best = g
		}
	}
	if best == nil || !slices.ContainsFunc(best.rows, func(row line) bool { return row.length() > 0 }) {
		return nil, errors.New("the table has no distances: check --delimiter and --header")
	}
	return best.table()
}
