package htmlreport

import (
	"fmt"
	"math"

	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
)

// heatMap is the profile, in parts that each fit the width of a sheet of paper.
type heatMap struct {
	Statistic string
	Parts     []heatPart
	Unfitted  bool   // some column is marked as not used
	Omitted   string // how many columns there was no room for, if any
}

type heatPart struct {
	Clusters []badge
	Rows     []heatRow
}

type heatRow struct {
	Name, All string
	Fitted    bool
	Cells     []heatCell
}

// heatCell has an arrow as well as a shade, which a grey print would lose.
type heatCell struct{ Value, Shade, Arrow string }

func (m *measured) heatMap() heatMap {
	const mostColumns, mostAcross = 40, 8
	heat := heatMap{Statistic: m.statisticWord()}
	if more := len(m.columns) - mostColumns; more > 0 {
		heat.Omitted = text.Count(more, "more column")
	}
	var rows []heatRow
	for _, column := range m.columns[:min(len(m.columns), mostColumns)] {
		rows = append(rows, m.heatRows(column)...)
		heat.Unfitted = heat.Unfitted || !column.Fitted
	}
	badges, parts := m.badges(), (m.k()+mostAcross-1)/mostAcross
	for i := range parts {
		from, to := i*m.k()/parts, (i+1)*m.k()/parts
		part := heatPart{Clusters: badges[from:to]}
		for _, row := range rows {
			row.Cells = row.Cells[from:to]
			part.Rows = append(part.Rows, row)
		}
		heat.Parts = append(heat.Parts, part)
	}
	return heat
}

// heatRows returns one row for a column of numbers, and one for each common value of a column of text.
func (m *measured) heatRows(column profile.Column) []heatRow {
	const mostLevels = 6
	name := text.Printable(column.Name)
	if column.Levels == nil {
		write, statistic := column.Writer(), m.statistic()
		row := heatRow{Name: name, All: write(statistic.Of(column.All)), Fitted: column.Fitted}
		for cluster, summary := range column.Clusters {
			row.Cells = append(row.Cells, shaded(write(statistic.Of(summary)), column.Deviation(cluster, statistic)))
		}
		return []heatRow{row}
	}
	var rows []heatRow
	for _, level := range column.Levels[:min(len(column.Levels), mostLevels)] {
		row := heatRow{Name: name + " = " + text.Printable(level.Name), All: text.WholePercent(level.All), Fitted: column.Fitted}
		for cluster, part := range level.Shares {
			row.Cells = append(row.Cells, shaded(text.WholePercent(part), level.Deviation(cluster)))
		}
		rows = append(rows, row)
	}
	return rows
}

// shaded deepens at a quarter, a half and a whole standard deviation.
func shaded(value string, deviation float64) heatCell {
	depth := 0
	for _, from := range []float64{profile.Notable / 2, profile.Notable, 2 * profile.Notable} {
		if math.Abs(deviation) >= from {
			depth++
		}
	}
	side, arrow := "high", "↑"
	if deviation < 0 {
		side, arrow = "low", "↓"
	}
	switch depth {
	case 0:
		return heatCell{Value: value}
	case 1:
		arrow = ""
	}
	return heatCell{value, fmt.Sprint(side, depth), arrow}
}
