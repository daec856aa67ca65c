package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/report/csvout"
)

// labelling gives a cluster to each row of a scanner in turn.
type labelling struct {
	k       int
	columns []string                 // the fitted ones
	next    func() int32             // the label of the row that was just scanned
	value   func(column int) float64 // of that row, in a fitted column
}

// write copies the scanner's rows as CSV, each with its cluster.
func (l labelling) write(w io.Writer, scanner *datasets.Scanner) error {
	names := scanner.Names()
	clusters := append([]string{""}, numbered(l.k)...) // noLabel's is blank
	head, delimiter := l.head(scanner, clusters)
	out := csvout.New(w, delimiter)
	for _, row := range slices.Insert(head, 0, append(names, freeName(labelsField, names))) {
		if err := out.Write(row); err != nil {
			return err
		}
	}
	for scanner.Next() {
		if err := out.Write(scanner.Cells(), clusters[l.next()+1]); err != nil {
			return err
		}
	}
	return out.Flush()
}

// head labels the first rows and holds them back, to choose the delimiter:
// a spreadsheet that takes decimal commas expects semicolons between them.
func (l labelling) head(scanner *datasets.Scanner, clusters []string) (rows [][]string, delimiter rune) {
	const mostRows, mostBytes = 1000, 1 << 20
	positions := map[string]int{}
	for position, name := range scanner.Names() {
		positions[strings.ToLower(name)] = position
	}
	for held := 0; len(rows) < mostRows && held < mostBytes && scanner.Next(); {
		cells := each(scanner.Cells(), strings.Clone)
		rows = append(rows, append(cells, clusters[l.next()+1]))
		for column, name := range l.columns {
			if position, ok := positions[strings.ToLower(name)]; ok && hasDecimalComma(cells[position], l.value(column)) {
				return rows, ';'
			}
		}
		held += len(strings.Join(cells, ","))
	}
	return rows, ','
}

// hasDecimalComma needs the value that was read, since 1,250 may be either.
func hasDecimalComma(cell string, value float64) bool {
	mark := strings.LastIndexAny(cell, ".,")
	if mark < 0 || cell[mark] != ',' || math.IsNaN(value) {
		return false
	}
	after := cell[mark+1:]
	return value != math.Trunc(value) || len(after)-len(strings.TrimLeft(after, "0123456789")) != len("000")
}

// freeName returns name, or name_2, name_3 and so on if it is taken.
func freeName(name string, taken []string) string {
	free := name
	for n := 2; slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(other, free) }); n++ {
		free = fmt.Sprintf("%s_%d", name, n)
	}
	return free
}
