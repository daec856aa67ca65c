package distances

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// rIndex matches what R prints in place of a matrix's names: [,1] and [1,].
var rIndex = regexp.MustCompile(`^\[,?(\d+),?\]$`)

// splitPrinted reads a table as R and pandas print it: under an indented header, with each column's cells ending in
// one place, and in several blocks if it is wide. Names may hold spaces. It returns nil for anything else.
func splitPrinted(lines []string) []func() []string {
	var table [][]string
	for len(lines) > 0 {
		size := 1 + slices.IndexFunc(lines[1:], isIndented)
		if size == 0 {
			size = len(lines)
		}
		block := splitBlock(lines[:size])
		switch {
		case block == nil, table != nil && !slices.EqualFunc(table, block, func(a, b []string) bool { return a[0] == b[0] }):
			return nil
		case table == nil:
			table = block
		default:
			for i, cells := range block {
				table[i] = append(table[i], cells[1:]...)
			}
		}
		lines = lines[size:]
	}
	var split []func() []string
	for _, cells := range table {
		split = append(split, func() []string { return cells })
	}
	return split
}

// isIndented is true of a header, and false of R's right-aligned [1,].
func isIndented(line string) bool {
	return line[0] == ' ' && !strings.HasSuffix(strings.Fields(line + " x")[0], ",]")
}

func splitBlock(lines []string) [][]string {
	if len(lines) < 2 || !isIndented(lines[0]) {
		return nil
	}
	header := []rune(strings.TrimSuffix(lines[0], `\`)) // with which pandas says that another block follows
	indent, headerEnds := slices.IndexFunc(header, func(r rune) bool { return r != ' ' }), wordEnds(header)
	rows := [][]rune{header}
	ends, nameWidth, spacedNames := map[int]bool{}, 0, false
	for _, line := range lines[1:] {
		row := []rune(line)
		rowEnds := wordEnds(row)
		nameWords, _ := slices.BinarySearch(rowEnds, indent+1)
		if nameWords == 0 {
			return nil
		}
		for _, end := range rowEnds[nameWords:] {
			if _, aligned := slices.BinarySearch(headerEnds, end); !aligned {
				return nil
			}
			ends[end] = true
		}
		rows, nameWidth, spacedNames = append(rows, row), max(nameWidth, rowEnds[nameWords-1]), spacedNames || nameWords > 1
	}
	if len(ends) == 0 {
		return nil
	}
	if spacedNames || len(headerEnds) > len(ends)+1 { // some of the header's words end no column
		headerEnds = slices.DeleteFunc(headerEnds, func(end int) bool { return !ends[end] })
	}
	block := make([][]string, len(rows))
	for i, row := range rows {
		block[i] = cut(row, slices.Concat([]int{nameWidth}, headerEnds))
	}
	return block
}

func cut(row []rune, ends []int) (cells []string) {
	from := 0
	for _, end := range ends {
		text := strings.TrimSpace(string(row[min(from, len(row)):min(end, len(row))]))
		if strings.HasPrefix(text, "[") {
			text = rIndex.ReplaceAllString(text, "$1")
		}
		cells, from = append(cells, text), end
	}
	return cells
}

func wordEnds(line []rune) (ends []int) {
	for i, r := range line {
		if !unicode.IsSpace(r) && (i+1 == len(line) || unicode.IsSpace(line[i+1])) {
			ends = append(ends, i+1)
		}
	}
	return ends
}
