package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/jsondoc"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// usualK is k where neither the user nor the data suggests one.
const usualK = 3

// Problem is a table's fitted columns, ready for the engine. It is never modified.
type Problem struct {
	Source      *Source
	Table       *datasets.Table
	Matrix      *datasets.Matrix // the fitted space
	Preparation *prepare.Preparation
	Data        *engine.Data
	Labelling   Labelling // zero unless labels are given
}

// K returns the number of clusters: as set, or else what suits the data.
func (p *Problem) K(s settings.Settings) int {
	if s.K > 0 {
		return s.K
	}
	if _, k, _ := p.startLabels(s); k > 0 { // Config reports labels that will not do
		return k
	}
	if k := len(p.Labelling.Names); k > 0 {
		if s.IsChecking() {
			k = len(p.Labelling.NoiseAsCluster().Names)
		}
		return min(k, p.Data.Distinct(k))
	}
	k := usualK
	if builtin := p.Source.Builtin(); builtin != nil {
		k = builtin.K
	}
	return min(k, p.Data.Distinct(k))
}

// Config translates settings into the engine's terms: rows of the matrix and centres in the fitted space.
func (p *Problem) Config(s settings.Settings) (engine.Config, error) {
	config := s.OfPlaces(p.Preparation.OnlyPlaces).Config()
	config.K, config.Labels = p.K(s), p.Labelling.Labels
	if s.HasExplicitStart() {
		config.Starts = 1
	}
	for _, typed := range s.StartRows {
		row, err := p.FindRow(typed)
		if err != nil && p.Source.IsTyped() && p.Data.Dims() == 1 && !p.HasNames() {
			err = fmt.Errorf("%w; to start from values, use --centers '{%s}'", err, strings.Join(s.StartRows, ","))
		}
		if err != nil {
			return config, fmt.Errorf("%s: %w", settings.StartRows, err)
		}
		config.StartRows = append(config.StartRows, row)
	}
	for _, center := range p.fittedColumnsOf(s) {
		if len(p.Preparation.Columns) == 1 && len(center) > 1 && len(s.Centers) == 1 {
			return config, fmt.Errorf("%s: that is one centre with %d values, but only %s is fitted: for %[2]d centres, write '{%[4]s}'",
				settings.Centers, len(center), p.SomeNames(), settings.FormatNumbers(center))
		}
		if len(center) != len(p.Preparation.Columns) {
			return config, fmt.Errorf("%s: each centre has %s, but needs one for each of the %s (%s); put each centre in brackets, or separate them with semicolons",
				settings.Centers, text.Count(len(center), "value"), text.Count(len(p.Preparation.Columns), "fitted column"), p.SomeNames())
		}
		prepared, err := p.Preparation.Center(center)
		if err != nil {
			return config, fmt.Errorf("%s: %w", settings.Centers, err)
		}
		config.StartCenters = append(config.StartCenters, prepared)
	}
	if s.StartsFromRows() && s.Centers != nil {
		rows, err := p.rowsAt(config.StartCenters, s.Centers)
		config.StartRows, config.StartCenters = rows, nil
		return config, err
	}
	labels, _, err := p.startLabels(s)
	if err != nil {
		return config, fmt.Errorf("%s: %w", settings.StartLabels, err)
	}
	config.StartLabels = labels
	return config, nil
}

// NewRun prepares the run that the settings describe. progress may be nil.
func (p *Problem) NewRun(ctx context.Context, s settings.Settings, progress func(done, total int)) (*engine.Run, error) {
	config, err := p.Config(s)
	if err != nil {
		return nil, err
	}
	config.Progress = progress
	return engine.NewRun(ctx, p.Data, config)
}

// SomeNames lists the fitted columns, or the first few of many.
func (p *Problem) SomeNames() string {
	const most = 8
	if names := p.Preparation.Names(); len(names) > most {
		return text.List(append(slices.Clone(names[:most]), "more"))
	}
	return text.List(p.Preparation.Names())
}

// MatrixRow finds an input row, counted from 1, among the fitted rows.
func (p *Problem) MatrixRow(inputRow int) (int, error) {
	if inputRow < 1 || inputRow > p.Table.Rows() {
		return 0, noSuchRow(p.Table, inputRow)
	}
	if p.Matrix.TableRows == nil {
		return inputRow - 1, nil
	}
	row, found := slices.BinarySearch(p.Matrix.TableRows, int32(inputRow-1))
	if _, dropped := slices.BinarySearch(p.Preparation.Dropped(), inputRow-1); dropped {
		if p.Matrix.Notes.Has(prepare.Unmeasurable) {
			return 0, fmt.Errorf("row %d is left out: choose another", inputRow)
		}
		return 0, fmt.Errorf("row %d is left out by --drop-rows: choose another", inputRow)
	}
	if !found {
		return 0, fmt.Errorf("row %d is left out for a missing value: choose another", inputRow)
	}
	return row, nil
}

// InputRow returns the number, counted from 1, by which people know a fitted row.
func (p *Problem) InputRow(row int) int {
	if p.Matrix.TableRows == nil {
		return row + 1
	}
	return int(p.Matrix.TableRows[row]) + 1
}

// InputRows is InputRow for a list.
func (p *Problem) InputRows(rows []int) []int {
	numbers := make([]int, len(rows))
	for i, row := range rows {
		numbers[i] = p.InputRow(row)
	}
	return numbers
}

// RowNumbers is InputRows for JSON, in which the -1 of no row is null.
func (p *Problem) RowNumbers(rows ...int) []jsondoc.Positive {
	numbers := make([]jsondoc.Positive, len(rows))
	for i, row := range rows {
		if row >= 0 {
			numbers[i] = jsondoc.Positive(p.InputRow(row))
		}
	}
	return numbers
}

// StartAssignment returns the setting that repeats a start.
func (p *Problem) StartAssignment(start engine.Start) settings.Assignment {
	if start.Rows != nil {
		return settings.Assignment{Name: settings.StartRows, Value: settings.FormatRows(p.InputRows(start.Rows))}
	}
	return settings.Assignment{Name: settings.Centers, Value: settings.FormatCenters(p.OwnUnits(start.Centers))}
}
