package plot

import (
	"github.com/kstep/kstep/plot/internal/chart"
	"github.com/kstep/kstep/plot/spec"
)

// Chart is a line chart of values against whole numbers, such as within SS against k. Its fields are those of
// [spec.Chart].
type Chart spec.Chart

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
