package report

import (
	"context"
	"io"
	"strconv"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/csvout"
	"github.com/kstep/kstep/internal/text"
)

// WriteLabels writes every row of the input as CSV, with its cluster in one more column.
// If a sample was fitted, each row goes to its nearest centre.
func (f Fit) WriteLabels(ctx context.Context, w io.Writer) error {
	write := func(rows analysis.LabelledRows) error { return WriteRows(w, rows) }
	if f.Problem.Table.Sampled() {
		_, err := model.FromFit(f.Fit).Predict(ctx, f.Problem.Source, f.Settings.Read, nil, write)
		return err
	}
	return f.ScanRows(ctx, write)
}

// WriteCenters writes a CSV row for each cluster: its number, its centre in the data's own units, its size and its within SS.
func (f Fit) WriteCenters(w io.Writer) error {
	names := f.Problem.Matrix.Names
	out := csvout.New(w, ',')
	if err := out.Write(append([]string{freeName(model.LabelsField, names)}, names...), freeName("size", names), freeName("withinss", names)); err != nil {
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
