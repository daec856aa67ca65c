package report

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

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
	rows, next := 0, f.labelCursor()
	err := source.Scan(ctx, f.Settings.Read, nil, func(scanner *datasets.Scanner) error {
		return writeLabelled(w, scanner, len(f.Result.Centers), func() int32 {
			rows++
			return next()
		})
	})
	if fitted := f.Problem.Table.Rows(); err == nil && rows != fitted {
		return fmt.Errorf("%s had %s but now has %s: open it again", source.Label(), text.Count(fitted, "row"), text.Int(rows))
	}
	return err
}

// Predict writes every row of a source as CSV, with its nearest centre in one more
// column, and returns the notes. progress, which may be nil, is told of the rows done.
func (m *Model) Predict(ctx context.Context, w io.Writer, source *analysis.Source, options datasets.Options, progress func(rows int)) ([]string, error) {
	const rowsPerReport = 1 << 14
	var notes []string
	rows, blank := 0, 0
	err := source.Scan(ctx, options, m.columns, func(scanner *datasets.Scanner) error {
		err := writeLabelled(w, scanner, len(m.centers), func() int32 {
			if rows++; rows%rowsPerReport == 0 && progress != nil {
				progress(rows)
			}
			label := m.label(scanner.Numbers())
			if label == noLabel {
				blank++
			}
			return label
		})
		notes = slices.Clone(scanner.Notes())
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

// writeLabelled copies the scanner's rows, asking label for the cluster of each.
func writeLabelled(w io.Writer, scanner *datasets.Scanner, k int, label func() int32) error {
	cells := make([]string, 1+k) // noLabel's is blank
	for cluster := 1; cluster <= k; cluster++ {
		cells[cluster] = strconv.Itoa(cluster)
	}
	out := csvout.New(w, ',')
	if err := out.Write(scanner.Names(), freeName(labelsField, scanner.Names())); err != nil {
		return err
	}
	for scanner.Next() {
		if err := out.Write(scanner.Cells(), cells[label()+1]); err != nil {
			return err
		}
	}
	return out.Flush()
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

// freeName returns name, or name_2, name_3 and so on if it is taken.
func freeName(name string, taken []string) string {
	free := name
	for n := 2; slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(other, free) }); n++ {
		free = fmt.Sprintf("%s_%d", name, n)
	}
	return free
}
