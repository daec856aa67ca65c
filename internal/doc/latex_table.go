package doc

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// Widths are in ems, and only estimated: the macro \fitted shrinks a table that still comes out too wide.
const (
	pageWidth    = 52.0 // a tenth more than the page has, since a little shrinking reads better than a split
	columnGap    = 1.2
	widestNumber = 7.0 // a heading wider than this wraps, if the table is short of room
	// linesDown is how many lines of a table surely fit a page, below a heading.
	linesDown = 44
)

// latexColumn is how a column of a table is set.
type latexColumn struct {
	isLeft bool
	// natural is the width of the widest cell, least that of the widest word, and width what the column gets.
	natural, least, width float64
}

func (c *latexColumn) narrow(to float64) { c.width = min(c.width, max(c.least, to)) }

func (c latexColumn) alignment() string {
	if c.width == c.natural {
		return pick(c.isLeft, "l", "r")
	}
	return fmt.Sprintf(`>{\ragged%s\arraybackslash}p{%.1fem}`, pick(c.isLeft, "right", "left"), c.width)
}

func across(columns []latexColumn) (width float64) {
	for _, c := range columns {
		width += c.width + columnGap
	}
	return width
}

// latex splits a table that is too wide or too long into several. Each repeats the heading, and the first columns
// that are flush left, which name the rows. (Package longtable would need a second run to line its columns up.)
func (t Table) latex() string {
	named := 0
	for named < t.Columns()-1 && t.isLeft(named) {
		named++
	}
	var tables strings.Builder
	columns := t.latexColumns(named)
	for from := named; from < len(columns); {
		to := from + 1
		for to < len(columns) && across(columns[:named])+across(columns[from:to+1]) <= pageWidth {
			to++
		}
		var part Table
		for _, row := range t.Rows {
			row = slices.Concat(row, make([]Line, len(columns)-len(row)))
			part.AddCells(slices.Concat(row[:named], row[from:to])...)
		}
		for _, tabular := range part.tabulars(slices.Concat(columns[:named], columns[from:to])) {
			tables.WriteString(pick(tables.Len() == 0, `\par\nopagebreak`, `\par`) + "\n" + tabular)
		}
		from = to
	}
	return tables.String()
}

// latexColumns measures the columns. If they do not fit, it narrows them, so that long names wrap.
func (t Table) latexColumns(named int) []latexColumn {
	columns := make([]latexColumn, t.Columns())
	for _, row := range t.Set(asText) {
		for i, cell := range row {
			c := &columns[i]
			c.isLeft, c.natural = t.isLeft(i), max(c.natural, ems(cell))
			for _, word := range unbreakable(cell) {
				c.least = max(c.least, ems(word))
			}
			c.width = c.natural
		}
	}
	names, others := columns[:named], columns[named:]
	if across(columns) <= pageWidth {
		return columns
	}
	for i := range others {
		if others[i].isLeft {
			others[i].narrow(pageWidth / 2)
		} else {
			others[i].narrow(widestNumber)
		}
	}
	room := pageWidth - min(across(others), pageWidth/2)
	for widest := pageWidth; widest > 0 && across(names) > room; widest-- {
		for i := range names {
			names[i].narrow(widest)
		}
	}
	return columns
}

// tabulars sets the table in as many pieces as it needs pages.
func (t Table) tabulars(columns []latexColumn) (pieces []string) {
	rows, plain := t.Set(inLaTeX), t.Set(asText)
	line := func(cells []string) string { return strings.Join(cells, " & ") + ` \\` + "\n" }
	height := func(row int) (lines int) {
		for i, c := range columns {
			lines = max(lines, linesOf(plain[row][i], c.width))
		}
		return lines
	}
	for from := 1; from < len(rows) || pieces == nil; {
		to := from
		for lines := height(0); to < len(rows) && (to == from || lines+height(to) <= linesDown); to++ {
			lines += height(to)
		}
		pieces = append(pieces, fmt.Sprintf(
			"\\fitted{\\begin{tabular}{%s}\n\\hline\n%s\\hline\n%s\\hline\n\\end{tabular}}\n",
			joined(columns, latexColumn.alignment), line(rows[0]), joined(rows[from:to], line)))
		from = to
	}
	return pieces
}

func asText(span Span) string { return span.Text }

// linesOf counts the lines that a cell takes in a column of that width.
func linesOf(cell string, width float64) int {
	if ems(cell) <= width {
		return 1
	}
	lines, used := 1, 0.0
	for _, word := range unbreakable(cell) {
		if used > 0 && used+ems(word) > width {
			lines, used = lines+1, 0
		}
		used += ems(word + " ")
	}
	return lines
}

// ems estimates the width of a text in Computer Modern, and errs on the side of bold type.
func ems(plain string) (width float64) {
	for _, r := range plain {
		switch {
		case isLacking(r):
			width += 3.6
		case strings.ContainsRune(" .,:;'()[]ijlft", r):
			width += 0.35
		case unicode.IsUpper(r) || strings.ContainsRune("mw_%&#@<>=+-×…", r):
			width += 0.85
		default:
			width += 0.57
		}
	}
	return width
}
