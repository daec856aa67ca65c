package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/csvout"
	"github.com/kstep/kstep/internal/settings"
)

// WriteRows copies rows as CSV, each with its cluster in one more column.
func WriteRows(w io.Writer, rows analysis.LabelledRows) error {
	names := rows.Names()
	added, clusters := labelColumns(rows.K, rows.ClusterNames, names)
	head, delimiter := firstRows(rows, clusters)
	out := csvout.New(w, delimiter)
	for _, row := range slices.Insert(head, 0, append(names, added...)) {
		if err := out.Write(row); err != nil {
			return err
		}
	}
	for rows.Next() {
		if err := out.Write(rows.Cells(), clusters[rows.Label()-analysis.NoLabel]...); err != nil {
			return err
		}
	}
	return out.Flush()
}

// labelColumns returns the headings that say a row's cluster, its number and any name, and their cells: for NoLabel, for noise, then for each cluster.
func labelColumns(k int, names settings.ClusterNames, taken []string) (headings []string, cells [][]string) {
	headings = []string{freeName(model.LabelsField, taken)}
	if names != nil {
		headings = append(headings, freeName(model.LabelsField+"_name", taken))
	}
	cells = [][]string{make([]string, len(headings)), []string{"0", "noise"}[:len(headings)]}
	for cluster, number := range numbered(k) {
		cells = append(cells, []string{number, names.Of(cluster)}[:len(headings)])
	}
	return headings, cells
}

// firstRows labels the first rows and holds them back, to choose the delimiter:
// a spreadsheet that takes decimal commas expects semicolons between them.
func firstRows(rows analysis.LabelledRows, clusters [][]string) (head [][]string, delimiter rune) {
	const mostRows, mostBytes = 1000, 1 << 20
	positions := map[string]int{}
	for position, name := range rows.Names() {
		positions[strings.ToLower(name)] = position
	}
	for held := 0; len(head) < mostRows && held < mostBytes && rows.Next(); {
		cells, label := each(rows.Cells(), strings.Clone), rows.Label()
		held += len(strings.Join(cells, ","))
		head = append(head, append(cells, clusters[label-analysis.NoLabel]...))
		if label == analysis.NoLabel {
			continue
		}
		for column, value := range rows.Point() {
			if position, ok := positions[strings.ToLower(rows.Columns[column])]; ok && hasDecimalComma(cells[position], value) {
				return head, ';'
			}
		}
	}
	return head, ','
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
