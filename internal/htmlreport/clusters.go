package htmlreport

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/report"
	"github.com/kstep/kstep/internal/text"
)

func (m *measured) badge(cluster int) doc.Span {
	return doc.Badge(cluster, m.Settings.Names.Of(cluster))
}

func (m *measured) share(rows int) string {
	return text.Percent(float64(rows) / float64(len(m.Result.Labels)))
}

func anchor(cluster int) string { return fmt.Sprint("cluster-", cluster+1) }

func (m *measured) sizes() doc.Table {
	table := doc.NewTable("Cluster", "Size", "Share").FlushLeft(0, 2, 3)
	for cluster, size := range m.Result.Sizes {
		badge, share := m.badge(cluster), bar(m.share(size), float64(size)/float64(slices.Max(m.Result.Sizes)), cluster)
		badge.Link = anchor(cluster)
		table.AddCells(doc.Line{badge}, doc.Line{doc.Words(text.Count(size, "row"))}, doc.Line{share})
	}
	if m.Stability != nil {
		stability := report.StabilityTable(m.Stability, m.Settings.Names)
		table.AddColumn(doc.Line{doc.Muted("Stability")}, func(cluster int) doc.Line { return readingOf(stability, cluster)[:1] })
	}
	return table
}

func (m *measured) clusters() doc.Document {
	d := doc.Document{doc.Heading("Who is in each cluster")}
	for cluster, size := range m.Result.Sizes {
		rows := doc.Muted(" " + text.Count(size, "row") + ", " + m.share(size))
		about := doc.Document{doc.Subheading{m.badge(cluster), rows}}
		if size > 0 && !m.Problem.IsGiven() {
			about.Add(m.traits(cluster), m.tellingWords(cluster), ruleOfThumb(m.rules[cluster]))
		}
		if size > 0 {
			about.Add(doc.Captioned("Typical rows", m.typicalRows(cluster)))
		}
		d.Add(doc.ClusterSection(cluster, anchor(cluster), about))
	}
	return d
}

func (m *measured) tellingWords(cluster int) doc.Document {
	if m.words == nil {
		return nil
	}
	if m.words[cluster] == nil {
		return doc.Document{doc.Say("No word of the texts sets it apart.")}
	}
	line := doc.Line{doc.Words("Words that set it apart: ")}
	for i, word := range m.words[cluster] {
		shares := " (%s against %s)"
		if i == 0 {
			shares = " (in %s of its rows, against %s of the others)"
		} else {
			line = append(line, doc.Words(", "))
		}
		line = append(line, doc.Bold(text.Printable(word.Word)),
			doc.Plain(shares, text.WholePercent(word.Within), text.WholePercent(word.Others)))
	}
	return doc.Document{doc.Join(append(line, doc.Words("."))...)}
}

// saysNothing reports whether a column is the same in every row, or holds dates that were not fitted.
func (m *measured) saysNothing(column profile.Column) bool {
	source := m.Problem.Table.Columns[column.TableColumn]
	isConstant := len(column.Levels) == 1 || column.Levels == nil && column.All.Min == column.All.Max
	return isConstant || !column.Fitted && source.LeftOut == string(datasets.Date)
}

func ruleOfThumb(rule profile.Rule) doc.Paragraph {
	if rule.Holds() == "" {
		return doc.Say("No short rule picks it out.")
	}
	when := doc.Result(text.Printable(rule.When()))
	return doc.Join(doc.Words("Rule of thumb: "), when, doc.Plain(". That picks out %s.", rule.Holds()))
}

// comparison sets a cluster's figure beside that of all rows.
type comparison struct {
	column         profile.Column
	name, own, all string
	isShare        bool
	deviation      float64 // of own from all, in standard deviations
}

// compare returns one comparison for a column of numbers, and one for each value of a column of text.
func (m *measured) compare(column profile.Column, cluster int) (all []comparison) {
	name, statistic := text.Printable(column.Name), profile.Statistic(m.Settings.Describe.Medians)
	if column.IsFlag(m.Problem.Table) {
		own, all := text.WholePercent(column.Clusters[cluster].Mean), text.WholePercent(column.All.Mean)
		return []comparison{{column, name + " = 1", own, all, true, column.Deviation(cluster, profile.Means)}}
	}
	if column.Levels == nil {
		write, own := column.Writer(), statistic.Of(column.Clusters[cluster])
		deviation := column.Deviation(cluster, statistic)
		return []comparison{{column, name, write(own), write(statistic.Of(column.All)), false, deviation}}
	}
	for _, level := range column.Levels {
		all = append(all, comparison{column, name + " = " + text.Printable(level.Name),
			text.WholePercent(level.Shares[cluster]), text.WholePercent(level.All), true, level.Deviation(cluster)})
	}
	return all
}

// distance is how far the cluster stands out. A value of a column of text stands out only by being unusually common.
func (c comparison) distance() float64 {
	if c.column.Levels != nil {
		return c.deviation
	}
	return math.Abs(c.deviation)
}

func farthestFirst(a, b comparison) int { return cmp.Compare(b.distance(), a.distance()) }

