package analysis

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// Prepare selects and prepares the rows and columns of a source's table.
func Prepare(ctx context.Context, source *Source, table *datasets.Table, s settings.Settings) (*Problem, error) {
	table = TableFor(table, s)
	matrix, preparation, err := PrepareMatrix(ctx, source, table, s)
	if err != nil {
		return nil, err
	}
	problem, err := NewProblem(source, table, matrix, preparation)
	if err != nil {
		return nil, err
	}
	return problem, problem.ReadLabelling(ctx, table, s)
}

// TableFor returns the table as a run fits it. Neither R nor pandas takes -999 for missing, so under --like it is a number.
func TableFor(table *datasets.Table, s settings.Settings) *datasets.Table {
	if s.Like != "" {
		return table.WithCodes()
	}
	return table
}

// PrepareMatrix is the first half of Prepare after TableFor, for a caller that times the two apart.
func PrepareMatrix(ctx context.Context, source *Source, table *datasets.Table, s settings.Settings) (*datasets.Matrix, *prepare.Preparation, error) {
	selection, err := withoutClusterColumns(table, s)
	if err != nil {
		return nil, nil, err
	}
	if source.call != "" && !s.Read.Transpose {
		selection = withMadeGroups(selection)
	}
	for _, typed := range s.DropRows {
		number, err := FindInputRow(table, typed)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", settings.DropRows, err)
		}
		selection.DropRows = append(selection.DropRows, number-1)
	}
	matrix, preparation, err := prepare.Fit(ctx, table, selection, s.Preparation())
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", source.Label(), OrDistances(err, table))
	}
	forgetOwnTruth(table, matrix, s)
	matrix.Notes = append(source.repeatsNote(ctx, table, s.Read), matrix.Notes...)
	if source.Builtin() != nil {
		matrix.Notes = matrix.Notes.Without(isKnownOfBuiltin)
	}
	return matrix, preparation, nil
}

// isKnownOfBuiltin reports whether a note only tells what kind of file it is, or what its columns are for.
// That is a guess about a user's file, but is known of built-in data.
func isKnownOfBuiltin(n note.Note) bool {
	return n.Kind == note.Truth || n.Kind == note.NotFitted || n.Kind == note.Picture
}

// NewProblem is the engine's half of Prepare.
func NewProblem(source *Source, table *datasets.Table, matrix *datasets.Matrix, preparation *prepare.Preparation) (*Problem, error) {
	data, err := newData(table, matrix, preparation)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.Label(), err)
	}
	return &Problem{Source: source, Table: table, Matrix: matrix, Preparation: preparation, Data: data}, nil
}

// IsScaled reports whether the fitted space differs from the data's own units: by logs, scaling or components.
func (p *Problem) IsScaled() bool { return p.Preparation.ChangesUnits() }

// AsFitted is what to call the data in the fitted space, where that is not in the data's own units.
func (p *Problem) AsFitted() string {
	return cmp.Or(p.Preparation.Space.Rows(), "the "+p.FittedSpace()+" columns")
}

// FittedSpace is the word for the columns as they are fitted, where that is not in the data's own units.
func (p *Problem) FittedSpace() string {
	if p.Preparation.OnlyScales() {
		return "scaled"
	}
	return "prepared"
}

// OwnUnits takes centres from the fitted space back to the data's units, whose columns are Preparation.Names.
func (p *Problem) OwnUnits(centers [][]float64) [][]float64 {
	own := make([][]float64, len(centers))
	for i, center := range centers {
		own[i] = p.Preparation.Undo(center)
	}
	return own
}

// OwnValue returns a fitted row's value in one of Preparation.Columns, as the file has it: not clipped, and NaN for a gap.
func (p *Problem) OwnValue(row, column int) float64 {
	c := &p.Preparation.Columns[column]
	if source := &p.Table.Columns[c.TableColumn]; source.Values != nil || c.IsIndicator() {
		return c.ValueIn(source, p.InputRow(row)-1)
	}
	// A command lets go of a large table's values if it can have them back like this.
	value, scaling := p.Matrix.Columns[column][row], p.Preparation.Scaling
	if !p.Preparation.IsScaled() {
		return value
	}
	if offset, divisor := scaling.Offset[column], scaling.Divisor[column]; value != -offset/divisor {
		return float64(value*divisor) + offset
	}
	return 0 // exactly, since rounding could make it negative
}

// OwnRow is OwnValue for every column.
func (p *Problem) OwnRow(row int) []float64 {
	own := make([]float64, len(p.Preparation.Columns))
	for column := range own {
		own[column] = p.OwnValue(row, column)
	}
	return own
}
