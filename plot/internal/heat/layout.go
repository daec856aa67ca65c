// Package heat lays out heat maps and clusters' profiles for the room that there is, and draws them in a terminal.
package heat

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/plot/internal/dendrogram"
	"github.com/kstep/kstep/plot/internal/theme"
	"github.com/kstep/kstep/plot/spec"
)

// Map is a heat map, with the layout that the terminal and the pictures share.
type Map spec.HeatMap

// Span is the rows, lines or columns from From to To-1.
type Span struct{ From, To int }

// Len is how many the span holds.
func (s Span) Len() int { return s.To - s.From }

// part is one of so many equal parts of a span. It is never empty, so parts repeat if they outnumber the span.
func (s Span) part(i, parts int) Span {
	from := s.From + i*s.Len()/parts
	return Span{from, max(s.From+(i+1)*s.Len()/parts, from+1)}
}

// Rows counts the map's rows.
func (m Map) Rows() (rows int) {
	for _, group := range m.Groups {
		rows += group.Rows
	}
	return rows
}

// IsBlank reports whether there is nothing that can be drawn.
func (m Map) IsBlank() bool {
	if tree := (*dendrogram.Tree)(m.Tree); tree != nil && (tree.Rows() != m.Rows() || !tree.Valid()) {
		return true
	}
	return m.Rows() < 1 || len(m.Columns) == 0 || m.Mean == nil
}

// Layout shares a map's rows out among lines.
type Layout struct {
	Lines  []Span // the rows of each
	Bands  []Span // the lines that hold rows of each group and no other
	Root   *dendrogram.Branch
	Leaves []Span // the lines of each leaf of Root, which is nil without a tree
}

// Lay uses at most so many lines. If they suffice, each group and each leaf of the tree has lines of its own.
func (m Map) Lay(mostLines int) (l Layout) {
	rows := m.Rows()
	lines, sizes := min(rows, mostLines), []int{}
	for _, group := range m.Groups {
		sizes = append(sizes, group.Rows)
	}
	if m.Tree != nil {
		count := lines
		if rows > lines { // few leaves, so that most lines are left to share out by size
			count = min(max(min(lines/2, 40), len(m.Groups)), lines)
		}
		root, leaves := dendrogram.Tree(*m.Tree).Fold(count)
		l.Root, sizes = root, nil
		for _, leaf := range leaves {
			sizes = append(sizes, leaf.Size)
		}
	} else if len(sizes) > lines {
		sizes = []int{rows}
	}
	last := 0
	for i, size := range sizes {
		last += size
		// Each has one line, and the spare lines go by the rows beyond the first.
		own := Span{len(l.Lines), i + 1 + (last-i-1)*(lines-len(sizes))/max(rows-len(sizes), 1)}
		for line := range own.Len() {
			l.Lines = append(l.Lines, Span{last - size, last}.part(line, own.Len()))
		}
		l.Leaves = append(l.Leaves, own)
	}
	last = 0
	for _, group := range m.Groups {
		from, _ := slices.BinarySearchFunc(l.Lines, last, func(s Span, row int) int { return s.From - row })
		last += group.Rows
		to, _ := slices.BinarySearchFunc(l.Lines, last+1, func(s Span, row int) int { return s.To - row })
		l.Bands = append(l.Bands, Span{from, max(from, to)})
	}
	return l
}

// Levels returns the level of each cell of some lines, for [theme.Theme.Heat], and the Reach of their scale.
func (m Map) Levels(lines []Span, across int) (levels [][]float64, reach float64) {
	var sizes []float64
	for _, rows := range lines {
		cells := resized(m.Mean(rows.From, rows.To), across)
		for _, cell := range cells {
			sizes = append(sizes, math.Abs(cell-m.Middle))
		}
		levels = append(levels, cells)
	}
	if reach = m.Reach; reach == 0 {
		// Averages lie nearer to the middle than single values do, so their scale may be half as long, or a quarter.
		far := num.Quantile(sizes, 0.98)
		for reach = 2; reach > 0.5 && far <= reach/2; {
			reach /= 2
		}
	}
	for _, cells := range levels {
		for i, cell := range cells {
			cells[i] = (cell - m.Middle) / reach * theme.HeatLevels
		}
	}
	return levels, reach
}

// resized averages neighbouring values, or repeats them, until there are so many.
func resized(values []float64, count int) []float64 {
	cells := make([]float64, count)
	for i := range cells {
		part := Span{0, len(values)}.part(i, count)
		cells[i] = num.Mean(values[part.From:part.To])
	}
	return cells
}

// Ends names the ends of the scale.
func (m Map) Ends(reach float64) (low, high string) {
	if m.Reach == 0 { // values may lie beyond
		return fmt.Sprintf("%+g", m.Middle-reach), fmt.Sprintf("%+g", m.Middle+reach)
	}
	return text.Number(m.Middle - reach), text.Number(m.Middle + reach)
}

// Averaged says what had no room on so many lines of so many cells, or is "".
func (m Map) Averaged(lines, across int) string {
	var parts []string
	if rows := m.Rows(); rows > lines {
		parts = append(parts, fmt.Sprintf("%s rows into %s", text.Int(rows), text.Int(lines)))
	}
	if len(m.Columns) > across {
		parts = append(parts, fmt.Sprintf("%s columns into %s", text.Int(len(m.Columns)), text.Int(across)))
	}
	if parts == nil {
		return ""
	}
	return "averaged: " + text.List(parts)
}
