package segment

import (
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/text"
)

// listedColumns are the table's columns that have any value, that of the names first.
func listedColumns(table *datasets.Table) []int {
	var listed []int
	for i, column := range table.Columns {
		switch names := table.RowNames(); {
		case names != nil && names.Column == column.Name:
			listed = slices.Insert(listed, 0, i)
		case column.Missing < table.Rows():
			listed = append(listed, i)
		}
	}
	return listed
}

// cellWriter writes a column's cells: text and IDs whole, and other numbers with the same decimals, to three digits of their usual spread.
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
	write, whole := text.Like(spread, 3), text.Like(max(spread, 1), 1)
	isFraction := func(value float64) bool { return math.Abs(value-math.Trunc(value)) > 0 }
	allWhole := spread < 1e10 && !slices.ContainsFunc(sample, isFraction)
	return func(tableRow int) string {
		switch value := column.Values[tableRow]; {
		case spread == 0:
			return text.Number(value)
		case allWhole && !isFraction(value):
			return whole(value)
		default:
			return write(value)
		}
	}
}
