package prepare

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Column is a column in the data's own units, with what is done to it before scaling.
type Column struct {
	Name   string    `json:"name"`
	Source string    `json:"source"`          // the table's column that it is, or that it is an indicator of
	Level  string    `json:"level,omitempty"` // the value that it indicates, or ""
	Fill   *float64  `json:"fill,omitempty"`  // what a gap becomes
	Clip   *Interval `json:"clip,omitempty"`
	Log    bool      `json:"log,omitempty"`

	// These are of the table that was fitted, and are not saved.
	TableColumn     int  `json:"-"`
	Filled, Clipped int  `json:"-"` // how many values
	Flag            bool `json:"-"` // it holds 0 and 1, and no other number
	Spared          bool `json:"-"` // it is a flag that z-scores pass over
}

// Interval is the values from Low to High.
type Interval struct {
	Low  float64 `json:"low"`
	High float64 `json:"high"`
}

// IsIndicator reports whether the column is 1 where its source has the value Level, and otherwise 0.
func (c Column) IsIndicator() bool { return c.Level != "" }

// ValueIn returns the column's value in a row of its source, before any step but encoding. A gap is NaN.
func (c Column) ValueIn(source *datasets.Column, row int) float64 {
	if !c.IsIndicator() {
		return source.Values[row]
	}
	switch source.Text(row) {
	case "":
		return math.NaN()
	case c.Level:
		return 1
	}
	return 0
}

// changesValues reports whether any step is taken.
func (c Column) changesValues() bool { return c.Fill != nil || c.Clip != nil || c.Log }

// Repair fills and clips a value.
func (c *Column) Repair(value float64) float64 {
	if c.Fill != nil && math.IsNaN(value) {
		value = *c.Fill
	}
	if c.Clip != nil {
		value = min(max(value, c.Clip.Low), c.Clip.High)
	}
	return value
}

// fitColumns measures, fills, clips and logs each column of a matrix that is not yet scaled.
func (p *Preparation) fitColumns(ctx context.Context, table *datasets.Table, m *datasets.Matrix, logged []int, spare bool) error {
	var scratch []float64
	for j, i := range m.TableColumns {
		if err := ctx.Err(); err != nil {
			return err
		}
		c := Column{Name: m.Names[j], Source: table.Columns[i].Name, Level: m.Levels[j], TableColumn: i}
		c.Flag, c.Spared = m.Flags[j], m.Flags[j] && spare
		c.Log = !c.IsIndicator() && ((p.plan.LogsAll() && !c.Spared) || slices.Contains(logged, i))
		if len(m.Columns[j]) > 0 && (p.plan.Missing.Fills() || p.plan.Clip > 0) {
			scratch = append(scratch[:0], m.Columns[j]...)
			if err := c.measure(scratch, p.plan); err != nil {
				return err
			}
		}
		if c.Filled > 0 || c.Clip != nil || c.Log {
			values, err := c.transform(m.Columns[j])
			if err != nil {
				return err
			}
			m.Columns[j] = values
		}
		p.Columns = append(p.Columns, c)
	}
	return nil
}

// measure finds what fills the gaps and where to clip. It overwrites values.
// A column without gaps gets its Fill too, for the rows that are labelled later.
func (c *Column) measure(values []float64, plan Plan) error {
	if plan.Missing.Fills() {
		present := slices.DeleteFunc(values, math.IsNaN)
		if len(present) == 0 {
			return note.Errorf("column %q has no value to fill its gaps with: leave it out with %s", c.Source, note.Flag("exclude"))
		}
		fill := num.Mean(present)
		if plan.Missing == MissingMedian {
			fill = num.Quantile(present, 0.5)
		}
		c.Fill, c.Filled = &fill, len(values)-len(present)
		for i := len(present); i < len(values); i++ {
			values[i] = fill
		}
	}
	if plan.Clip > 0 && !c.IsIndicator() && !c.Flag { // clipping would erase a rare 1
		if values = slices.DeleteFunc(values, math.IsNaN); len(values) == 0 { // Gower's distance keeps the gaps
			return nil
		}
		c.Clip = &Interval{Low: num.Quantile(values, plan.Clip/100), High: num.Quantile(values, (100-plan.Clip)/100)}
	}
	return nil
}

// transform returns a copy of the values, filled, clipped and logged.
func (c *Column) transform(values []float64) ([]float64, error) {
	prepared := make([]float64, len(values))
	for row, value := range values {
		prepared[row] = c.Repair(value)
		if prepared[row] != value && !math.IsNaN(value) {
			c.Clipped++
		}
	}
	if !c.Log {
		return prepared, nil
	}
	for row, value := range prepared {
		if value < 0 {
			return nil, note.Errorf("column %q has negative values, down to %s, and a log needs 0 or more: give %s only the other columns",
				c.Name, text.Number(slices.Min(prepared[row:])), note.Flag("log"))
		}
		prepared[row] = num.Log1p(value)
	}
	return prepared, nil
}
