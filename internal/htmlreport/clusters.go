package htmlreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot"
)

// badge stands for a cluster, in the colour and shape that the plot gives it.
type badge struct {
	Number               int
	Name, Colour, Marker string
}

// cluster is all that is said of one.
type cluster struct {
	badge
	Size, Share     string
	Width           string // of its bar, in percent of the largest
	Traits          []trait
	Rule, RuleHolds string
	Typical         table
	Reading         analysis.Reading
	Overlap         string
	Dissolved       int
}

// trait is a way in which a cluster differs from all rows: "High income", "86, against 61 overall".
type trait struct {
	Direction, Column, Detail string
	deviation                 float64
}

type table struct {
	Heading []string
	Rows    [][]string
}

var paper = plot.Look{Background: plot.Light, Depth: plot.TrueColor}

func (m *measured) badges() []badge {
	theme, badges := plot.NewTheme(paper), make([]badge, m.k())
	for i := range badges {
		badges[i] = badge{Number: i + 1, Name: m.Settings.Names.Of(i), Colour: theme.ClusterColor(i), Marker: theme.Marker(i)}
	}
	return badges
}

func (m *measured) clusters() []cluster {
	var clusters []cluster
	sizes := m.Result.Sizes
	for i, badge := range m.badges() {
		clusters = append(clusters, cluster{
			badge: badge, Size: text.Count(sizes[i], "row"), Share: text.Percent(float64(sizes[i]) / float64(len(m.Result.Labels))),
			Width:  fmt.Sprintf("%.1f", 100*float64(sizes[i])/float64(slices.Max(sizes))),
			Traits: m.traits(i), Rule: text.Printable(m.rules[i].When()), RuleHolds: m.rules[i].Holds(), Typical: m.typicalRows(i),
			Reading: m.Stability.Reading(i), Overlap: m.Stability.Index(i), Dissolved: m.Stability.Dissolved(i),
		})
	}
	return clusters
}

// traits returns the columns along which a cluster lies far from all rows, the farthest first.
func (m *measured) traits(cluster int) []trait {
	const most = 4
	var traits []trait
	for _, column := range m.columns {
		if t := m.traitOf(column, cluster); math.Abs(t.deviation) >= profile.Notable {
			traits = append(traits, t)
		}
	}
	slices.SortStableFunc(traits, func(a, b trait) int { return cmp.Compare(math.Abs(b.deviation), math.Abs(a.deviation)) })
	return traits[:min(len(traits), most)]
}

// traitOf judges a column of text by the value that is most unusually common in the cluster.
func (m *measured) traitOf(column profile.Column, cluster int) trait {
	name := text.Printable(column.Name)
	if column.Levels != nil {
		level := slices.MaxFunc(column.Levels, func(a, b profile.Level) int { return cmp.Compare(a.Deviation(cluster), b.Deviation(cluster)) })
		return trait{"Often", name + " = " + text.Printable(level.Name), text.WholePercent(level.Shares[cluster]) + " of its rows, against " + text.WholePercent(level.All) + " overall", max(level.Deviation(cluster), 0)}
	}
	write, statistic := column.Writer(), m.statistic()
	t := trait{"High", name, fmt.Sprintf("%s %s, against %s overall", m.statisticWord(), write(statistic.Of(column.Clusters[cluster])), write(statistic.Of(column.All))), column.Deviation(cluster, statistic)}
	if t.deviation < 0 {
		t.Direction = "Low"
	}
	return t
}

// typicalRows are the nearest to the cluster's centre, in the columns of its rule and then those that separate the clusters most.
func (m *measured) typicalRows(cluster int) table {
	const mostRows, mostColumns = 3, 5
	var inRule, others []profile.Column
	for _, column := range m.columns {
		if slices.ContainsFunc(m.rules[cluster].Conditions, func(c profile.Condition) bool { return c.TableColumn == column.TableColumn }) {
			inRule = append(inRule, column)
		} else {
			others = append(others, column)
		}
	}
	problem, columns := m.Problem, slices.Concat(inRule, others)[:min(len(m.columns), mostColumns)]
	typical := table{Heading: []string{"row"}}
	if problem.HasNames() {
		typical.Heading[0] = text.Printable(problem.Table.RowNames().Column)
	}
	for _, column := range columns {
		typical.Heading = append(typical.Heading, text.Printable(column.Name))
	}
	for _, row := range m.typical[cluster][:min(len(m.typical[cluster]), mostRows)] {
		cells := []string{problem.RowName(int(row))}
		for _, column := range columns {
			cells = append(cells, cellText(problem.Table.Columns[column.TableColumn], problem.InputRow(int(row))-1))
		}
		typical.Rows = append(typical.Rows, cells)
	}
	return typical
}

func cellText(column datasets.Column, row int) string {
	if column.Kind == datasets.Number && !math.IsNaN(column.Values[row]) {
		return text.Number(column.Values[row])
	}
	return cmp.Or(text.Printable(column.Text(row)), text.Undefined)
}
