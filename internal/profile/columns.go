package profile

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/text"
)

// Column is a column of the table, cluster by cluster, with its values as they are in the file.
// It has either summaries or levels.
type Column struct {
	Name        string
	TableColumn int
	Fitted      bool
	// Separation is the share of the column's variation that lies between the clusters, from 0 to 1.
	Separation float64

	All      Summary // of the rows that have a cluster
	Clusters []Summary

	Levels []Level // the commonest first

	logs *Column // the summaries of log(1 + x), if that was fitted
}

// Columns describes the table's columns, fitted or not, from the one that separates the clusters most.
// It leaves out those that only name or number the rows, free text, and those without values.
func (c Clustering) Columns(ctx context.Context) ([]Column, error) {
	members, inputs := c.members(), c.Problem.Preparation.Columns
	scratch := make([]float64, 0, len(c.Labels))
	var columns []Column
	texts := FreeTexts(c.Problem.Table)
	for i, source := range c.Problem.Table.Columns {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		at := slices.IndexFunc(inputs, func(in prepare.Column) bool { return in.TableColumn == i })
		column := Column{Name: source.Name, TableColumn: i, Fitted: at >= 0}
		switch {
		case !column.Fitted && (c.namesRows(source) || slices.Contains(texts, i)):
		case c.Problem.HoldsLabels(source, c.Labels):
		case source.Kind != datasets.Number, column.Fitted && inputs[at].IsIndicator(), !column.Fitted && c.holdsCodes(source):
			column.Levels, column.Separation = c.levels(source, members, column.Fitted)
		default:
			column.All, column.Clusters = c.summaries(source.Values, members, scratch)
			column.Separation = etaSquared(column.All, column.Clusters)
			if globe := c.Problem.Preparation.Space.Globe; globe != nil && at == globe.Longitude() {
				c.mendLongitudes(column.Clusters, at)
			}
			if column.Fitted && inputs[at].Log {
				column.logs = c.logsOf(source.Values, members, scratch)
			}
		}
		if column.Levels != nil || column.All.Count > 0 {
			columns = append(columns, column)
		}
	}
	slices.SortStableFunc(columns, func(a, b Column) int { return cmp.Compare(b.Separation, a.Separation) })
	return columns, nil
}

// mendLongitudes gives a cluster that spans over half the longitudes that of its centre, as its mean and its median.
// It may lie across the date line, and then the plain ones are on the other side of the Earth.
func (c Clustering) mendLongitudes(clusters []Summary, longitude int) {
	for cluster, center := range c.Problem.OwnUnits(c.Centers) {
		if summary := &clusters[cluster]; summary.Max-summary.Min > 180 {
			summary.Mean, summary.Median = center[longitude], center[longitude]
		}
	}
}

func (c Clustering) namesRows(column datasets.Column) bool {
	names := c.Problem.Table.RowNames()
	return (names != nil && names.Column == column.Name) || IsID(column)
}

// RowDate returns the first column of dates that are varied enough to tell a reader which row it is, or -1 if there is
// none besides the rows' names.
func RowDate(table *datasets.Table) int {
	const fewDates = 30
	names := table.RowNames()
	return slices.IndexFunc(table.Columns, func(c datasets.Column) bool {
		if c.LeftOut != string(datasets.Date) {
			return false
		}
		varies := c.Distinct() > min(fewDates, table.Rows()/2)
		return varies && (names == nil || names.Column != c.Name)
	})
}

// IsID reports whether a column was taken for IDs or row numbers.
func IsID(column datasets.Column) bool {
	return column.LeftOut == "ID" || column.LeftOut == "row numbers"
}

// holdsCodes reports whether a column of numbers is the true groups, or a few whole numbers in a row: their shares say more than a mean.
func (c Clustering) holdsCodes(column datasets.Column) bool {
	const mostCodes = 5
	if truth := c.Problem.Matrix.Truth; truth != nil && truth.Column == column.Name {
		return true
	}
	span := column.Max - column.Min
	return span > 0 && span < mostCodes && !slices.ContainsFunc(column.Values, func(v float64) bool { return math.Abs(v-math.Trunc(v)) > 0 })
}

func (c Clustering) summaries(values []float64, members [][]int32, scratch []float64) (all Summary, clusters []Summary) {
	clusters, scratch = byCluster(func(row int) float64 { return values[c.tableRow(int32(row))] }, members, scratch)
	return Summarize(scratch), clusters
}

// byCluster summarises each cluster's values, and returns them all in the memory of scratch.
func byCluster(valueOf func(row int) float64, members [][]int32, scratch []float64) (clusters []Summary, all []float64) {
	for _, rows := range members {
		first := len(scratch)
		for _, row := range rows {
			if value := valueOf(int(row)); !math.IsNaN(value) {
				scratch = append(scratch, value)
			}
		}
		clusters = append(clusters, Summarize(scratch[first:]))
	}
	return clusters, scratch
}

// etaSquared is the sum of squares between the clusters over the total.
func etaSquared(all Summary, clusters []Summary) float64 {
	between := 0.0
	for _, cluster := range clusters {
		if cluster.Count > 0 && all.Count > 1 {
			z := all.Deviation(cluster.Mean)
			between += float64(cluster.Count) * z * z / float64(all.Count-1)
		}
	}
	return min(between, 1)
}

// Deviation returns how far a value lies above the mean, in standard deviations. It is 0 if that is not defined.
func (s Summary) Deviation(value float64) float64 { return standardize(value-s.Mean, s.SD) }

func standardize(difference, sd float64) float64 {
	if z := difference / sd; !math.IsNaN(z) && !math.IsInf(z, 0) {
		return z
	}
	return 0
}

// Statistic is what stands for a cluster's values.
type Statistic bool

// The statistics.
const (
	Means   Statistic = false
	Medians Statistic = true
)

// Of picks the statistic from a summary.
func (s Statistic) Of(summary Summary) float64 {
	if s == Medians {
		return summary.Median
	}
	return summary.Mean
}

// Deviation returns how far a cluster's mean or median lies above that of all rows, in standard deviations of all rows.
func (c Column) Deviation(cluster int, s Statistic) float64 {
	return standardize(s.Of(c.Clusters[cluster])-s.Of(c.All), c.All.SD)
}

// IsFlag reports whether a column of numbers holds 0 and 1 alone, so that its mean is a share.
func (c Column) IsFlag(table *datasets.Table) bool {
	return c.Levels == nil && c.All.Min == 0 && c.All.Max == 1 && table.Columns[c.TableColumn].Distinct() == 2
}

// Writer writes the column's values with enough digits to tell the clusters apart, and the same decimals for all.
func (c Column) Writer() func(float64) string { return c.WriterOf(3) }

// WriterOf is Writer with so many digits of the column's spread.
func (c Column) WriterOf(digits int) func(float64) string {
	typical := min(c.All.Max-c.All.Min, 3*c.All.SD) // an outlier must not take the digits
	if typical == 0 {
		return text.Number
	}
	return text.Like(typical, digits)
}
