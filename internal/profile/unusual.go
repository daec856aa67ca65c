package profile

import (
	"cmp"
	"math"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/num"
)

// unusual is the distance from the mean, in standard deviations, from which a value is worth pointing out.
const unusual = 2

// Oddity is a row's value that lies far from those of some rows.
type Oddity struct {
	Column    Column
	Value     float64
	Among     Summary // of those rows
	Deviation float64 // from their mean, in their standard deviations; of the logs, if those were fitted
}

// Unusual returns a row's values that lie two or more standard deviations from the mean of its cluster, the farthest first.
func (c Clustering) Unusual(columns []Column, row int) []Oddity {
	if c.Labels[row] == engine.NoCluster {
		return nil
	}
	return c.oddities(columns, row, func(column Column) Summary { return column.Clusters[c.Labels[row]] })
}

// UnusualOverall is Unusual among all rows. In a cluster of five rows or fewer, no value can lie so far from the cluster's own mean.
func (c Clustering) UnusualOverall(columns []Column, row int) []Oddity {
	return c.oddities(columns, row, func(column Column) Summary { return column.All })
}

func (c Clustering) oddities(columns []Column, row int, among func(Column) Summary) []Oddity {
	var oddities []Oddity
	for _, column := range columns {
		if column.Levels != nil {
			continue
		}
		value, summary := c.Problem.Table.Columns[column.TableColumn].Values[c.tableRow(int32(row))], among(column)
		deviation := summary.Deviation(value)
		if column.logs != nil {
			deviation = among(*column.logs).Deviation(num.Log1p(value))
		}
		if math.Abs(deviation) >= unusual {
			oddities = append(oddities, Oddity{column, value, summary, deviation})
		}
	}
	slices.SortStableFunc(oddities, func(a, b Oddity) int { return cmp.Compare(math.Abs(b.Deviation), math.Abs(a.Deviation)) })
	return oddities
}

// logsOf lets a tiny value be unusual. In a skewed column's own units, even 0 lies within a standard deviation of the mean.
func (c Clustering) logsOf(values []float64, members [][]int32, scratch []float64) *Column {
	logs := make([]float64, len(values))
	for i, value := range values {
		logs[i] = num.Log1p(value)
	}
	column := &Column{}
	column.All, column.Clusters = c.summaries(logs, members, scratch)
	return column
}
