package report

import (
	"context"
	"fmt"
	"io"
	"strconv"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/report/csvout"
	"github.com/kstep/kstep/internal/text"
)

// WriteLabels writes every row of the input as CSV, with its cluster in one more column.
// If a sample was fitted, each row goes to its nearest centre.
func (f Fit) WriteLabels(ctx context.Context, w io.Writer) error {
	source := f.Problem.Source
	if f.Problem.Table.Sampled() {
		_, err := f.model().Predict(ctx, w, source, f.Settings.Read, nil)
		return err
	}
	table, matrix := f.Problem.Table, f.Problem.Matrix
	rows, next := 0, f.labelCursor()
	fitted := labelling{
		k: len(f.Result.Centers), columns: matrix.Names,
		next: func() int32 {
			rows++
			return next()
		},
		point: func() []float64 {
			row, _ := f.Problem.MatrixRow(rows) // a row with a label was fitted
			return matrix.Scaling.Undo(f.Problem.Data.Row(row))
		},
	}
	err := source.Scan(ctx, f.Settings.Read, nil, func(scanner *datasets.Scanner) error { return fitted.write(w, scanner) })
	if err == nil && rows != table.Rows() {
		return fmt.Errorf("%s had %s but now has %s: open it again", source.Label(), text.Count(table.Rows(), "row"), text.Int(rows))
	}
	return err
}

// Predict writes every row of a source as CSV, with its nearest centre in one more
// column, and returns the notes. progress, which may be nil, is told of the rows done.
func (m *Model) Predict(ctx context.Context, w io.Writer, source *analysis.Source, options datasets.Options, progress func(rows int)) ([]string, error) {
	const rowsPerReport = 1 << 14
	var notes []string
	rows, blank := 0, 0
	options.FallbackDecimal = m.decimal
	err := source.Scan(ctx, options, m.columns, func(scanner *datasets.Scanner) error {
		var point []float64
		nearest := labelling{k: len(m.centers), columns: m.columns, point: func() []float64 { return point }}
		nearest.next = func() int32 {
			if rows++; rows%rowsPerReport == 0 && progress != nil {
				progress(rows)
			}
			point = scanner.Numbers()
			label := m.label(point)
			if label == noLabel {
				blank++
			}
			return label
		}
		err := nearest.write(w, scanner)
		notes = scanner.Notes()
		return err
	})
	if blank > 0 {
		notes = append(notes, fmt.Sprintf("The cluster is blank in %s of %s, where a fitted column has no usable value.", text.Int(blank), text.Count(rows, "row")))
	}
	if !m.settled {
		notes = append(notes, "The fit may have stopped while labels were still changing; if so, some of its own rows are now nearer another centre.")
	}
	return notes, err
}

// WriteCenters writes a CSV row for each cluster: its number, its centre in the data's own units, its size and its within SS.
func (f Fit) WriteCenters(w io.Writer) error {
	names := f.Problem.Matrix.Names
	out := csvout.New(w, ',')
	if err := out.Write(append([]string{freeName(labelsField, names)}, names...), freeName("size", names), freeName("withinss", names)); err != nil {
		return err
	}
	for cluster, center := range f.Problem.OwnUnits(f.Result.Centers) {
		row := []string{strconv.Itoa(cluster + 1)}
		for _, value := range center {
			row = append(row, text.Exact(value))
		}
		if err := out.Write(row, strconv.Itoa(f.Result.Sizes[cluster]), text.Exact(f.Result.Within[cluster])); err != nil {
			return err
		}
	}
	return out.Flush()
}
