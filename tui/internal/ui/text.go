package ui

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/text"
)

// Left pads or cuts a line to a width.
func Left(line string, width int) string {
	line, room := cut(line, width)
	return line + strings.Repeat(" ", room)
}

// Right is Left for a line set against the right edge.
func Right(line string, width int) string {
	line, room := cut(line, width)
	return strings.Repeat(" ", room) + line
}

// Cut shortens a line to at most a width, and shows that it did.
func Cut(line string, width int) string {
	line, _ = cut(line, width)
	return line
}

func cut(line string, width int) (shortened string, room int) {
	if width <= 0 {
		return "", 0
	}
	if used := Width(line); used <= width {
		return line, width - used
	}
	line = ansi.Truncate(line, width, "…")
	return line, max(width-Width(line), 0)
}

// Shorten cuts the middle out of a plain name, since names often differ only at the end.
func Shorten(name string, width int) string {
	used := Width(name)
	if used <= width || width < 5 {
		return Cut(name, width)
	}
	head := width / 2
	return Cut(ansi.Truncate(name, head, "")+"…"+ansi.TruncateLeft(name, used-(width-1-head), ""), width)
}

// Apart sets two texts against the two edges. The right one wins if they do not both fit.
func Apart(left, right string, width int) string {
	right = Cut(right, width)
	return Left(Cut(left, width-Width(right)-1), width-Width(right)) + right
}

// Wrap is text.Wrap for a screen, where a word that is too long has to be cut. A colour must not span a space: see Pen.Words.
func Wrap(paragraph string, width int) []string {
	if width <= 0 {
		return nil
	}
	var pieces []string
	for word := range strings.SplitSeq(paragraph, " ") {
		size := Width(word)
		if size <= width {
			pieces = append(pieces, word)
			continue
		}
		for from := 0; from < size; from += width {
			pieces = append(pieces, ansi.Cut(word, from, from+width))
		}
	}
	return text.Wrap(strings.Join(pieces, " "), width)
}

// Paragraph is a block of wrapped text.
func Paragraph(width int, paragraph string) Block { return Text(width, Wrap(paragraph, width)...) }

// Table aligns rows of cells, a gap apart: the first few columns to the left, the rest to the right.
func Table(rows [][]string, leftColumns, gap int) []string {
	lines := make([]string, len(rows))
	for r, cells := range doc.Align(rows, 0, func(column int) bool { return column < leftColumns }) {
		lines[r] = strings.Join(cells, strings.Repeat(" ", gap))
	}
	return lines
}

// SpreadTable is Table with the widest gap, up to a limit, that fits the width. It reports whether any did.
func SpreadTable(rows [][]string, leftColumns, width int) ([]string, bool) {
	const widestGap = 4
	tight := Table(rows, leftColumns, 1)
	if len(rows) == 0 || len(rows[0]) < 2 {
		return tight, true
	}
	spare := width - Width(tight[0])
	if gap := min(1+spare/(len(rows[0])-1), widestGap); gap > 1 {
		return Table(rows, leftColumns, gap), true
	}
	return tight, spare >= 0
}

// plainGlyphs gives each glyph of the explorer's own a stand-in of the same width.
var plainGlyphs = strings.NewReplacer(
	"…", "~", "▸", ">", "◂", "<", "←", "<", "→", ">", "↑", "^", "↓", "v", "━", "=", "─", "-", "┄", ".", "│", "|", "┬", "+", "●", "O",
	"✓", "x", "·", ".", "−", "-", "–", "-", "—", "-", "×", "x", "÷", "/", "±", "~", "≈", "~", "≤", "<", "≥", ">", "•", "*", "’", "'", "“", `"`, "”", `"`,
	"█", "#", "▀", "\"", "▇", "#", "▆", "*", "▅", "+", "▄", "=", "▃", "-", "▂", ".", "▁", "_",
)

// ASCII replaces the explorer's own glyphs. Users' text is left as it is.
func ASCII(screen string) string { return plainGlyphs.Replace(screen) }
