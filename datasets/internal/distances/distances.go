// Package distances makes a table of distances of the rows of a file, whether they are the whole table or one triangle.
package distances

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/layout"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
	"github.com/kstep/kstep/internal/text"
)

// Table is a whole table, however much of it was written.
type Table struct {
	Between [][]float64
	Names   []string // nil if the rows have none, or only their numbers
	Notes   note.List
}

// Read takes all the rows of a source. Of the readings that give a sound table it returns the one with the most
// evidence. If there is none, the error is that of the first reading, unless another is all but square.
func Read(ctx context.Context, source *record.Source, o record.Options) (*Table, error) {
	found := &layout.Ragged{Spacing: source.Spacing}
	lines, err := readLines(ctx, source, found)
	if err != nil {
		return nil, err
	}
	var best *Table
	var bestEvidence []int
	var closest *grid
	refusal := errors.New("the table has no distances: check --delimiter and --header")
	for _, span := range found.Spans() {
		trimmed := span.To-span.From < len(lines)
		for _, rows := range arrangements(lines[span.From:span.To], source.Spacing, trimmed) {
			g := bestGrid(rows, o.Header)
			if g == nil || trimmed && g.size < 2 || span.NeedsHeader && !g.hasPlainHeader(rows[0]) {
				continue
			}
			table, err := g.table(o.Decimal)
			switch {
			case ctx.Err() != nil:
				return nil, ctx.Err()
			case err == nil && slices.Compare(g.evidence(table, span), bestEvidence) > 0:
				best, bestEvidence = table, g.evidence(table, span)
				best.Notes = slices.Concat(best.Notes, source.Notes, found.Notes(span))
			case err != nil && (closest == nil || g.misfits < min(closest.misfits, 2)):
				closest, refusal = g, err
			}
		}
	}
	if best == nil {
		return nil, refusal
	}
	return best, nil
}

// readLines returns the rows that found keeps. Names that the format declares come first, as a header.
func readLines(ctx context.Context, source *record.Source, found *layout.Ragged) (lines []line, err error) {
	var chunk record.Chunk
	var raw []string
	add := func(row *record.Row) error {
		if !found.Add(row) {
			return nil
		}
		if len(lines) > 2*record.MaxColumns {
			return errTooLong
		}
		l, last := newLine(row.Cells, row.Typed), len(row.Cells)-1
		if source.Separator == '|' && cell.IsBlank(row.Cells[0]) && cell.IsBlank(row.Cells[last]) {
			l = l.slice(1, last) // the borders of a Markdown table
		}
		if raw != nil {
			l.raw = strings.TrimSuffix(raw[row.Line-chunk.Line], "\r")
		}
		lines = append(lines, l)
		return ctx.Err()
	}
	var header record.Row
	for _, name := range source.Names {
		header.Cells = append(header.Cells, []byte(name))
	}
	for err = add(&header); err == nil && !chunk.Last; {
		if chunk, err = source.Next(source.Syntax, 1, chunk.Data); err != nil {
			break
		}
		if source.Spacing == record.Aligned {
			raw = strings.Split(string(chunk.Data), "\n")
		}
		err = source.Syntax.Split(chunk, add)
	}
	if err == nil && len(lines) == 0 {
		err = record.ErrEmpty
	}
	return lines, err
}

var errTooLong = fmt.Errorf("a table of distances has at most %s rows: "+
	"if the rows are points, leave out --distance given", text.Int(record.MaxColumns))

// arrangements lists the ways to take some lines as the rows of a table. If they are only some of the
// file's lines, and far too many for their length, there is none, which keeps the search short.
func arrangements(lines []line, spacing record.Spacing, trimmed bool) [][]line {
	if printed := splitPrinted(lines); printed != nil {
		return [][]line{printed}
	}
	if trimmed && !slices.ContainsFunc(lines, func(l line) bool { return len(l.forms) >= len(lines)-2 }) {
		return nil
	}
	rows := slices.Clone(lines)
	if spacing == record.Aligned {
		for i, l := range lines {
			if i > 0 || l.count(isWord) < len(l.forms) { // a first line of words may be a header
				rows[i] = l.withNameJoined()
			}
		}
		return [][]line{rows}
	}
	// An empty first column is either a margin, or belongs to an upper triangle with a blank diagonal.
	margin := 0
	for !slices.ContainsFunc(lines, func(l line) bool { return margin+1 == len(l.forms) || l.label(margin) != "" }) {
		margin++
	}
	if margin == 0 {
		return [][]line{lines}
	}
	for i, l := range lines {
		rows[i] = l.slice(margin, len(l.forms))
	}
	return [][]line{lines, rows}
}

// bestGrid places the lines in the way that leaves the fewest cells out of place. It is nil if they hold no distances.
func bestGrid(lines []line, header record.Header) (best *grid) {
	for _, m := range possibleMargins(lines, header) {
		if g := newGrid(lines, m); best == nil || g.misfits < best.misfits {
			best = g
		}
	}
	if best == nil || !slices.ContainsFunc(best.rows, func(row line) bool { return row.length() > 0 }) {
		return nil
	}
	return best
}

// hasPlainHeader reports whether the top line is taken for the header, and could not be a row of numbers instead.
func (g *grid) hasPlainHeader(top line) bool {
	return g.header && (top.count(isWord) > 1 || overlap(g.columnNames, g.rowNames))
}

// evidence ranks the sound readings of one file, by two things in turn. A title taken for a row, or a margin for a
// column, shifts what is written on the diagonal off it. A title taken for the header does not have the rows' names.
func (g *grid) evidence(t *Table, span layout.Span) []int {
	diagonal, strangers := 1, 0
	for i := range g.size {
		if row, at := g.place(i, i); at < 0 || at >= len(row.forms) || row.forms[at] == cell.Missing {
			diagonal = 0
		}
		if t.Names != nil && g.header && !slices.Contains(g.columnNames, t.Names[i]) {
			strangers++
		}
	}
	if slices.Max(t.Between[0]) == 0 {
		diagonal = 0
	}
	endsInName := g.header && g.named && g.rows[len(g.rows)-1].length() == 0
	switch {
	case 2*strangers > g.size, span.Titled && g.header && !g.named, slices.Contains(g.rowNames, ""):
		return []int{diagonal, -1}
	case t.Names == nil:
		return []int{diagonal, 0}
	case endsInName && !slices.Contains(g.columnNames, t.Names[g.size-1]):
		return []int{diagonal, 1} // the last row, which has only a name, may be a footnote
	}
	return []int{diagonal, 2}
}
