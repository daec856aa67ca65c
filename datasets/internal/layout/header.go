package layout

import (
	"bytes"
	"slices"
	"strconv"
	"unicode"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// HeaderFit says how the line above the data fits it.
type HeaderFit int

// The fits.
const (
	NoHeader     HeaderFit = iota
	ExactHeader            // a name for each column
	ShortHeader            // one name short, as R writes above row names
	MisfitHeader           // a line of words, but not as many as there are columns
)

// findHeader picks the fullest of the lines of words above the data. The others are
// titles or names of groups of columns if they are above it, and units or rows if below.
func (h *head) findHeader() {
	top := h.data
	for top > 0 && h.lines[top-1].numbers == 0 {
		top--
	}
	best := 0
	for i := top; i < h.data; i++ {
		l := &h.lines[i]
		fit := h.fitOf(l)
		if fit != ExactHeader && fit != ShortHeader {
			if h.header < 0 && fit == MisfitHeader && i == h.data-1 && h.touchesData() {
				h.fit = fit
			}
			continue
		}
		if h.header >= 0 && h.lines[h.header].filled >= h.width-1 && h.isRow(l) {
			break
		}
		score := h.headerScore(l, fit)
		if score > best || score == best && h.winsTie(l, &h.lines[h.header]) {
			h.header, h.fit, best = i, fit, score
		}
	}
	if h.header < 0 || h.lines[h.header].filled == 1 && h.width > 2 {
		h.headerFromComment()
	}
}

// touchesData reports whether no blank line is above the first row of numbers.
func (h *head) touchesData() bool { return h.data < len(h.lines) && !h.lines[h.data].afterGap }

func (h *head) fitOf(l *line) HeaderFit {
	used, extent := span(h.columns)
	fit, shift := ExactHeader, 0
	switch n := len(l.Cells); {
	case l.words == 0:
		return NoHeader
	case n > h.width && h.spacing == record.Aligned, l.filled < 2 && 2*l.filled < used:
		return MisfitHeader
	case n == extent-1 && used == extent && h.touchesData() && h.hasRowNames(n):
		fit, shift = ShortHeader, 1
	case n < extent:
		return MisfitHeader
	}
	if h.wordsOverNumbers(l, shift) == 0 && slices.ContainsFunc(h.columns, columnCount.numeric) && !h.namesOnlyText(l) {
		return NoHeader // a row whose numbers are all missing
	}
	return fit
}

// namesOnlyText reports whether the file's first line is a full header although it has no word above any numeric
// column, as when those are called Na or None.
func (h *head) namesOnlyText(l *line) bool {
	for i, c := range h.columns {
		if c.numeric() && i < len(l.Cells) && l.forms[i] == cell.Missing && len(l.Cells[i]) > 0 {
			return false
		}
	}
	return l.Line == h.lines[0].Line && l.filled == len(l.Cells)
}

func (h *head) wordsOverNumbers(l *line, shift int) (count int) {
	for i, form := range l.forms {
		if form == cell.Word && i+shift < len(h.columns) && h.columns[i+shift].numeric() {
			count++
		}
	}
	return count
}

// hasRowNames reports whether the first column could be R's row names, which are all different.
// Under a single name, which may as well be a title, numbers have to count the rows.
func (h *head) hasRowNames(names int) bool {
	seen := map[string]bool{}
	for _, l := range h.lines[h.data:] {
		if len(l.Cells) != h.width {
			continue
		}
		name, form := string(l.Cells[0]), l.forms[0]
		integer := form == cell.ShortInteger || form == cell.LongInteger
		if seen[name] || form.IsNumber() && !integer || integer && names == 1 && name != strconv.Itoa(len(seen)+1) && name != strconv.Itoa(len(seen)) {
			return false
		}
		seen[name] = true
	}
	return true
}

// headerScore counts the different names, and prefers a line of the table's own width.
func (h *head) headerScore(l *line, fit HeaderFit) int {
	different := map[string]bool{}
	for _, name := range l.Cells[:min(len(l.Cells), h.width)] {
		if len(name) > 0 {
			different[string(name)] = true
		}
	}
	// Repeated names and an unnamed index cost little, or the line below such a header would beat it.
	score := 4*l.filled - min(l.filled-len(different), 1)
	if len(l.Cells) > h.width {
		score = 4*len(different) - 1
	}
	if fit == ShortHeader {
		score--
	}
	if h.header >= 0 && !l.afterGap && len(h.lines[h.header].Cells[0]) == 0 && h.lines[h.header].filled == h.width-1 {
		score = min(score, 4*(h.width-1)-2)
	}
	return max(score, 1)
}

// winsTie reports whether the later of two lines that score the same is the header. It usually is not, being units,
// descriptions, or a row with stray words.
func (h *head) winsTie(later, earlier *line) bool {
	if isUnits(later) {
		return false
	}
	if later.afterGap || earlier.isKey() || earlier.numericNames {
		return true
	}
	// Only in a narrow table, or between spaces, is a title likely to split into a word for each column.
	mayBeTitle := earlier.spaced && !later.spaced || earlier.filled < h.width-1 || len(earlier.Cells) > h.width ||
		h.told != record.HeaderYes && (h.width == 2 || h.spacing == record.Aligned) && !slices.ContainsFunc(later.Cells, isDescription)
	return mayBeTitle && h.wordsOverNumbers(later, oneIf(h.fit == ShortHeader)) > 1
}

// isDescription reports whether a cell is a question or a piece of JSON, as a survey's export has below its names.
func isDescription(text []byte) bool {
	return bytes.HasSuffix(text, []byte("?")) || bytes.HasPrefix(text, []byte("{"))
}

// isRow reports whether each word that a line has in a numeric column stands for a number,
// by its kind or because rows further down have it too.
func (h *head) isRow(l *line) bool {
	for i, form := range l.forms[:min(len(l.forms), h.width)] {
		if form == cell.Word && h.columns[i].numeric() && !cell.StandsForNumber(l.Cells[i]) && !h.recurs(l.Cells[i], i, h.lines[h.data:]) {
			return false
		}
	}
	return h.wordsOverNumbers(l, 0) > 0
}

// recurs reports whether a line with numbers has the text in that column.
func (h *head) recurs(text []byte, column int, lines []line) bool {
	return slices.ContainsFunc(lines, func(l line) bool {
		return l.numbers > 0 && len(l.Cells) == h.width && bytes.Equal(l.Cells[column], text)
	})
}

// isLabelledLikeRows reports whether a line below the header has, in every text column, a cell that is written like those below.
func (h *head) isLabelledLikeRows(l *line) (alike bool) {
	if h.header < 0 || len(l.Cells) != h.width {
		return false
	}
	for i, c := range h.columns {
		if c.numeric() || c.words == 0 {
			continue
		}
		if alike = len(l.Cells[i]) > 0 && hasAlike(h.lines[h.data:], i, l.Cells[i]); !alike {
			break
		}
	}
	return alike
}

// hasAlike reports whether a line with numbers has a cell in that column which is written like the text.
func hasAlike(lines []line, column int, text []byte) bool {
	pattern := patternOf(text)
	return slices.ContainsFunc(lines, func(l line) bool {
		return l.numbers > 0 && column < len(l.Cells) && patternOf(l.Cells[column]) == pattern
	})
}

// patternOf reduces "Site 12" to "Aa 0".
func patternOf(text []byte) string {
	pattern := bytes.Runes(text)
	for i, r := range pattern {
		switch {
		case unicode.IsUpper(r):
			pattern[i] = 'A'
		case unicode.IsLetter(r):
			pattern[i] = 'a'
		case unicode.IsDigit(r):
			pattern[i] = '0'
		}
	}
	return string(slices.Compact(pattern))
}

func isUnits(l *line) bool {
	units := 0
	for _, text := range l.Cells {
		isType := bytes.HasPrefix(text, []byte("<")) && bytes.HasSuffix(text, []byte(">")) // as a tibble has
		units += oneIf(isType || cell.IsUnit(text))
	}
	return 2*units > l.filled
}

// headerFromComment takes names from the comment above the data, where NumPy and gnuplot put them.
func (h *head) headerFromComment() {
	if h.data == len(h.lines) {
		return
	}
	for i, comment := range slices.Backward(h.comments) {
		if comment.Line > h.lines[h.data].Line {
			continue
		}
		cells := slices.Clone(comment.Cells)
		if name := bytes.TrimLeft(cells[0], "# "); len(name) == 0 && len(cells) > h.width {
			cells = cells[1:]
		} else if len(name) > 0 && !bytes.HasPrefix(name, []byte("of ")) {
			cells[0] = name
		}
		names := newLine(record.Row{Line: comment.Line, Cells: cells})
		below := h.data == 0 || h.lines[h.data-1].Line < comment.Line
		if below && len(cells) == h.width && names.numbers == 0 && h.fitOf(&names) == ExactHeader && (h.width > 1 || !bytes.Contains(cells[0], []byte(" "))) {
			names.commented = true
			h.lines = slices.Insert(h.lines, h.data, names)
			h.comments = slices.Delete(h.comments, i, i+1)
			h.header, h.fit = h.data, ExactHeader
			h.data++
		}
		return
	}
}
