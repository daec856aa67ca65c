package doc

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/text"
)

// Table is rows of cells, of which the first is the heading.
type Table struct {
	Rows [][]Line
	// Left lists the columns that are set flush left. The others are set flush right, as numbers are.
	Left []int
}

// NewTable returns a table that has only its heading.
func NewTable(headings ...string) Table { return Table{Rows: [][]Line{Cells(Muted, headings...)}} }

// FlushLeft returns the table with these columns set flush left too.
func (t Table) FlushLeft(columns ...int) Table {
	t.Left = slices.Concat(t.Left, columns)
	return t
}

// FlushLeftUpTo returns the table with its first columns set flush left.
func (t Table) FlushLeftUpTo(count int) Table {
	for column := range count {
		t = t.FlushLeft(column)
	}
	return t
}

// Cells makes a cell of each text, in one style.
func Cells(style func(string) Span, texts ...string) []Line {
	cells := make([]Line, len(texts))
	for i, words := range texts {
		cells[i] = Line{style(words)}
	}
	return cells
}

// Words is the style of ordinary text, for Cells.
func Words(words string) Span { return Span{Text: words} }

// Add appends a row of ordinary text.
func (t *Table) Add(texts ...string) { t.AddCells(Cells(Words, texts...)...) }

// AddCells appends a row.
func (t *Table) AddCells(cells ...Line) { t.Rows = append(t.Rows, cells) }

// AddColumn appends a column. cell is asked for each row below the heading, counted from 0.
func (t *Table) AddColumn(heading Line, cell func(row int) Line) {
	t.Rows[0] = append(t.Rows[0], heading)
	for row := range t.Len() {
		t.Rows[row+1] = append(t.Rows[row+1], cell(row))
	}
}

// AddTexts appends a column of ordinary text, which has an entry for each row.
func (t *Table) AddTexts(heading string, texts []string) {
	t.AddColumn(Line{Muted(heading)}, func(row int) Line { return Line{Words(texts[row])} })
}

// Pick returns some of the columns, in the order given.
func (t Table) Pick(columns ...int) Table {
	picked := Table{Rows: make([][]Line, len(t.Rows))}
	for i, row := range t.Rows {
		for _, column := range columns {
			picked.Rows[i] = append(picked.Rows[i], row[column])
		}
	}
	return picked
}

// Len is the number of rows below the heading.
func (t Table) Len() int { return len(t.Rows) - 1 }

// Columns is the number of columns.
func (t Table) Columns() int { return len(t.Rows[0]) }

// Set writes each cell with a pen.
func (t Table) Set(pen Pen) (rows [][]string) {
	for _, row := range t.Rows {
		rows = append(rows, text.Each(row, func(cell Line) string { return cell.Set(pen) }))
	}
	return rows
}

func (t Table) isLeft(column int) bool { return slices.Contains(t.Left, column) }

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
			cells[column] = pick(isLeft(column), cell+padding, padding+cell)
		}
		aligned[r] = cells
	}
	return aligned
}
