package prepare

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Preparation is the steps with all that they measured in the fitted rows, so that they can be repeated on others.
// It is never modified.
type Preparation struct {
	Columns    []Column
	Scaling    datasets.Scaling
	Components *Components // nil for none
	Space      Space
	// OnlyPlaces says that a latitude and a longitude are the only columns that were there to fit, under any distance.
	OnlyPlaces bool

	plan    Plan
	dropped []int // rows of the table, from 0 and in order
}

// Names returns the names of the columns in the data's own units.
func (p *Preparation) Names() []string {
	names := make([]string, len(p.Columns))
	for j, c := range p.Columns {
		names[j] = c.Name
	}
	return names
}

// Dropped returns the table's rows that were asked to be left out, from 0 and in order.
func (p *Preparation) Dropped() []int { return p.dropped }

// IsScaled reports whether the step of scaling is taken.
func (p *Preparation) IsScaled() bool { return p.Scaling.Divisor != nil }

// SparesFlags reports whether the scaling passed over any column of 0 and 1.
func (p *Preparation) SparesFlags() bool {
	return slices.ContainsFunc(p.Columns, func(c Column) bool { return c.Spared })
}

// HasLogs reports whether any column is logged.
func (p *Preparation) HasLogs() bool {
	return slices.ContainsFunc(p.Columns, func(c Column) bool { return c.Log })
}

// ChangesUnits reports whether a point has other coordinates in the fitted space than in the data's own units.
func (p *Preparation) ChangesUnits() bool {
	return p.IsScaled() || p.HasLogs() || p.Components != nil || p.Space.Distance != ""
}

// KeepsColumns reports whether the fitted space has one column for each of Columns.
func (p *Preparation) KeepsColumns() bool { return p.Components == nil && p.Space.Globe == nil }

// OnlyScales reports whether a row reaches the fitted space by Scaling alone.
func (p *Preparation) OnlyScales() bool {
	isChanged := func(c Column) bool { return c.IsIndicator() || c.changesValues() }
	return p.Components == nil && p.Space.Distance == "" && !slices.ContainsFunc(p.Columns, isChanged)
}

// Row takes a row, with NaN for a gap, to the fitted space. It returns nil if a gap remains, a logged value is
// negative, or the distance cannot measure the row.
func (p *Preparation) Row(own []float64) []float64 {
	point := make([]float64, len(own))
	for j, value := range own {
		c := &p.Columns[j]
		point[j] = c.Repair(value)
		if (math.IsNaN(point[j]) && p.Space.Gaps == nil) || (c.Log && point[j] < 0) {
			return nil
		}
	}
	return p.move(point)
}

// LogsNegative reports whether a row, once filled and clipped, has a negative value in a logged column.
func (p *Preparation) LogsNegative(own []float64) bool {
	for j, value := range own {
		if c := &p.Columns[j]; c.Log && c.Repair(value) < 0 {
			return true
		}
	}
	return false
}

// Center takes a place in the data's own units to the fitted space. Unlike a row, it is not clipped.
func (p *Preparation) Center(own []float64) ([]float64, error) {
	for j, value := range own {
		if c := p.Columns[j]; c.Log && value <= -1 {
			return nil, fmt.Errorf("%s is too far negative for the log of %q: give centres in the data's own units", text.Number(value), c.Name)
		}
	}
	center := p.move(slices.Clone(own))
	if center == nil {
		return nil, fmt.Errorf("a centre has %s, for which the %s distance is not defined: give another",
			p.Space.Flaw(), p.Space.Distance)
	}
	return center, nil
}

// move logs, scales and projects a point, which it may overwrite.
func (p *Preparation) move(point []float64) []float64 {
	for j := range point {
		if p.Columns[j].Log {
			point[j] = num.Log1p(point[j])
		}
	}
	for j, divisor := range p.Scaling.Divisor {
		point[j] = (point[j] - p.Scaling.Offset[j]) / divisor
	}
	if p.Components != nil {
		point = p.Components.Project(point)
	}
	return p.Space.move(point)
}

// Undo takes a point of the fitted space back to the data's own units.
// Along the components that were not fitted, it is put at the mean.
// Where rows were scaled to length 1, it only has the right direction.
func (p *Preparation) Undo(point []float64) []float64 {
	point = p.Space.undo(point)
	if p.Components != nil {
		point = p.Components.Restore(point)
	}
	own := p.Scaling.Undo(point)
	for j := range own {
		if p.Columns[j].Log {
			own[j] = num.Expm1(own[j])
		}
	}
	return own
}
