package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/model"
	"github.com/kstep/kstep/internal/report/csvout"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// WriteRows copies rows as CSV, each with its cluster in one more column.
func WriteRows(w io.Writer, rows analysis.LabelledRows) error {
	added := newAddedColumns(rows)
	head, delimiter := firstRows(rows, added)
	out := csvout.New(w, delimiter)
	if err := out.Write(rows.Names(), added.headings...); err != nil {
		return err
	}
	write := func(cells, more []string) error {
		for i := 0; i < added.measures && delimiter == ';'; i++ {
			more[i] = strings.Replace(more[i], ".", ",", 1)
		}
		return out.Write(cells, more...)
	}
	for _, row := range head {
		if err := write(row.cells, row.added); err != nil {
			return err
		}
	}
	for rows.Next() {
		if err := write(rows.Cells(), added.cells(rows.Label())); err != nil {
			return err
		}
	}
	return out.Flush()
}

// addedColumns are what labelling adds to a row. Any measures come first, so that the cluster stays at the end.
type addedColumns struct {
	rows     analysis.LabelledRows
	headings []string
	measures int // how many of the headings are of numbers
	clusters [][]string
}

func newAddedColumns(rows analysis.LabelledRows) addedColumns {
	taken := slices.Clone(rows.Names())
	for _, name := range rows.Measures {
		taken = append(taken, freeName(name, taken))
	}
	measures := taken[len(taken)-len(rows.Measures):]
	headings, clusters := labelColumns(rows.K, rows.ClusterNames, rows.Names())
	return addedColumns{rows, append(measures, headings...), len(measures), clusters}
}

// measured returns the measures of the row just labelled, which are NaN if it was left out.
func (a addedColumns) measured(label int32) []float64 {
	if label == analysis.NoLabel || a.measures == 0 {
		return slices.Repeat([]float64{math.NaN()}, a.measures)
	}
	return a.rows.Measure()
}

// cells are those of the row just labelled.
func (a addedColumns) cells(label int32) []string {
	cells := a.clusters[label-analysis.NoLabel]
	if a.measures == 0 {
		return cells
	}
	return append(text.Each(a.measured(label), exactOrBlank), cells...)
}

// numbers are the values of those cells, or NaN.
func (a addedColumns) numbers(label int32) []float64 {
	return append(a.measured(label), float64(label+1), math.NaN())
}

// heldRow is a labelled row that waits to be written.
type heldRow struct{ cells, added []string }

// labelColumns returns the headings that say a row's cluster, its number and any name, and their cells: for NoLabel, for noise, then for each cluster.
func labelColumns(k int, names settings.ClusterNames, taken []string) (headings []string, cells [][]string) {
	headings = []string{freeName(model.LabelsField, taken)}
	if names != nil {
		headings = append(headings, freeName(model.LabelsField+"_name", taken))
	}
	cells = [][]string{make([]string, len(headings)), []string{"0", "noise"}[:len(headings)]}
	for cluster := range k {
		cells = append(cells, []string{strconv.Itoa(cluster + 1), names.Of(cluster)}[:len(headings)])
	}
	return headings, cells
}

// firstRows labels the first rows and holds them back, to choose the delimiter:
// a spreadsheet that takes decimal commas expects semicolons between them.
func firstRows(rows analysis.LabelledRows, added addedColumns) (head []heldRow, delimiter rune) {
	const mostRows, mostBytes = 1000, 1 << 20
	positions := map[string]int{}
	for position, name := range rows.Names() {
		positions[strings.ToLower(name)] = position
	}
	for held := 0; len(head) < mostRows && held < mostBytes && rows.Next(); {
		cells, label := text.Each(rows.Cells(), strings.Clone), rows.Label()
		held += len(strings.Join(cells, ","))
		head = append(head, heldRow{cells, added.cells(label)})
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
