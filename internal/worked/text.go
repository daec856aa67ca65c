package worked

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// nearestMark follows a row's least distance where there is no bold type, or it may not show.
const nearestMark = "*"

// Unstyled sets a span as plain text.
func Unstyled(span Span) string {
	if span.Kind == Nearest {
		return span.Text + nearestMark
	}
	return span.Text
}

// Wrapped sets a line for a terminal, indented by so many cells, and its later parts by two more.
func (l Line) Wrapped(indent, width int, format func(Span) string) []string {
	whole := l.Set(format)
	lines := text.Wrap(whole, width-indent)
	if len(lines) > 1 {
		parts := strings.SplitN(whole, " = ", 3) // an equation is best broken before its second =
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

// Lines sets blocks for a terminal. format must style each word by itself, since a span may be wrapped.
func Lines(blocks []Block, width int, format func(Span) string) []string {
	var lines []string
	for _, block := range blocks {
		switch {
		case block.Table != nil:
			lines = append(lines, strings.Split(strings.TrimSuffix(block.textTable(format).Folded(width), "\n"), "\n")...)
		case len(block.Line) == 1: // prose
			lines = append(lines, text.Wrap(block.Line.Set(format), width)...)
		default:
			lines = append(lines, block.Line.Wrapped(0, width, format)...)
		}
		for _, detail := range block.Details {
			lines = append(lines, detail.Wrapped(2, width, format)...)
		}
	}
	return lines
}

// Text sets a solution as plain text.
func Text(title string, sections []Section, width int) string {
	lines := text.Wrap(title+legend(sections, " A "+nearestMark+" marks the nearest centroid."), width)
	for _, section := range sections {
		lines = slices.Concat(lines, []string{"", section.Title, strings.Repeat("-", len(section.Title))},
			Lines(section.Assign, width, Unstyled), []string{""}, Lines(section.Update, width, Unstyled))
	}
	return strings.Join(lines, "\n") + "\n"
}
