package distances

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/text"
)

// rIndex matches what R prints in place of a matrix's names: [,1] and [1,].
var rIndex = text.Pattern(`^\[,?(\d+),?\]$`)

// splitPrinted reads a table as R and pandas print it: under an indented header, with each column's cells ending in
// one place, and in several blocks if it is wide. Names may hold spaces. It returns nil for anything else.
func splitPrinted(lines []line) (rows []line) {
	var table [][][]byte
	for len(lines) > 0 {
		if !isIndented(lines[0]) {
			return nil
		}
		size := 1 + slices.IndexFunc(lines[1:], isIndented)
		if size == 0 {
			size = len(lines)
		}
		block := splitBlock(lines[:size])
		sameName := func(a, b [][]byte) bool { return bytes.Equal(a[0], b[0]) }
		switch {
		case block == nil, table != nil && !slices.EqualFunc(table, block, sameName):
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
	for _, cells := range table {
		rows = append(rows, newLine(cells, nil))
	}
	return rows
}

// isIndented is true of a header, and false of R's right-aligned [1,].
func isIndented(l line) bool {
	return strings.HasPrefix(l.raw, " ") && !strings.HasSuffix(l.label(0), ",]")
}

// splitBlock cuts each line into a name and the cells that end where the header's names do, or returns nil.
func splitBlock(lines []line) [][][]byte {
	if len(lines) < 2 {
		return nil
	}
	header := []rune(strings.TrimSuffix(lines[0].raw, `\`)) // with which pandas says that another block follows
	indent, headerEnds := slices.IndexFunc(header, func(r rune) bool { return r != ' ' }), wordEnds(header)
	rows := [][]rune{header}
	ends, nameWidth, spacedNames := map[int]bool{}, 0, false
	for _, l := range lines[1:] {
		row := []rune(l.raw)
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
	block := make([][][]byte, len(rows))
	for i, row := range rows {
		block[i] = cut(row, slices.Concat([]int{nameWidth}, headerEnds))
	}
	return block
}

func cut(row []rune, ends []int) (cells [][]byte) {
	from := 0
	for _, end := range ends {
		written := bytes.TrimSpace([]byte(string(row[min(from, len(row)):min(end, len(row))])))
		if bytes.HasPrefix(written, []byte("[")) {
			written = rIndex().ReplaceAll(written, []byte("$1"))
		}
		cells, from = append(cells, written), end
	}
	return cells
}

// wordEnds returns the place after each word of a line, counted in characters.
func wordEnds(runes []rune) (ends []int) {
	isGap := func(r rune) bool { return r == ' ' || r == '\t' }
	for i, r := range runes {
		if !isGap(r) && (i+1 == len(runes) || isGap(runes[i+1])) {
			ends = append(ends, i+1)
		}
	}
	return ends
}
