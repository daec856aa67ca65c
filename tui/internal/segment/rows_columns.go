package segment

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
)

// listedColumns are the table's columns that have any value, those of the names and the date first.
func listedColumns(table *datasets.Table) []int {
	var listed []int
	date := profile.RowDate(table)
	if date >= 0 {
		listed = []int{date}
	}
	for i, column := range table.Columns {
		switch names := table.RowNames(); {
		case names != nil && names.Column == column.Name:
			listed = slices.Insert(listed, 0, i)
		case i != date && column.Missing < table.Rows() && table.Distances() == nil:
			listed = append(listed, i)
		}
	}
	return listed
}

// cellWriter writes a column's cells: text and IDs whole, and other numbers with the same decimals.
// Those are as in the file if they are few, and otherwise give three digits of the column's usual spread.
func cellWriter(column datasets.Column) func(tableRow int) string {
	const sampled = 200
	if column.Kind != datasets.Number || profile.IsID(column) {
		return func(tableRow int) string { return text.Printable(column.Text(tableRow)) }
	}
	var sample []float64
	for row := 0; row < len(column.Values); row += len(column.Values)/sampled + 1 {
		if !math.IsNaN(column.Values[row]) {
			sample = append(sample, column.Values[row])
		}
	}
	slices.Sort(sample)
	spread := column.Max - column.Min
	if tenth := len(sample) / 10; tenth > 0 && sample[len(sample)-tenth] > sample[tenth] {
		spread = sample[len(sample)-tenth] - sample[tenth]
	}
	if spread == 0 {
		return func(tableRow int) string { return text.Number(column.Values[tableRow]) }
	}
	rounded, needed := text.Like(spread, 3), 0
	for _, value := range sample {
		needed = max(needed, decimals(value))
	}
	exact, isShort := text.Like(1, needed+1), spread < 1e10 && needed <= max(3-int(math.Floor(num.Log10(spread))), 0) && needed < 6
	return func(tableRow int) string {
		value := column.Values[tableRow]
		if isShort && decimals(value) <= needed {
			return exact(value)
		}
		return rounded(value)
	}
}

func decimals(value float64) int {
	_, fraction, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
	return len(fraction)
}
