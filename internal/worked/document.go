// Package worked writes a run out as it would be done by hand: the distances, the clusters, and the arithmetic
// of each centre. The inspector, the steps panel and the answer keys are all set from these lines.
package worked

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// Kind is how a span is set.
type Kind int

// The kinds of span.
const (
	Plain   Kind = iota
	Muted        // a heading of a table, or a column's name
	Strong       // a result
	Nearest      // the least distance of a row
	Cluster      // a cluster's number
)

// Span is a piece of a line. Its text may hold users' names, and is escaped where it is set.
type Span struct {
	Text    string
	Kind    Kind
	Cluster int    // of the kind Cluster, from 0
	math    string // the same in LaTeX, if it is a formula
}

// Line is a paragraph, or a cell of a table.
type Line []Span

// Block is a paragraph with the details that stand indented below it, or a table.
type Block struct {
	Line    Line
	Details []Line

	Table       [][]Line // the first row is the heading
	LeftColumns int      // how many are set flush left
}

// Section is a part of the solution under one title: an iteration, its start or its result.
type Section struct {
	Title          string
	Assign, Update []Block // the two halves, which a wide screen sets side by side
	marksNearest   bool    // in the first section: the tables mark each row's nearest centroid
}

func plain(format string, values ...any) Span { return Span{Text: fmt.Sprintf(format, values...)} }

func strong(words string) Span { return Span{Text: words, Kind: Strong} }

func muted(words string) Span { return Span{Text: words, Kind: Muted} }

func badge(cluster int) Span {
	return Span{Text: fmt.Sprint(cluster + 1), Kind: Cluster, Cluster: cluster}
}

func paragraph(format string, values ...any) Block {
	return Block{Line: Line{plain(format, values...)}}
}

// Set joins the spans, each as a format writes it.
func (l Line) Set(format func(Span) string) string {
	var written strings.Builder
	for _, span := range l {
		written.WriteString(format(span))
	}
	return written.String()
}

func setCells(table [][]Line, format func(Span) string) [][]string {
	rows := make([][]string, len(table))
	for i, row := range table {
		for _, cell := range row {
			rows[i] = append(rows[i], cell.Set(format))
		}
	}
	return rows
}

func (b Block) textTable(format func(Span) string) *text.Table {
	cells := setCells(b.Table, format)
	table := &text.Table{Heading: cells[0], Rows: cells[1:]}
	for column := range b.LeftColumns {
		table.Left = append(table.Left, column)
	}
	return table
}
