package worked

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
)

const (
	// MostRows is about as many as anyone clusters by hand.
	MostRows = 40
	// FirstRows is how many are shown of more than MostRows.
	FirstRows = 10
	// MostPaired is the most rows whose distances to each other still make a readable table.
	MostPaired = 15
	// longestPosition is how many characters of a point still fit beside its distances.
	longestPosition = 26
)

// Members returns the rows of each of k clusters.
func Members(labels []int32, k int) [][]int {
	members := make([][]int, k)
	for row, label := range labels {
		if label != engine.NoCluster {
			members[label] = append(members[label], row)
		}
	}
	return members
}

// Call names a row. If it has no name and only one value, that value is given too.
func (a Arithmetic) Call(row int) string {
	if a.Problem.HasNames() || a.Problem.Data.Dims() > 1 || a.Problem.IsGiven() {
		return a.Problem.CallRows(row)
	}
	return fmt.Sprintf("%s (%s)", a.Problem.CallRows(row), a.Position(a.Problem.Data.Row(row)))
}

// Names lists fitted rows.
func (a Arithmetic) Names(rows []int) string { return a.Terms(rows, ", ", a.Problem.RowName) }

// Terms writes something for each row, with between as the separator.
func (a Arithmetic) Terms(rows []int, between string, write func(row int) string) string {
	if len(rows) > a.MostTerms {
		return a.Terms(rows[:3], between, write) + between + "…" + between + write(rows[len(rows)-1])
	}
	terms := make([]string, len(rows))
	for i, row := range rows {
		terms[i] = write(row)
	}
	return strings.Join(terms, between)
}

// Listed names some rows. If they have no names and only one value each, it gives their values, as an exercise would.
func (a Arithmetic) Listed(rows []int) string {
	switch {
	case len(rows) == 0:
		return "no points"
	case len(rows) > a.MostTerms:
		return fmt.Sprintf("%s (%s)", a.Names(rows), text.Count(len(rows), "row"))
	case a.Problem.HasNames():
		return a.Names(rows)
	case a.Problem.Data.Dims() == 1 && !a.Problem.IsGiven():
		return "{" + a.Terms(rows, ", ", func(row int) string { return a.Position(a.Problem.Data.Row(row)) }) + "}"
	}
	return text.Plural(len(rows), "row ", "rows ") + a.Names(rows)
}

// Cluster lists a cluster's rows.
func (a Arithmetic) Cluster(cluster int, rows []int) doc.Paragraph {
	return doc.Join(doc.Words("Cluster "), doc.Number(cluster), doc.Plain(": %s", a.Listed(rows)))
}

// Brief cuts a row's name to what a table can afford.
func Brief(name string) string { return ansi.Truncate(name, 24, "…") }

// ShownRows is how many rows a table has.
func (a Arithmetic) ShownRows() int {
	if rows := a.Problem.Data.Rows(); rows <= MostRows {
		return rows
	}
	return FirstRows
}

// Points begins a table: a heading, and the rows that are shown, each with its name and its place.
func (a Arithmetic) Points() doc.Table {
	corner := "row"
	if a.Problem.HasNames() {
		corner = text.Printable(a.Problem.Table.RowNames().Column)
	}
	table := doc.NewTable(corner)
	var positions []string
	position, names := a.Position, a.Problem.Matrix.Names
	if a.Settings.ToCenters() == engine.Geo {
		position, names = a.Place, a.Problem.Preparation.Names()
	}
	for row := range a.ShownRows() {
		table.Add(a.Problem.RowName(row))
		positions = append(positions, position(a.Problem.Data.Row(row)))
	}
	isLong := func(position string) bool { return len(position) > longestPosition }
	if dims := len(names); !a.Problem.IsGiven() && !slices.ContainsFunc(positions, isLong) {
		heading := text.Printable(strings.Join(names, ", "))
		if dims > 1 {
			heading = "(" + heading + ")"
		}
		if len(heading) > 8*dims {
			heading = "at"
		}
		table.AddTexts(heading, positions)
	}
	return table.FlushLeftUpTo(table.Columns())
}

// WithCount follows a table of rows with a remark, if it has only the first of them.
func (a Arithmetic) WithCount(table doc.Table) doc.Document {
	if shown, rows := table.Len(), a.Problem.Data.Rows(); shown < rows {
		return doc.Document{table, doc.Say("These are the first %d of %s.", shown, text.Count(rows, "row"))}
	}
	return doc.Document{table}
}

// StartingPoints is the table of Points, or only their count if their coordinates are too long to show.
func (a Arithmetic) StartingPoints() doc.Document {
	if table := a.Points(); table.Columns() > 1 {
		return a.WithCount(table)
	}
	return doc.Document{doc.Say("There are %s.", text.Count(a.Problem.Data.Rows(), "row"))}
}

// ToCluster heads a column of distances to a cluster's centre, and leaves room for their marks.
func ToCluster(cluster int) doc.Line {
	return doc.Line{doc.Muted("to "), doc.Number(cluster), doc.Words(" ")}
}

// UpTo lists the first rows.
func UpTo(count int) []int {
	rows := make([]int, count)
	for row := range rows {
		rows[row] = row
	}
	return rows
}

// AlikeBetween is Alike for the distances between some rows and some others.
func (a Arithmetic) AlikeBetween(rows, others []int) func(float64) string {
	var distances []float64
	for _, row := range rows {
		for _, other := range others {
			distances = append(distances, a.Between(row, other))
		}
	}
	return Alike(distances)
}
