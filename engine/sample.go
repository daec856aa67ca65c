package engine

import (
	"math"
	"slices"
)

// sampleRows draws, in ascending order, limit rows, or returns nil if the data has no more than
// that. Wide rows cost more, so past 64 columns it draws fewer, down to a quarter.
func (d *Data) sampleRows(limit int, seed int32) []int {
	const cheapDims = 64
	size := int(float64(limit) * min(1, max(0.25, math.Sqrt(cheapDims/float64(d.Dims())))))
	if d.rows <= size {
		return nil
	}
	rows := newRandom(seed).sample(d.rows, size)
	slices.Sort(rows)
	return rows
}

// columnsOf copies the given rows, column by column.
func (d *Data) columnsOf(rows []int) [][]float64 {
	columns := newCenters(d.Dims(), len(rows))
	for j, column := range d.columns {
		for i, row := range rows {
			columns[j][i] = column[row]
		}
	}
	return columns
}
