package method

import (
	"fmt"
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// DescribeSettings is the usual Method.Describe: "hierarchical, linkage ward, euclidean distance".
func DescribeSettings(s settings.Settings) string {
	words := []string{string(s.Method)}
	for _, setting := range s.OwnSettings() {
		if value := s.Value(setting.Name); value != "" {
			words = append(words, string(setting.Name)+" "+value)
		}
	}
	if s.Applies(settings.Distance) {
		words = append(words, string(s.Distance)+" distance")
	}
	if s.StartRows != nil && !s.Applies(settings.Init) {
		words = append(words, "from rows "+text.Printable(strings.Join(s.StartRows, ", ")))
	}
	return strings.Join(words, ", ")
}

// CallStartRows names the rows that a run starts from, or counts them if they are many.
func (m Moment) CallStartRows() string {
	const mostListed = 6
	if len(m.StartRows) > mostListed {
		return text.Count(len(m.StartRows), "row")
	}
	return m.Problem.CallRows(m.StartRows...)
}

// SayCost says where the number that the run lowers stands.
func (m Moment) SayCost() string {
	if m.Settings.Traits().LeastSquares {
		return fmt.Sprintf("Within SS is %s.", text.Number(m.Cost))
	}
	return fmt.Sprintf("The cost, the sum of all distances, is %s.", text.Number(m.Cost))
}

// ClusterTable begins a table with a row for each of k clusters, under their numbers and any names.
func ClusterTable(names settings.ClusterNames, k int) doc.Table {
	table := doc.NewTable("cluster")
	for cluster := range k {
		table.AddCells(doc.Line{doc.Badge(cluster, names.Of(cluster))})
	}
	if names != nil {
		return table.FlushLeft(0)
	}
	return table
}

// AddValues adds a column to a table for each name. values has a row for each of the table's.
func AddValues(table doc.Table, names []string, values [][]float64) doc.Table {
	for column, name := range names {
		numbers := make([]float64, len(values))
		for row := range numbers {
			numbers[row] = values[row][column]
		}
		table.AddTexts(name, text.Column(numbers))
	}
	return table
}

// Nearest labels a point by the nearest centre.
func (s Saved) Nearest(point []float64) (cluster int, squaredDistance float64) {
	cluster, squaredDistance = s.Distance.Nearest(point, s.Centers)
	if math.IsInf(squaredDistance, 0) {
		return engine.NoCluster, squaredDistance
	}
	return cluster, squaredDistance
}
