package layout

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
	"github.com/kstep/kstep/datasets/note"
)

// headerPoints is the score from which a line of numbers below the names is part of the header. One point less is in
// doubt.
const headerPoints = 4

// joinSecondHeaders makes the lines of numbers that continue the header part of the names.
func (h *head) joinSecondHeaders() error {
	upper := h.header
	if h.data > 0 && h.data < len(h.lines) && (h.header < 0 || h.fit == ShortHeader) && (h.hasBlankCorner(h.data) || h.hasBlankCorner(h.data-1)) {
		upper = h.data - 1 // names of groups are too few to have passed for a header
	}
	if upper < 0 || h.told == record.HeaderNo || h.data == len(h.lines) {
		return nil
	}
	names := h.lines[upper].names(h.width)
	for h.told != record.HeaderYes && h.data < len(h.lines)-1 &&
		len(h.lines[h.data].Cells) == h.width && (h.fit != ShortHeader || h.hasBlankCorner(h.data)) {
		l, next := &h.lines[h.data], h.nextWithNumbers(h.data+1)
		if next < 0 {
			break
		}
		h.columns = h.count(next)
		points := h.pointsAsHeader(names, l, h.lines[next:])
		if points < headerPoints {
			if l.mayBeNames(points, h.lines[next:]) {
				return note.Errorf("line %d, %s, could be a row or belong to the header: %s yes reads it as a row, "+
					"and %s %[1]d passes over it and the names",
					l.Line, excerpt(l.Cells), note.Flag("header"), note.Flag("skip"))
			}
			break
		}
		names = joinNames(names, l)
		l.inHeader, h.joinedNames = true, names
		h.header, h.fit, h.data = upper, ExactHeader, next
	}
	h.columns = h.count(h.data)
	h.takeIndexNames()
	return nil
}

// mayBeNames reports whether a line that has too few points for a header is too unlike the rows to pass for one.
func (l *line) mayBeNames(points int, below []line) bool {
	whole := l.numbers > 0 && l.isWholeAmongFractions(below)
	numbered := points > 0 && l.numbers > 2 && len(below) >= 5 && l.numbersColumns()
	isUnit := bytes.HasPrefix(bytes.ToLower(l.Cells[0]), []byte("unit"))
	return numbered && l.outsideIn(below, float64(oneIf(!whole))) == l.numbers ||
		points+oneIf(whole && isUnit) >= headerPoints-1 && l.liesFarFrom(below)
}

func (h *head) hasBlankCorner(line int) bool {
	return h.spacing != record.Aligned && len(h.lines[line].Cells[0]) == 0
}

// pointsAsHeader weighs the evidence that l continues the names above it, and is no row like those below.
func (h *head) pointsAsHeader(names []string, l *line, below []line) int {
	columns, values := l.numberCells()
	if len(columns) == 0 {
		return 0
	}
	points := h.labelPoints(names, l, below) + min(h.wordsOverNumbers(l, 0), 1)
	grouped, ordered := fitsGroups(names, columns, values)
	if grouped {
		points += 2 + oneIf(ordered)
	}
	switch counts := l.numbersColumns(); {
	case counts && h.onlyCounts(l, below, points):
		points += headerPoints
	case counts && len(values) > 2 && !grouped:
		points += 1 + oneIf(len(values) > 4)
	case areYears(values) && seldom(below, columns, isYear):
		near := len(values) > 1 && slices.Max(values)-slices.Min(values) <= 5*float64(len(values))
		points += 1 + oneIf(near || len(values) < h.width) + oneIf(grouped)
	}
	if l.liesFarFrom(below) {
		points += 2
	} else if points > 0 && len(values) > 2 && l.isWholeAmongFractions(below) {
		points++
	}
	return points
}

// onlyCounts reports whether a line such as 1,2,3, with so many other points as a header, is surely no row.
func (h *head) onlyCounts(l *line, below []line, points int) bool {
	columns, values := l.numberCells()
	isUnlike := len(values)+points > 3 && 2*l.outsideIn(below, 0) > len(values) &&
		(l.isWholeAmongFractions(below) || !ranksLike(values, below, columns))
	return h.numbersOverText(l) || len(below) >= 5 && (isUnlike || l.lettersLabels(below)) ||
		l.isBracketed() && !slices.ContainsFunc(below, func(row line) bool { return row.isBracketed() })
}