// traits lists the columns in which a cluster stands out most.
func (m *measured) traits(cluster int) (list doc.List) {
	const most = 4
	var traits []comparison
	for _, column := range m.columns {
		if c := slices.MinFunc(m.compare(column, cluster), farthestFirst); c.distance() >= profile.Notable {
			traits = append(traits, c)
		}
	}
	slices.SortStableFunc(traits, farthestFirst)
	for _, c := range firstOf(traits, most) {
		direction, opposite, own := "High", "Low", m.statisticWord()+" "+c.own
		if c.isShare {
			direction, opposite, own = "More often", "Less often", c.own+" of its rows"
		}
		if c.deviation < 0 {
			direction = opposite
		}
		detail := doc.Plain(": %s, against %s overall", own, c.all)
		list.Items = append(list.Items, doc.Line{doc.Bold(direction), doc.Words(" "), doc.Bold(c.name), detail})
	}
	if traits == nil {
		list.Items = doc.Cells(doc.Words, "No column's "+m.statisticWord()+" is far from that of all rows.")
	}
	return list
}

func firstOf[T any](all []T, most int) []T { return all[:min(len(all), most)] }

// typicalRows shows the rows nearest to a cluster's centre. Their date and free text come first, then the columns
// of its rule, and then those that separate the clusters most.
func (m *measured) typicalRows(cluster int) doc.Table {
	const mostRows = 3
	mostColumns := 5
	inRule := func(column profile.Column) bool {
		tests := func(c profile.Condition) bool { return c.TableColumn == column.TableColumn }
		return slices.ContainsFunc(m.rules[cluster].Conditions, tests)
	}
	ruled := slices.DeleteFunc(slices.Clone(m.columns), func(c profile.Column) bool { return !inRule(c) })
	others := slices.DeleteFunc(slices.Clone(m.columns), inRule)
	problem, rows, table := m.Problem, firstOf(m.typical[cluster], mostRows), doc.NewTable("row")
	if problem.HasNames() {
		table = doc.NewTable(text.Printable(problem.Table.RowNames().Column))
	}
	for _, row := range rows {
		table.Add(problem.RowName(int(row)))
	}
	add := func(column datasets.Column) {
		table.AddTexts(text.Printable(column.Name), text.Each(rows, func(row int32) string {
			return cellText(column, problem.InputRow(int(row))-1)
		}))
	}
	date := profile.RowDate(problem.Table)
	if date >= 0 {
		add(problem.Table.Columns[date])
	}
	texts := profile.FreeTexts(problem.Table)
	for _, i := range texts {
		table = table.FlushLeft(0)
		if column := problem.Table.Columns[i]; !problem.HasNames() || problem.Table.RowNames().Column != column.Name {
			table = table.FlushLeft(table.Columns())
			add(column)
		}
	}
	if texts != nil {
		mostColumns = 2
	}
	isDate := func(c profile.Column) bool { return c.TableColumn == date }
	for _, column := range firstOf(slices.DeleteFunc(slices.Concat(ruled, others), isDate), mostColumns) {
		add(problem.Table.Columns[column.TableColumn])
	}
	return table
}

func cellText(column datasets.Column, row int) string {
	if column.Kind == datasets.Number && column.LeftOut != string(datasets.Date) && !math.IsNaN(column.Values[row]) {
		return text.Number(column.Values[row])
	}
	return cmp.Or(text.Printable(column.Text(row)), text.Undefined)
}

// heatMap is the profile, in tables that each fit the width of a sheet of paper. A table of distances has none.
func (m *measured) heatMap() doc.Document {
	const mostColumns, mostAcross = 40, 8
	if len(m.columns) == 0 {
		return nil
	}
	columns, rest := slices.Clone(firstOf(m.columns, mostColumns)), " below it, the deeper the farther."
	if !m.layout.Order(columns) {
		rest += " The columns that separate the clusters most come first."
	}
	if slices.ContainsFunc(columns, func(c profile.Column) bool { return !c.Fitted }) {
		rest += " One marked * was not used to make the clusters."
	}
	if more := len(m.columns) - mostColumns; more > 0 {
		rest += " Not shown: " + text.Count(more, "more column") + "."
	}
	d := doc.Document{doc.Heading("The profile: clusters side by side"), doc.Join(
		doc.Plain("Each cluster's %s of each column, in the data's own units; ", m.statisticWord()),
		doc.Words("for categories and flags, the share of its rows. "), doc.Shaded("Orange", 2),
		doc.Words(" is above the figure for all rows and "), doc.Shaded("blue", -2), doc.Words(rest))}
	parts := (m.k() + mostAcross - 1) / mostAcross
	for i := range parts {
		d.Add(m.heatTable(columns, i*m.k()/parts, (i+1)*m.k()/parts))
	}
	return d
}

// heatTable is the part of the profile that holds the clusters numbered from to to-1.
func (m *measured) heatTable(columns []profile.Column, from, to int) doc.Table {
	const mostLevels = 6
	table := doc.NewTable("Column", "All rows").FlushLeft(0)
	for cluster := from; cluster < to; cluster++ {
		var cells []comparison
		for _, column := range columns {
			cells = append(cells, firstOf(m.compare(column, cluster), mostLevels)...)
		}
		for _, c := range cells[table.Len():] { // every cluster has the same rows, so only the first adds any
			if !c.column.Fitted {
				c.name += "\u00a0*"
			}
			table.Add(c.name, c.all)
		}
		table.AddColumn(doc.Line{m.badge(cluster)}, func(row int) doc.Line { return cells[row].shaded() })
	}
	return table
}

// shaded deepens the shade at a quarter, a half and a whole standard deviation.
func (c comparison) shaded() doc.Line {
	depth := 0.0
	for _, from := range []float64{profile.Notable / 2, profile.Notable, 2 * profile.Notable} {
		if math.Abs(c.deviation) >= from {
			depth++
		}
	}
	return doc.Line{doc.Shaded(c.own, int(math.Copysign(depth, c.deviation)))}
}
