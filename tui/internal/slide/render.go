package slide

import (
	"fmt"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/formula"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
)

const indent, gutter = "  ", "  "

// render sets each block of a slide's text for a width, and returns the lines of each.
func render(style *ui.Style, d doc.Document, width int) (blocks [][]string) {
	pen := penOf(style, ui.Pen{})
	for _, block := range d {
		var lines []string
		switch block := block.(type) {
		case doc.Paragraph:
			lines = ui.Wrap(block.Line.Set(pen), width)
		case doc.List:
			lines = list(block, pen, width)
		case doc.Table:
			lines = table(style, block, width)
		case doc.Display:
			charset := formula.Unicode
			if style.Look.ASCII {
				charset = formula.ASCII
			}
			for _, line := range block.Formula.Display(charset, width-len(indent)) {
				lines = append(lines, indent+style.Bold.Words(line))
			}
		case doc.Preformatted:
			lines = text.Each(block(width), func(line string) string { return indent + line })
		default:
			lines = doc.Document{block}.Lines(width, pen)
		}
		if len(lines) > 0 { // what is still too wide goes on in the next line
			blocks = append(blocks, strings.Split(ansi.Hardwrap(strings.Join(lines, "\n"), width, true), "\n"))
		}
	}
	return blocks
}

// penOf returns the pen for a slide's text, which writes ordinary words with plain.
func penOf(style *ui.Style, plain ui.Pen) doc.Pen {
	return func(span doc.Span) string {
		switch span.Style {
		case doc.StyleCode:
			return style.Key.Words(style.Spell(span.Text))
		case doc.StyleStrong:
			return style.Bold.Words(span.Text)
		case doc.StyleItalic:
			return style.Italic.Words(style.Span(span))
		default:
			return plain.Words(style.Span(span))
		}
	}
}

// inOneStyle sets a title, a question or a reply, with its formulas but without its emphasis.
func inOneStyle(style *ui.Style, pen ui.Pen, line doc.Line) string {
	return pen.Words(line.Set(style.Span))
}

func list(l doc.List, pen doc.Pen, width int) (lines []string) {
	for i, item := range l.Items {
		mark := "• "
		if l.Numbered {
			mark = fmt.Sprintf("%d. ", l.Skipped+i+1)
		}
		wrapped := ui.Wrap(item.Set(pen), max(width-ui.Width(mark), 1))
		lines = append(lines, mark+strings.Join(wrapped, "\n"+strings.Repeat(" ", ui.Width(mark))))
	}
	return lines
}

// table wraps the longest cells until the columns fit. If they cannot, those left over go on below.
func table(style *ui.Style, t doc.Table, width int) []string {
	cells := t.Set(penOf(style, ui.Pen{}))
	cells[0] = t.Set(penOf(style, style.Bold))[0]
	for widest := width; widest > 0; widest-- {
		var rows [][]string
		for _, row := range cells {
			rows = append(rows, wrapCells(row, widest)...)
		}
		aligned := doc.Align(rows, 0, func(column int) bool { return slices.Contains(t.Left, column) })
		var lines []string
		for _, row := range aligned {
			lines = append(lines, strings.Join(row, gutter))
		}
		if used := ui.Width(lines[0]); used <= width {
			return slices.Insert(lines, len(wrapCells(cells[0], widest)), style.Muted.Write(strings.Repeat("─", used)))
		}
	}
	return doc.Document{t}.Lines(width, penOf(style, ui.Pen{}))
}

// wrapCells turns a row into as many rows as its longest cell needs at a width.
func wrapCells(row []string, width int) [][]string {
	rows := [][]string{make([]string, len(row))}
	for column, cell := range row {
		for i, line := range text.Wrap(cell, width) {
			if i == len(rows) {
				rows = append(rows, make([]string, len(row)))
			}
			rows[i][column] = line
		}
	}
	return rows
}
