// Package grid lays out tables of text, for a terminal and as Markdown.
package grid

import (
	"slices"
	"strings"

	"github.com/charmbracelet/lipgloss"
)

const gutter = "  "

// Table is a heading and rows of cells. Columns are set flush right, as numbers are, unless listed in Left.
type Table struct {
	Heading []string
	Rows    [][]string
	Left    []int
}

// Add appends a row, which has one cell per heading.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, cells) }

// String returns the table, however wide, with a line end after each row.
func (t *Table) String() string {
	lines := t.padded(0)
	return join(lines, 1, len(t.Heading))
}

// Folded is String for a given width: the columns that do not fit go on below, each block beside the first column.
func (t *Table) Folded(width int) string {
	lines := t.padded(0)
	var blocks []string
	from, used := 1, lipgloss.Width(lines[0][0])
	for column := 1; column < len(t.Heading); column++ {
		needs := len(gutter) + lipgloss.Width(lines[0][column])
		if used+needs > width && column > from {
			blocks = append(blocks, join(lines, from, column))
			from, used = column, lipgloss.Width(lines[0][0])
		}
		used += needs
	}
	return strings.Join(append(blocks, join(lines, from, len(t.Heading))), "\n")
}

func join(lines [][]string, from, to int) string {
	var block strings.Builder
	for _, cells := range lines {
		line := strings.Join(append(cells[:1:1], cells[from:to]...), gutter)
		block.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return block.String()
}

// Markdown returns the table in GitHub's dialect. The cells must already be escaped.
func (t *Table) Markdown() string {
	lines := t.padded(len("--:"))
	rule := make([]string, len(t.Heading))
	for column, heading := range lines[0] {
		rule[column] = strings.Repeat("-", lipgloss.Width(heading)-1) + ":"
		if slices.Contains(t.Left, column) {
			rule[column] = strings.Repeat("-", lipgloss.Width(heading))
		}
	}
	var table strings.Builder
	for _, cells := range slices.Insert(lines, 1, rule) {
		table.WriteString("| " + strings.Join(cells, " | ") + " |\n")
	}
	return table.String()
}

// padded returns the heading and the rows, with the cells of each column equally wide.
func (t *Table) padded(least int) [][]string {
	lines := [][]string{slices.Clone(t.Heading)}
	for _, row := range t.Rows {
		lines = append(lines, slices.Clone(row))
	}
	for column := range t.Heading {
		width := least
		for _, cells := range lines {
			width = max(width, lipgloss.Width(cells[column]))
		}
		for _, cells := range lines {
			padding := strings.Repeat(" ", width-lipgloss.Width(cells[column]))
			if slices.Contains(t.Left, column) {
				cells[column] += padding
			} else {
				cells[column] = padding + cells[column]
			}
		}
	}
	return lines
}

// Wrap breaks text at its spaces into lines of at most width cells, and indents all but the first.
func Wrap(text string, width int, indent string) string {
	var wrapped strings.Builder
	used := 0
	for word := range strings.FieldsSeq(text) {
		needs := lipgloss.Width(word)
		switch {
		case used == 0:
		case used+1+needs > width:
			wrapped.WriteString("\n" + indent)
			used = len(indent)
		default:
			wrapped.WriteByte(' ')
			used++
		}
		wrapped.WriteString(word)
		used += needs
	}
	return wrapped.String()
}
