package plot

import (
	"github.com/kstep/kstep/plot/internal/chart"
)

// Chart is a line chart of values against whole numbers, such as within SS against k.
type Chart struct {
	Title, XLabel string
	First         int       // the x of Values[0]; each next value is one further
	Last          int       // the x axis runs at least to here, so that it holds still while values arrive
	Values        []float64 // NaN leaves a gap, and an infinity is shown as off the chart
	Errors        []float64 // if given, each value has a bar this far up and down
	Marks         []int     // the x values that a rule chose
	Cursor        int       // the highlighted x; 0 is none
	Level         float64   // if above 0 and among the values, a dotted line runs across at this height
	// Provisional is how many values at the end are not final. A terminal shows them dashed, without their markers.
	Provisional int

	Log bool // a log scale, on which values of 0 or less are off the chart
	// Fine draws in braille, at four heights to a row. It does not apply to pictures, ASCII or a projector.
	Fine bool
	// Indent, if above 0, suits the chart to a table below it, in a terminal. The plot starts at that column,
	// each x has an equal share of the rest, and the x axis is left out: see [Chart.ColumnOf].
	Indent int
}

// Draw returns exactly height lines of exactly width cells, the title included.
func (c Chart) Draw(width, height int, t *Theme) []string {
	return chart.Draw(c.internal(), width, height, t.internal())
}

// XAt is the x nearest to a column of the chart as drawn at that size, or false if the column is beside the plot.
func (c Chart) XAt(col, width, height int) (int, bool) {
	return chart.XAt(c.internal(), col, width, height)
}

// ColumnOf is the column in which the value at an x is drawn at that size, or false if there is none.
func (c Chart) ColumnOf(x, width, height int) (int, bool) {
	return chart.ColumnOf(c.internal(), x, width, height)
}

func (c Chart) internal() chart.Series {
	if c.First < -chart.FarthestX || c.First > chart.FarthestX {
		return chart.Series{Title: c.Title, XLabel: c.XLabel}
	}
	return chart.Series(c)
}
