// Package prepare takes a table to the space that is fitted, and points of that space back to the data's own units.
// The steps are always in this order: drop rows, encode, fill, clip, log, scale, components, and the form that the
// distance needs.
package prepare

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

// Missing says what becomes of a row that lacks a value.
type Missing string

// The values of Missing. "" is MissingDrop.
const (
	MissingDrop   Missing = "drop"
	MissingMedian Missing = "median"
	MissingMean   Missing = "mean"
)

// Missings lists the values of Missing, the default first.
func Missings() []Missing { return []Missing{MissingDrop, MissingMedian, MissingMean} }

// Fills reports whether gaps are filled, and their rows kept.
func (m Missing) Fills() bool { return m == MissingMedian || m == MissingMean }

// All stands for every fitted column but the indicators and the spared flags, if it is alone in Plan.Log.
const All = "all"

// Plan is the steps that are asked for, besides those of a datasets.Selection. The zero value does nothing.
type Plan struct {
	Missing    Missing
	Clip       float64  // the lower percentile, below 50; 0 for none
	Log        []string // columns, named as in datasets.Selection
	Components int      // 0 for none
	Distance   engine.Distance
	IfPlaces   bool // Distance is engine.Geo only by default, and is dropped unless the columns are places
}

// Fit prepares a table. The matrix is the fitted space: with components, its names and columns are theirs, and it has
// no scaling. Places become three columns.
func Fit(
	ctx context.Context, table *datasets.Table, selection datasets.Selection, plan Plan,
) (*datasets.Matrix, *Preparation, error) {
	m, p, err := fitUpToSpace(ctx, table, selection, plan)
	if err != nil {
		return nil, nil, err
	}
	latitude, longitude, found := Places(table, p.Columns)
	p.OnlyPlaces = found && len(p.Columns) == 2
	if !plan.Distance.IsPrepared() || plan.IfPlaces && !p.OnlyPlaces {
		return m, p, nil
	}
	if plan.Distance == engine.Geo && found && !p.OnlyPlaces {
		selection.Columns = []string{p.Columns[min(latitude, longitude)].Name, p.Columns[max(latitude, longitude)].Name}
		if m, p, err = Fit(ctx, table, selection, plan); err == nil {
			p.OnlyPlaces = false
			m.Notes = append(m.Notes, note.New(TakenAsPlaces,
				"Fitted only %s, since the geo distance is between places.", text.QuotedList(selection.Columns)))
		}
		return m, p, err
	}
	flawed, err := p.fitSpace(ctx, table, m, len(selection.Columns) > 0)
	if err != nil || flawed == nil {
		return m, p, err
	}
	selection.DropRows = slices.Concat(selection.DropRows, flawed)
	space := p.Space
	if m, p, err = Fit(ctx, table, selection, plan); err == nil {
		m.Notes = append(m.Notes, space.flawedNote(flawed))
	}
	return m, p, err
}

func fitUpToSpace(
	ctx context.Context, table *datasets.Table, selection datasets.Selection, plan Plan,
) (*datasets.Matrix, *Preparation, error) {
	logged, err := plan.loggedColumns(table)
	if err != nil {
		return nil, nil, err
	}
	p := &Preparation{plan: plan, dropped: slices.Compact(slices.Sorted(slices.Values(selection.DropRows)))}
	selection.KeepGaps = plan.Missing.Fills() || plan.Distance == engine.Gower
	if plan.Distance == engine.Gower {
		selection.Encode = Categories(table, selection)
	}
	selection.Transform = func(m *datasets.Matrix) error {
		return p.fitColumns(ctx, table, m, logged, selection.SparesFlags())
	}
	matrix, err := table.Matrix(selection)
	if err != nil {
		return nil, nil, err
	}
	p.Scaling = matrix.Scaling
	matrix.Notes = append(matrix.Notes, p.unusedLogNote(table, logged)...)
	if plan.Components > 0 {
		p.Components, err = fitComponents(ctx, matrix.Columns, plan.Components)
		if err != nil {
			return nil, nil, err
		}
		matrix.Names = componentNames(plan.Components)
		if matrix.Columns, err = p.Components.Scores(ctx, matrix.Columns); err != nil {
			return nil, nil, err
		}
		matrix.Scaling = datasets.Scaling{Scale: datasets.ScaleNone}
	}
	return matrix, p, nil
}

// LogsAll reports whether the plan takes the log of every column.
func (p Plan) LogsAll() bool { return len(p.Log) == 1 && p.Log[0] == All }

// loggedColumns returns the table's columns that Log names one by one.
func (p Plan) loggedColumns(table *datasets.Table) ([]int, error) {
	if p.LogsAll() {
		return nil, nil
	}
	columns, err := table.FindAll(p.Log)
	if err != nil {
		return nil, fmt.Errorf("log: %w", err)
	}
	for _, i := range columns {
		if column := table.Columns[i]; column.Kind != datasets.Number {
			return nil, note.Errorf("column %q holds no numbers, so it has no log: leave it out of %s", column.Name, note.Flag("log"))
		}
	}
	return columns, nil
}

func (p *Preparation) unusedLogNote(table *datasets.Table, logged []int) note.List {
	var unused []string
	for _, i := range logged {
		if !slices.ContainsFunc(p.Columns, func(c Column) bool { return c.TableColumn == i && c.Log }) {
			unused = append(unused, table.Columns[i].Name)
		}
	}
	if unused == nil {
		return nil
	}
	return note.List{note.Note{Kind: UnusedLog, Columns: unused}.Saying("--log was not used on %s, which %s not fitted as numbers.",
		text.QuotedList(unused), text.Plural(len(unused), "is", "are"))}
}

// UnusedLog is the kind of the note that --log names a column which is not fitted as numbers.
const UnusedLog note.Kind = "unused-log"
