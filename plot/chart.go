package plot

import (
	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/internal/series"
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
}

// Draw returns exactly height lines of exactly width cells, the title included.
func (c Chart) Draw(width, height int, t *Theme) []string {
	return chart.Draw(c.internal(), width, height, t.internal())
}

// XAt is the x nearest to a column of the chart as drawn at that size, or false if the column is beside the plot.
func (c Chart) XAt(col, width, height int) (int, bool) {
	return chart.XAt(c.internal(), col, width, height)
}

func (c Chart) internal() series.Series {
	if c.First < -series.FarthestX || c.First > series.FarthestX {
		return series.Series{Title: c.Title, XLabel: c.XLabel}
	}
	return series.Series(c)
}
