package text

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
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
	lines := t.aligned(0)
	return joinColumns(lines, 1, len(t.Heading))
}

// Folded is String for a given width: the columns that do not fit go on below, each block beside the first column.
func (t *Table) Folded(width int) string {
	lines := t.aligned(0)
	var blocks []string
	from, used := 1, ansi.StringWidth(lines[0][0])
	for column := 1; column < len(t.Heading); column++ {
		needs := len(gutter) + ansi.StringWidth(lines[0][column])
		if used+needs > width && column > from {
			blocks = append(blocks, joinColumns(lines, from, column))
			from, used = column, ansi.StringWidth(lines[0][0])
		}
		used += needs
	}
	return strings.Join(append(blocks, joinColumns(lines, from, len(t.Heading))), "\n")
}

// joinColumns writes the first column and those in [from, to).
func joinColumns(lines [][]string, from, to int) string {
	var block strings.Builder
	for _, cells := range lines {
		line := strings.Join(append(cells[:1:1], cells[from:to]...), gutter)
		block.WriteString(strings.TrimRight(line, " ") + "\n")
	}
	return block.String()
}

// Markdown returns the table in GitHub's dialect. The cells must already be escaped.
func (t *Table) Markdown() string {
	lines := t.aligned(len("--:"))
	rule := make([]string, len(t.Heading))
	for column, heading := range lines[0] {
		rule[column] = strings.Repeat("-", ansi.StringWidth(heading)-1) + ":"
		if slices.Contains(t.Left, column) {
			rule[column] = strings.Repeat("-", ansi.StringWidth(heading))
		}
	}
	var table strings.Builder
	for _, cells := range slices.Insert(lines, 1, rule) {
		table.WriteString("| " + strings.Join(cells, " | ") + " |\n")
	}
	return table.String()
}

func (t *Table) aligned(least int) [][]string {
	return Align(slices.Insert(slices.Clone(t.Rows), 0, t.Heading), least, func(column int) bool { return slices.Contains(t.Left, column) })
}

// Align pads cells so that those of a column are equally wide, and at least least cells wide.
// They are set flush right unless isLeft says otherwise. A short row is filled with blanks.
func Align(rows [][]string, least int, isLeft func(column int) bool) [][]string {
	var widths []int
	for _, row := range rows {
		for column, cell := range row {
			if column == len(widths) {
				widths = append(widths, least)
			}
			widths[column] = max(widths[column], ansi.StringWidth(cell))
		}
	}
	aligned := make([][]string, len(rows))
	for r, row := range rows {
		cells := make([]string, len(widths))
		copy(cells, row)
		for column, cell := range cells {
			padding := strings.Repeat(" ", widths[column]-ansi.StringWidth(cell))
			if isLeft(column) {
				cells[column] = cell + padding
			} else {
				cells[column] = padding + cell
			}
		}
		aligned[r] = cells
	}
	return aligned
}
