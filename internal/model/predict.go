package model

import (
	"context"
	"fmt"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Predict passes the rows of a source to use, each labelled with its cluster, and
// returns the notes. s says how to read them, and whether to score them.
// progress, which may be nil, is told of the rows done.
func (m *Model) Predict(
	ctx context.Context, source *analysis.Source, s settings.Settings, progress func(rows int),
	use func(analysis.LabelledRows) error,
) ([]string, error) {
	const rowsPerReport = 1 << 14
	var notes []string
	options := s.Read
	rows, blank, negative := 0, 0, 0
	reader := newRowReader(m.preparation.Columns)
	if options.NA == "" {
		reader.codes = m.codes
	}
	options.FallbackDecimal = m.decimal
	source, err := source.WithColumns(m.preparation.Sources(func(prepare.Column) bool { return true }))
	if err != nil {
		return nil, err
	}
	err = source.Scan(ctx, options, reader.numeric, func(scanner *datasets.Scanner) error {
		if err := reader.findCategories(scanner); err != nil {
			return fmt.Errorf("%s: %w", source.Label(), err)
		}
		var point []float64
		labelled := analysis.LabelledRows{Scanner: scanner, K: len(m.centers), Columns: m.preparation.Names(), Point: func() []float64 { return point }}
		labelled.ClusterNames = m.names
		var fitted []float64
		var label int32
		labelled.Measures = m.measures(s.Scores)
		labelled.Measure = func() []float64 { return m.measure(fitted, label, s.Scores) }
		labelled.Label = func() int32 {
			rows++
			if rows%rowsPerReport == 0 && progress != nil {
				progress(rows)
			}
			point = reader.read(scanner)
			label, fitted = m.label(point)
			switch {
			case label != analysis.NoLabel:
			case m.preparation.LogsNegative(point):
				negative++
			default:
				blank++
			}
			return label
		}
		err := use(labelled)
		notes = append(scanner.Notes().Sentences(), reader.notes()...)
		return err
	})
	if blank > 0 {
		why := "a fitted column has no usable value"
		if space := m.preparation.Space; space.Gaps != nil {
			why = "there is " + space.Flaw()
		} else if space.Distance != "" {
			why += ", or there is " + space.Flaw()
		}
		notes = append(notes, fmt.Sprintf("The cluster is blank in %s of %s, where %s.",
			text.Int(blank), text.Count(rows, "row"), why))
	}
	if negative > 0 {
		notes = append(notes, fmt.Sprintf("The cluster is blank in %s of %s, where a value is negative and the fit takes its log.", text.Int(negative), text.Count(rows, "row")))
	}
	if m.classifier.Unsettled {
		notes = append(notes, "The fit may have stopped while labels were still changing; if so, some of its own rows are now nearer another centre.")
	}
	return notes, err
}