func (l *line) isWholeAmongFractions(below []line) bool {
	columns, _ := l.numberCells()
	return seldom([]line{*l}, columns, isFraction) && seldom(below, columns, isInteger)
}

// lettersLabels reports whether a line such as "A,1,2" gives the column of labels a letter, while the labels below are
// longer.
func (l *line) lettersLabels(below []line) bool {
	isLetter := func(row line) bool { return row.forms[0] == cell.Word && utf8.RuneCount(row.Cells[0]) == 1 }
	return isLetter(*l) && !slices.ContainsFunc(below, isLetter) && patternOf(below[0].Cells[0]) != patternOf(l.Cells[0])
}

// labelPoints scores the evidence from the columns of text: a row has a label like the others there, and a header has
// none.
func (h *head) labelPoints(names []string, l *line, below []line) (points int) {
	for i, c := range h.columns {
		if c.numeric() && (i > 0 || l.forms[0].IsNumber()) || c.filled < len(below)*9/10 || c.filled == 0 {
			continue
		}
		if len(l.Cells[i]) == 0 || string(l.Cells[i]) == names[i] {
			points = 1
		} else if hasAlike(below, i, l.Cells[i]) {
			return -2
		}
	}
	return points
}

// fitsGroups reports whether some names stand over several of the columns, whose values then tell them apart,
// and whether each value is one of a rising run under such a name.
func fitsGroups(names []string, columns []int, values []float64) (grouped, ordered bool) {
	groups, start := spread(names), 0
	ordered = true
	for j := 1; j < len(columns); j++ {
		if group := groups[columns[j]]; group == "" || group != groups[columns[j-1]] {
			start, ordered = j, ordered && j-start > 1
			continue
		}
		if slices.Contains(values[start:j], values[j]) {
			return false, false
		}
		grouped, ordered = true, ordered && values[j] > values[j-1]
	}
	return grouped, ordered && len(columns)-start > 1
}

// spread repeats each name over the blanks after it.
func spread(names []string) []string {
	groups := slices.Clone(names)
	for i := 1; i < len(groups); i++ {
		if groups[i] == "" {
			groups[i] = groups[i-1]
		}
	}
	return groups
}

// joinNames makes "Harvest 2021" of a group and a year. Numbers that only count the columns add nothing to names that differ.
func joinNames(names []string, l *line) []string {
	columns, values := l.numberCells()
	if grouped, _ := fitsGroups(names, columns, values); !grouped && l.numbersColumns() {
		return names
	}
	joined := slices.Clone(names)
	for i, group := range spread(names) {
		if text := string(l.Cells[i]); text != "" && text != names[i] && (i >= columns[0] || group == "") {
			joined[i] = strings.TrimSpace(group + " " + text)
		}
	}
	return joined
}

// takeIndexNames takes the names of the index from the line on which pandas writes them, below a header of several
// lines.
func (h *head) takeIndexNames() {
	last := h.data - 1
	if h.header < 0 || last <= h.header || h.told == record.HeaderYes || !h.namesIndex(&h.lines[last]) {
		return
	}
	top := slices.IndexFunc(h.lines[:last], func(l line) bool { return h.wordsOverNumbers(&l, 0) > 0 })
	if top < 0 || top == last-1 || len(h.lines[top].Cells[0]) > 0 {
		return
	}
	index := &h.lines[last]
	index.inHeader, h.namedIndex = true, true
	h.joinedNames = append(index.names(index.extent), h.joinedNames[min(index.extent, len(h.joinedNames)):]...)
}

// namesIndex reports whether a line has only words, and only above the rows' labels.
func (h *head) namesIndex(l *line) bool {
	return l.words == l.extent && l.extent < h.width && !slices.ContainsFunc(h.columns[1:l.extent], columnCount.numeric)
}
