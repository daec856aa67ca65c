package distances

import (
	"slices"

	"github.com/kstep/kstep/datasets/internal/cell"
)

// part is how much of a table is written.
type part int

const (
	whole part = iota
	lower
	upper
)

// grid places the cells of some lines in a square.
type grid struct {
	margins
	rows []line
	// rowNames and columnNames are of the rows and the columns that are written. Either may be nil.
	rowNames, columnNames []string

	part part
	size int
	// indents says in which column each row begins.
	indents []int
	// firstRow and firstColumn are 1 where a triangle leaves out the row or the column that would be empty.
	firstRow, firstColumn int
	skipsDiagonal         bool // of a whole table, in which the cells to its right have moved up
	// misfits counts the cells that are missing from the part, or lie outside the square.
	misfits int
}

func newGrid(lines []line, m margins) *grid {
	g := &grid{margins: m, rows: slices.Clone(lines)}
	if m.header {
		g.rows = g.rows[1:]
	}
	if m.named {
		g.rowNames = firstCells(g.rows)
		for i, row := range g.rows {
			g.rows[i] = row.withoutName()
		}
	}
	width := g.indent()
	g.part = g.findPart(width)
	if m.header {
		g.columnNames = g.headerNames(lines[0], width)
	}
	g.size = len(g.rows)
	switch {
	case g.part == whole:
		g.skipsDiagonal = g.lacksOnlyDiagonal()
	case g.hasDiagonal():
		g.size = max(len(g.rows), width)
	case g.part == lower:
		g.firstRow, g.size = 1, len(g.rows)+1
	default:
		g.firstColumn, g.size = 1, width+1
	}
	g.misfits = g.countMisfits()
	return g
}

// indent finds where each row begins, and returns the table's width. If most rows are shorter than the one before,
// they are an upper triangle written flush left, and row i begins in column i.
func (g *grid) indent() (width int) {
	shorter := 0
	for i := 1; i < len(g.rows); i++ {
		if len(g.rows[i].forms) < len(g.rows[i-1].forms) {
			shorter++
		}
	}
	g.indents = make([]int, len(g.rows))
	for i, row := range g.rows {
		if len(g.rows) < 2*shorter || len(g.rows) == 2 && shorter == 1 {
			g.indents[i] = i
		}
		if row.length() > 0 {
			width = max(width, g.indents[i]+row.length())
		}
	}
	return width
}

// findPart decides which part is written. A half does not count if it is empty or, from three rows on, all zeros.
func (g *grid) findPart(width int) part {
	var above, below, aboveZero, belowZero int
	for i, row := range g.rows {
		for at, value := range row.values {
			switch j := g.indents[i] + at; {
			case !row.filled(at) || j == i:
			case j > i && value == 0 && row.forms[at] != cell.Word:
				aboveZero++
			case j > i:
				above++
			case value == 0 && row.forms[at] != cell.Word:
				belowZero++
			default:
				below++
			}
		}
	}
	half := len(g.rows) * (len(g.rows) - 1) / 2
	padded := len(g.rows) > 2 && len(g.rows) >= width && above+below > 0
	switch {
	case above == 0 && (aboveZero == 0 || padded && aboveZero == half) && slices.Max(g.indents) == 0:
		return lower
	case below == 0 && (belowZero == 0 || padded && belowZero == half):
		return upper
	case slices.Max(g.indents) == 0 && len(g.rows) > 2 && len(g.rows[0].forms) < len(g.rows[len(g.rows)-1].forms) && 2*(above+aboveZero) < half:
		return lower // with a cell too many
	}
	return whole
}

// headerNames returns the names of the columns, without a corner cell above the names of the rows.
func (g *grid) headerNames(header line, width int) []string {
	names := regroup(header.labels(), g.rowNames)
	for len(names) > 0 && names[len(names)-1] == "" {
		names = names[:len(names)-1]
	}
	switch {
	case g.rowNames == nil || len(names) == 0:
	case names[0] == "":
		return names[1:]
	case len(names) == 1 && header.forms[0].IsNumber() && len(g.rows) > 1:
		return nil
	case len(names) <= width || names[0] == g.rowNames[0]:
	case g.part == lower && len(names) > 1 && names[1] == g.rowNames[0] && g.zerosOnDiagonal() == 0: // names[0] is that of the empty row
	default:
		return names[1:]
	}
	return names
}

// hasDiagonal tells whether a triangle's outermost cells are the diagonal, or distances.
func (g *grid) hasDiagonal() bool {
	rows, columns := g.rowNames, g.columnNames
	mostlyZeros := 2*g.zerosOnDiagonal() >= len(g.rows)
	switch {
	case rows == nil && columns != nil && !mostlyZeros:
		return len(columns) == len(g.rows) && g.zerosOnDiagonal() > 0
	case rows == nil:
		return mostlyZeros
	case len(columns) == 0:
		return true // or else a row would lack its name
	case len(columns) > 1 && columns[1] == rows[0], len(rows) > 1 && rows[1] == columns[0]:
		return false
	}
	return mostlyZeros || rows[0] == columns[0]
}

// zerosOnDiagonal counts the cells on the diagonal that are 0, blank or a dash.
func (g *grid) zerosOnDiagonal() (zeros int) {
	for i, row := range g.rows {
		if at := i - g.indents[i]; !row.filled(at) || row.values[at] == 0 && row.forms[at] != cell.Word {
			zeros++
		}
	}
	return zeros
}

// lacksOnlyDiagonal reports whether the rows are a whole table with its diagonal left out, as happens to a blank one
// between spaces: each row is one cell short, and the table is symmetric once that is allowed for.
func (g *grid) lacksOnlyDiagonal() bool {
	if slices.ContainsFunc(g.rows, func(row line) bool { return len(row.forms) != len(g.rows)-1 }) {
		return false
	}
	for i, row := range g.rows {
		for j := range i {
			if row.values[j] != g.rows[j].values[i-1] {
				return false
			}
		}
	}
	return true
}

// place returns the line that holds cell (i, j) of the square, and the cell's index in it, which may be out of range.
func (g *grid) place(i, j int) (row line, at int) {
	i -= g.firstRow
	switch {
	case i < 0 || i >= len(g.rows), g.skipsDiagonal && j == i:
		return line{}, -1
	case g.skipsDiagonal && j > i:
		return g.rows[i], j - 1
	}
	return g.rows[i], j - g.firstColumn - g.indents[i]
}

// holds reports whether cell (i, j) is off the diagonal and within the part that is written.
func (g *grid) holds(i, j int) bool {
	return i != j && (g.part == whole || (g.part == lower) == (j < i))
}

// extra counts the filled cells that row i has beyond its last column.
func (g *grid) extra(i int) int {
	last := g.size - 1
	if g.part == lower {
		last = i
	}
	row, at := g.place(i, last)
	if g.skipsDiagonal {
		return 0
	}
	extra := 0
	for at++; at < len(row.forms); at++ {
		if row.filled(at) && (row.values[at] != 0 || g.part != lower || at >= g.size) {
			extra++
		}
	}
	return extra
}

func (g *grid) countMisfits() (misfits int) {
	misfits = g.size * (g.size - 1) // all the cells that the part needs, less those that are there
	if g.part != whole {
		misfits /= 2
	}
	for i := range g.size {
		misfits += g.extra(i)
		for j := range g.size {
			row, at := g.place(i, j)
			if at >= len(row.forms) {
				break
			}
			if g.holds(i, j) && row.filled(at) {
				misfits--
			}
		}
	}
	return misfits
}
