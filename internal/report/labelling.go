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
	columns []string         // the fitted ones
	next    func() int32     // the label of the row that was just scanned
	point   func() []float64 // that row's fitted values in the data's own units, if it has a label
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
		cells, label := each(scanner.Cells(), strings.Clone), l.next()
		rows, held = append(rows, append(cells, clusters[label+1])), held+len(strings.Join(cells, ","))
		if label == noLabel {
			continue
		}
		for column, value := range l.point() {
			if position, ok := positions[strings.ToLower(l.columns[column])]; ok && hasDecimalComma(cells[position], value) {
				return rows, ';'
			}
		}
	}
	return rows, ','
}

// hasDecimalComma needs the value that was read, since 1,250 may be either. Scaling it back may have rounded it.
func hasDecimalComma(cell string, value float64) bool {
	mark := strings.LastIndexAny(cell, ".,")
	if mark < 0 || cell[mark] != ',' {
		return false
	}
	after := cell[mark+1:]
	thousands := len(after)-len(strings.TrimLeft(after, "0123456789")) == len("000") && !strings.Contains(cell, ".")
	whole := math.Round(value)
	return !thousands || math.Abs(whole) < 1000 || math.Abs(value-whole) > 1e-4
}

// freeName returns name, or name_2, name_3 and so on if it is taken.
func freeName(name string, taken []string) string {
	free := name
	for n := 2; slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(other, free) }); n++ {
		free = fmt.Sprintf("%s_%d", name, n)
	}
	return free
}
