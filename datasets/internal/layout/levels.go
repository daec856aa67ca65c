package layout

import (
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets/internal/record"
)

// joinLevels reads the header of a pivot table as pandas writes it: a line for each level of the columns,
// any of which may be numbers, and then a line that only names the index. It reports whether there is one.
func (h *head) joinLevels() bool {
	const mostLevels = 4
	if h.told != record.HeaderAuto {
		return false
	}
	last := slices.IndexFunc(h.lines[:min(len(h.lines)-1, mostLevels+1)], func(l line) bool {
		return l.extent < h.width-1 && l.words == l.extent && len(l.Cells[0]) > 0
	})
	if last < 2 || slices.ContainsFunc(h.lines[:last+2], func(l line) bool { return len(l.Cells) != h.width }) || h.lines[last+1].numbers == 0 {
		return false
	}
	index := &h.lines[last]
	names := levelNames(h.lines[:last], index.extent)
	if !h.lines[0].spansColumns(index.extent) || !allDiffer(names) {
		return false
	}
	for i := 1; i <= last; i++ {
		h.lines[i].inHeader = true
	}
	h.joinedNames, h.namedIndex = append(index.names(index.extent), names...), true
	h.header, h.fit, h.data = 0, ExactHeader, last+1
	h.columns = h.count(h.data)
	return true
}

// levelNames joins the levels above each column. A blank continues the name on its left, as a merged cell does, within one group.
func levelNames(levels []line, from int) []string {
	names := make([]string, len(levels[0].Cells)-from)
	for _, level := range levels {
		groups, part := slices.Clone(names), ""
		for i, text := range level.Cells[from:] {
			if len(text) > 0 || i > 0 && groups[i] != groups[i-1] {
				part = string(text)
			}
			names[i] = strings.TrimSpace(groups[i] + " " + part)
		}
	}
	return names
}

// spansColumns reports whether a line's cells stand over two columns each, or more. A short row of data may do so by chance.
func (l *line) spansColumns(from int) bool {
	const fewestBesideALabel = 4
	groups := spread(l.names(len(l.Cells))[from:])
	if groups[0] == "" || len(l.Cells[0]) > 0 && len(groups) < fewestBesideALabel {
		return false
	}
	return 2*len(slices.Compact(slices.Clone(groups))) <= len(groups)+1 // the margin, All, has one column
}
