package distances

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets/internal/cell"
	"github.com/kstep/kstep/datasets/internal/record"
)

// margins says whether the first line is a header, and whether each row begins with its name.
type margins struct{ header, named bool }

// possibleMargins lists the readings that the cells allow, the likeliest first. There are several only if the names
// could be numbers.
func possibleMargins(lines []line, given record.Header) (possible []margins) {
	headers := possibleHeaders(lines)
	if given == record.HeaderYes || given == record.HeaderNo {
		headers = []bool{given == record.HeaderYes}
	}
	for _, header := range headers {
		rows := lines
		if header {
			rows = lines[1:]
		}
		names := firstCells(rows)
		words := slices.DeleteFunc(slices.Clone(rows), func(row line) bool { return row.forms[0] != cell.Word })
		switch {
		case len(rows) == 0:
		case 2*len(words) >= len(rows), header && hasCorner(lines):
			possible = append(possible, margins{header, true})
		case countsUp(names), header && overlap(lines[0].labels(), names):
			possible = append(possible, margins{header, false}, margins{header, true})
		default:
			possible = append(possible, margins{header, false})
		}
	}
	return possible
}

func possibleHeaders(lines []line) []bool {
	top, rest := lines[0], lines[0].withoutName()
	switch {
	case rest.count(isWord) > top.count(cell.Form.IsNumber), hasCorner(lines):
		return []bool{true}
	case len(lines) == 1:
		return []bool{false}
	case len(top.forms) == 1 && top.values[0] == float64(len(lines)-1) && lines[1].forms[0] == cell.Word:
		return []bool{true} // the number of rows, as PHYLIP has it
	case countsUp(top.labels()), countsUp(rest.labels()), overlap(top.labels(), firstCells(lines[1:])):
		return []bool{false, true}
	}
	return []bool{false}
}

// hasCorner reports whether the first cell stands above names and beside a header, and so is no part of the diagonal.
func hasCorner(lines []line) bool {
	if len(lines) < 2 || lines[0].length() < 2 || !lines[1].filled(0) {
		return false
	}
	top, next := lines[0], lines[1]
	switch {
	case top.forms[0].IsNumber():
		return false
	case top.forms[0] == cell.Word:
		return next.forms[0].IsNumber() && top.withoutName().count(isWord) == 0 || slices.Contains(top.labels()[1:], next.label(0))
	}
	return next.forms[0] == cell.Word || next.filled(1) || len(next.forms) < 2 && len(top.forms) > 2 || len(next.forms) > 1 && next.forms[1] != top.forms[0]
}

func firstCells(lines []line) (cells []string) {
	for _, l := range lines {
		cells = append(cells, l.label(0))
	}
	return cells
}

// countsUp reports whether labels are whole numbers that go up by one from 0, 1 or 2, as rows' numbers do.
func countsUp(labels []string) bool {
	for i, label := range labels {
		first, _ := strconv.Atoi(labels[0])
		if first < 0 || first > 2 || label != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(labels) > 0
}

// overlap reports whether a header has all of the rows' names, or all but one.
func overlap(header, names []string) bool {
	known := map[string]bool{}
	for _, label := range header {
		known[label] = true
	}
	missing := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return known[name] })
	return len(missing) <= 1 && len(names)-len(missing) > 1
}

// regroup joins the words of a header that was split at spaces, where they make up a row's name.
func regroup(words, names []string) (labels []string) {
	spaced := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !strings.Contains(name, " ") })
	for len(words) > 0 {
		size := 1
		for _, name := range spaced {
			if parts := strings.Fields(name); len(parts) <= len(words) && slices.Equal(parts, words[:len(parts)]) {
				size = max(size, len(parts))
			}
		}
		labels, words = append(labels, strings.Join(words[:size], " ")), words[size:]
	}
	if len(spaced) > 0 { // a lower triangle's first item has no row
		if first := slices.Index(labels, names[0]); first > 1 && labels[0] != "" {
			return slices.Replace(labels, 0, first, strings.Join(labels[:first], " "))
		}
	}
	return labels
}
