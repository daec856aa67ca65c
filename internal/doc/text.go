package doc

import (
	"slices"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/text"
)

const gutter = "  "

// Unstyled is the pen of plain text, where a star follows a marked entry.
func Unstyled(span Span) string { return span.Text + pick(span.Style == StyleMarked, "*", "") }

// Text writes the document as plain text, in lines of at most width cells.
func (d Document) Text(width int) string { return strings.Join(d.Lines(width, Unstyled), "\n") + "\n" }

// Lines sets the document for a terminal. The pen must style each word by itself, since a span may be wrapped.
func (d Document) Lines(width int, pen Pen) (lines []string) {
	for _, block := range d {
		lines = append(lines, block.lines(width, pen)...)
	}
	return lines
}

func (d Document) lines(width int, pen Pen) []string   { return d.Lines(width, pen) }
func (Gap) lines(int, Pen) []string                    { return []string{""} }
func (p Preformatted) lines(width int, _ Pen) []string { return p(width) }
func (t Title) lines(int, Pen) []string                { return []string{string(t), underline(string(t), "=")} }
func (h Heading) lines(int, Pen) []string              { return []string{"", string(h), underline(string(h), "-")} }

func underline(words, stroke string) string { return strings.Repeat(stroke, ansi.StringWidth(words)) }

func (h Subheading) lines(width int, pen Pen) []string {
	return append([]string{""}, text.Wrap(Line(h).Set(pen), width)...)
}

func (l List) lines(width int, pen Pen) (lines []string) {
	for i, item := range l.Items {
		lines = append(lines, append(Line{Words(l.bullet(i))}, item...).hanging(0, width, pen)...)
	}
	return lines
}

func (l List) bullet(item int) string {
	return pick(l.Numbered, strconv.Itoa(l.Skipped+item+1)+". ", "- ")
}

func (p Paragraph) lines(width int, pen Pen) (lines []string) {
	if p.Line.isProse() {
		lines = text.Wrap(p.Line.Set(pen), width)
	} else {
		lines = p.Line.hanging(0, width, pen)
	}
	for _, detail := range p.Details {
		lines = append(lines, detail.hanging(2, width, pen)...)
	}
	return lines
}

func (l Line) isProse() bool {
	return len(l) == 1 || !slices.ContainsFunc(l, func(s Span) bool { return s.Style != StylePlain || s.math != "" })
}

// hanging wraps a line with a hanging indent: its first part is indented by indent cells, and the rest by two more.
// An equation that does not fit is broken before its second equals sign.
func (l Line) hanging(indent, width int, pen Pen) []string {
	whole := l.Set(pen)
	lines := text.Wrap(whole, width-indent)
	if len(lines) > 1 {
		parts := strings.SplitN(whole, " = ", 3)
		lines = text.Wrap(strings.Join(parts[:min(len(parts), 2)], " = "), width-indent)
		lines = append(lines[:1], text.Wrap(strings.Join(lines[1:], " "), width-indent-2)...)
		if len(parts) == 3 {
			lines = append(lines, text.Wrap("= "+parts[2], width-indent-2)...)
		}
	}
	for i := range lines {
		lines[i] = strings.Repeat(" ", indent+2*min(i, 1)) + lines[i]
	}
	return lines
}

// lines folds a wide table: the columns that do not fit go on below, beside the first column again.
func (t Table) lines(width int, pen Pen) (lines []string) {
	rows := Align(t.Set(pen), 0, t.isLeft)
	fold := func(from, to int) {
		for _, row := range rows {
			lines = append(lines, strings.TrimRight(strings.Join(slices.Concat(row[:1], row[from:to]), gutter), " "))
		}
	}
	from, used := 1, ansi.StringWidth(rows[0][0])
	for column := 1; column < t.Columns(); column++ {
		needs := len(gutter) + ansi.StringWidth(rows[0][column])
		if used+needs > width && column > from {
			fold(from, column)
			lines = append(lines, "")
			from, used = column, ansi.StringWidth(rows[0][0])
		}
		used += needs
	}
	fold(from, t.Columns())
	return lines
}
